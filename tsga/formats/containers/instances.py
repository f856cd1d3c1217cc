"""One of a file's several instances, as --instance names it."""

from collections.abc import Sequence

from tsga.formats.findings import Findings, listed, quoted


def instance_index(
    names: Sequence[str | None], wanted: str | int | None, findings: Findings, otherwise: str = ""
) -> int:
    """By name, or else by number from 1. `otherwise` ends the refusal, if they may be no instances."""
    if wanted is None and len(names) == 1:
        return 0
    numbers = [str(number) for number in range(1, len(names) + 1)]
    for labels in ([(name or "").strip().lower() for name in names], numbers):
        if wanted is not None and (label := str(wanted).strip().lower()) and labels.count(label) == 1:
            findings.facts["instance"] = f"{labels.index(label) + 1} of {len(names)}"
            return labels.index(label)
    if len(names) == 1:
        raise findings.refusal(f"holds only one instance, so leave out --instance {wanted}")
    raise findings.refusal(
        ("" if wanted is None else f"has no instance {quoted(str(wanted))}. It ")
        + f"holds {len(names)} instances. Pick one with --instance N, from 1 to {len(names)}"
        + (f", or by name: {listed(filter(None, names))}." if any(names) else ".")
        + otherwise
    )
