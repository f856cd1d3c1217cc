"""Which field each cell of a header stands for."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

from tsga.errors import InputError
from tsga.formats import vocabulary
from tsga.formats.cells.names import folded
from tsga.formats.schema import TABLES, Column, Declared, Need, landing_in
from tsga.formats.vocabulary import bare, last_resorts_in, words_in
from tsga.formats.vocabulary.meanings import field_of, last_resort, stems_of, without_unit, words_of
from tsga.shop.model import Job

HEADER_ROWS = 100  # how far down a header may stand

# In a table that does not tell them apart.
_BROADER = {"product": "job", "alternative": "route", "sequence": "operation"}


@dataclass(frozen=True)
class Fields:
    """The columns that a kind of table has, and any headers that the user gave for them."""

    names: tuple[str, ...]
    required: tuple[str, ...]
    given: Mapping[str, str] = field(default_factory=dict)
    words: Mapping[str, str] = field(default_factory=dict)  # of its own, and their fields: see tables.toml
    resorts: Sequence[tuple[str, str]] = ()  # likewise
    kind: str | None = None  # of a plant's table that lists no steps, and so may be empty
    stand_ins: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # these meet a field's need too
    declared: Mapping[str, Column] = field(default_factory=dict)
    asleep: frozenset[str] = frozenset()  # no header means these, unless it is given: see `Column.only_with`

    @classmethod
    def of(cls, table: Declared) -> "Fields":
        columns = table.columns.values()
        return cls(
            tuple(table.columns),
            tuple(column.name for column in columns if column.need is Need.REQUIRED),
            words={bare(name): name for name in table.columns if not field_of(name)}
            | {word: name for name in table.columns for word in words_in(table.name, name)},
            resorts=last_resorts_in(table.name),
            kind=None if table.name == "routings" else table.name,
            stand_ins={column.name: column.or_else for column in columns if column.or_else},
            declared=table.columns,
            asleep=frozenset(column.name for column in columns if column.only_with),
        )

    def flag(self, name: str) -> str:
        """The field as `--column` names it."""
        return f"{self.kind}.{name}" if self.kind else name

    def awake(self, names: Iterable[str]) -> "Fields":
        return replace(self, asleep=self.asleep - set(names))

    def with_headers(self, columns: Mapping[str, str] | None) -> "Fields":
        if not (columns or self.given):
            return self
        given = {folded(str(name)): str(header) for name, header in (columns or {}).items()}
        for name in given:
            if name not in self.names:
                names = ", ".join(self.names)
                raise InputError(
                    f"--column {self.flag('FIELD')}=HEADER: the fields are {names}, not {name!r}"
                )
        headers = [folded(header) for header in given.values() if header.strip()]
        if len(set(headers)) < len(headers):
            raise InputError("--column: two fields have the same header")
        return replace(self, given={name: header.strip() for name, header in given.items()})

    def candidates(self, row: Sequence[str]) -> dict[str, list[int]]:
        """For each field, the cells of a row that could head it."""
        given = {folded(header): name for name, header in self.given.items() if header}
        meanings = list(map(self._meaning, row))
        resorts = self._last_resorts(row, meanings)
        found: dict[str, list[int]] = {}
        for column, (cell, name) in enumerate(zip(row, meanings, strict=True)):
            if given and folded(cell) in given:
                found.setdefault(given[folded(cell)], []).append(column)
            elif name and name not in self.given:
                found.setdefault(name, []).append(column)
        for name, column in resorts:
            taken = name in found or name in self.given or (name == "duration" and "per_piece" in found)
            is_free = folded(row[column]) not in given and not any(column in its for its in found.values())
            if name in self.names and is_free and not taken:
                found[name] = [column]
        if self.kind == "bom" and "component" not in found.keys() | self.given.keys():
            # Beside `Parent`, a plain `Part` is the component.
            parts = [column for column in found.get("product", ()) if field_of(row[column]) == "product"]
            if parents := [column for column in found.get("product", ()) if column not in parts]:
                found |= {"product": parents, "component": parts} if parts else {}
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
    def _meaning(self) -> Callable[[str], str | None]:
        """Rows of data are tried as headers too, and their cells repeat."""
        return lru_cache(maxsize=4096)(self._meaning_of)

    def _meaning_of(self, header: str) -> str | None:
        if not any(map(str.isalpha, header[:200])):
            return None
        if own := self.words:
            word, first = bare(header), bare("".join(words_of(header)[:1]))
            stems = [] if word in vocabulary.headers() else [*without_unit(word), *stems_of(word)]
            keys = (word, *stems, f"={field_of(header)}", f"{first}*")
            if name := next((own[key] for key in keys if key in own), None):
                return name if name in self.names and name not in self.asleep else None
        if any(word == bare(header) for word, _ in self.resorts):
            return None
        name = field_of(header)
        name = name if name in self.names else _BROADER.get(name or "")
        return name if name in self.names else None

    def _last_resorts(self, row: Sequence[str], meanings: list[str | None]) -> list[tuple[str, int]]:
        """Fields and columns, the likeliest first. A word's context may take its usual meaning away."""
        words = list(map(bare, row))
        own = [(name, words.index(word)) for word, name in self.resorts if word in words]
        if "job" not in self.names:
            return own
        resorts = []
        for word, beside, unless, means in vocabulary.contexts():
            if word in words and not beside.isdisjoint(words) and unless.isdisjoint({*meanings, *self.given}):
                meanings[words.index(word)] = None
                resorts.append((-2, means, words.index(word)))
        for column, cell in enumerate(row):
            if (
                cell
                and not field_of(cell)
                and words[column] not in dict(self.resorts)
                and (resort := last_resort(cell))
            ):
                resorts.append((*resort, column))
        return [(name, column) for _, name, column in sorted(resorts) if (name, column) not in own] + own


def _filled(row: Sequence[str]) -> int:
    return sum(bool(cell.strip()) for cell in row)


FIELDS = {name: Fields.of(table) for name, table in TABLES.items() if name != "plan"}
ROUTING_FIELDS = FIELDS["routings"]
ORDER_FIELDS = tuple(column.name for column in landing_in(ROUTING_FIELDS.declared, Job).values())
