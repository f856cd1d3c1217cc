"""What headers and labels must show before bare numbers are taken for machines' times."""

import re
from collections.abc import Sequence

from tsga.formats.cells.names import are_alike, folded
from tsga.formats.tables.step_order import is_step_number
from tsga.formats.vocabulary.layouts import has_word
from tsga.formats.vocabulary.meanings import meanings_within

_OTHER_FIELDS = {"aside", "quantity", "setup", "wait", "release", "due"}
_DATE = re.compile(r"(?<!\d)20[2-4]\d(?:[-/.]\d|$)|\d[-/.]\d+[-/.]\d")
_CODE = re.compile(r"[a-z]|[a-z]{0,3}[ _-]?\d+")
# A job and its step: `J1-2`, `Shaft op 2`, `O12` or `j0102`.
_STEP_LABELS = [
    re.compile(pattern)
    for pattern in (r"(.*\d\D+|.+[\W_](?:op|operation|step)[\W_]*)(\d{1,3})", r"(.*\d)(\d\d)", r"(.*\d)(\d)")
]


def is_other_data(header: str) -> bool:
    """A lot size, a price or a month, say. A `Batch oven` is a machine all the same."""
    last_word = re.sub(r".*[ _](?=[^\W\d])", "", header[:200])
    return (
        not meanings_within(header).isdisjoint(_OTHER_FIELDS)
        or (has_word(header, "not_work") and (last_word == header or not has_word(last_word, "machines")))
        or bool(_DATE.search(header))
    )


def named_as_machines(headers: Sequence[str], by_step: bool) -> list[bool]:
    """By a word or a code. Where a row is a step, a numbered series will do, and `Cutting time` will not."""

    def is_named(header: str) -> bool:
        meanings = meanings_within(header)
        if "duration" in meanings:
            coded = any(word[1:] and _CODE.fullmatch(word) for word in re.split(r"[ _]", folded(header)))
            return coded or (not by_step and has_word(header, "machines"))
        return "machine" in meanings or has_word(header, "machines") or bool(_CODE.fullmatch(folded(header)))

    return [
        is_named(header)
        or (by_step and any(are_alike([header, other]) for other in headers if other != header))
        for header in headers
    ]


def are_step_labels(labels: Sequence[str]) -> bool:
    """Whether they count steps, or count them anew for each job."""
    if all(is_step_number(label) and re.match(r"o|st", folded(label)) for label in labels):
        return True
    for pattern in _STEP_LABELS:
        counts: dict[str, list[int]] = {}
        for found in filter(None, (pattern.fullmatch(folded(label)[:200]) for label in labels)):
            counts.setdefault(found[1], []).append(int(found[2]))
        runs = [sorted(run) for run in counts.values()]
        if 1 < len(runs) < sum(map(len, runs)) == len(labels) and any(
            # Whole tens are the last digits of the jobs' own numbers.
            all(run == list(range(first, first + gap * len(run), gap)) and len(run) % 10 for run in runs)
            for first, gap in ((0, 1), (1, 1), (10, 10))
        ):
            return True
    return False
