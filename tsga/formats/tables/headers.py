"""Which field each cell of a header stands for."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from tsga.errors import InputError
from tsga.formats import vocabulary
from tsga.formats.cells.names import folded
from tsga.formats.vocabulary import bare
from tsga.formats.vocabulary.meanings import field_of, last_resort, stems_of, without_unit

HEADER_ROWS = 100  # how far down a header may stand

# In a table that does not tell them apart.
_BROADER = {"product": "job", "alternative": "route", "sequence": "operation"}


@dataclass(frozen=True)
class Fields:
    """The columns that a kind of table has, and any headers that the user gave for them."""

    names: tuple[str, ...]
    required: tuple[str, ...]
    given: Mapping[str, str] = field(default_factory=dict)
    # Bare words by field, which outrank the vocabulary's. `=start` stands for all its words for `start`.
    words: Mapping[str, str] = field(default_factory=dict)
    kind: str | None = None  # of a plant's table that lists no steps, and so may be empty
    stand_ins: Mapping[str, tuple[str, ...]] = field(
        default_factory=dict
    )  # fields that do for a required one

    def with_headers(self, columns: Mapping[str, str] | None) -> "Fields":
        given = {folded(str(name)): str(header) for name, header in (columns or {}).items()}
        for name in given:
            if name not in self.names:
                raise InputError(
                    f"--column FIELD=HEADER: the fields are {', '.join(self.names)}, not {name!r}"
                )
        headers = [folded(header) for header in given.values() if header.strip()]
        if len(set(headers)) < len(headers):
            raise InputError("--column: two fields have the same header")
        return replace(self, given={name: header.strip() for name, header in given.items()})

    def candidates(self, row: Sequence[str]) -> dict[str, list[int]]:
        """For each field, the cells of a row that could head it."""
        given = {folded(header): name for name, header in self.given.items() if header}
        meanings = [self._meaning(cell) if cell else None for cell in row]
        resorts = self._last_resorts(row, meanings) if self.stand_ins else []
        found: dict[str, list[int]] = {}
        for column, (cell, name) in enumerate(zip(row, meanings, strict=True)):
            if given and folded(cell) in given:
                found.setdefault(given[folded(cell)], []).append(column)
            elif name and name not in self.given:
                found.setdefault(name, []).append(column)
        for name, column in resorts:
            taken = name in found or name in self.given or (name == "duration" and "per_piece" in found)
            if name in self.names and not taken and folded(row[column]) not in given:
                found[name] = [column]
        return found

    def missing(self, found: Collection[str]) -> list[str]:
        return [
            name
            for name in self.required
            if not any(other in found for other in (name, *self.stand_ins.get(name, ())))
        ]

    def best_row(self, rows: Sequence[Sequence[str]]) -> tuple[int, int]:
        """The first complete header, or else the nearest to one, and how many fields it names."""
        best, most = 0, 0
        for index, row in enumerate(rows[:HEADER_ROWS]):
            found = self.candidates(row)
            if not self.missing(found):
                return index, len(self.names) + len(found)
            if len(found) > most or (not most and _filled(row) > _filled(rows[best])):
                best, most = index, len(found)
        return best, most

    def heads(self, rows: Sequence[Sequence[str]]) -> bool:
        return self.best_row(rows)[1] > len(self.names)

    @cached_property
    def _own_words(self) -> dict[str, str]:
        return {word: name for name, words in self.words.items() for word in words.split()}

    def _meaning(self, header: str) -> str | None:
        if own := self._own_words:
            word = bare(header)
            if word in own:
                return own[word]
            stems = [] if word in vocabulary.headers() else [*without_unit(word), *stems_of(word)]
            if name := next((own[stem] for stem in (*stems, f"={field_of(header)}") if stem in own), None):
                return name
        name = field_of(header)
        name = name if name in self.names else _BROADER.get(name or "")
        return name if name in self.names else None

    def _last_resorts(self, row: Sequence[str], meanings: list[str | None]) -> list[tuple[str, int]]:
        """Fields and columns, the likeliest first. A word's context may take its usual meaning away."""
        words, resorts = list(map(bare, row)), []
        for word, beside, unless, means in vocabulary.contexts():
            if word in words and not beside.isdisjoint(words) and unless.isdisjoint({*meanings, *self.given}):
                meanings[words.index(word)] = None
                resorts.append((-1, means, words.index(word)))
        for column, cell in enumerate(row):
            if cell and not field_of(cell) and (resort := last_resort(cell)):
                resorts.append((*resort, column))
        return [(name, column) for _, name, column in sorted(resorts)]


def _filled(row: Sequence[str]) -> int:
    return sum(bool(cell.strip()) for cell in row)


ORDER_FIELDS = ("quantity", "release", "due", "weight", "after")
ROUTING_FIELDS = Fields(
    (
        *("job", "product", "route", "alternative", "sequence", "operation", "machine"),
        *("duration", "setup", "per_piece", "base_quantity", "unit"),
        *("family", "wait", "unbroken", "needs", "count", *ORDER_FIELDS),
    ),
    ("job", "machine", "duration"),
    stand_ins={"job": ("product", "route"), "duration": ("per_piece", "setup")},
)
