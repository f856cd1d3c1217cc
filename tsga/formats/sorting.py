"""Which of a source's grids is which table: by a mapping, or else by its title and content."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import Any

from tsga.formats.cells.names import folded
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, listed, quoted
from tsga.formats.mapping.joining import Join, evident_join
from tsga.formats.mapping.loading import SHIPPED, Rules, many, shipped
from tsga.formats.mapping.part import Part, is_like
from tsga.formats.mapping.reshaping import headers_in, reshaped
from tsga.formats.sources import named_grids, path_of
from tsga.formats.tables.headers import FIELDS, ROUTING_FIELDS, Fields
from tsga.formats.tables.layouts.choosing import Choice, choose
from tsga.formats.tables.layouts.refusal import no_layout
from tsga.formats.tables.plant.equipment.changeover_grid import as_pairs
from tsga.formats.tables.plant.sheets import note_unread, plant_grids, table_named
from tsga.formats.vocabulary import bare
from tsga.formats.vocabulary.meanings import words_of


class Sorter:
    """What it has settled stays in `rules`, so that all of it can be saved as a mapping."""

    def __init__(self, grids: Sequence[Grid], rules: Rules, findings: Findings) -> None:
        if not any(its.keys() - {"columns"} for its in rules.values() if isinstance(its, dict)):
            rules = _with_recognised(rules, grids)
        self.rules, self.fields = dict(rules), dict(FIELDS)
        self.sources: dict[str, Grid] = {}  # by table, as they were found
        heeded = [grid for grid in grids if not _is_named(grid, rules.get("ignore", []))]
        for grid in (grid for grid in heeded if grid.unread):
            findings.leave_out("", f"{grid.place} is not used: {grid.unread}")
        self.all = [grid for grid in heeded if not grid.unread]
        self._findings, self._unread = findings, list(self.all)
        if grids and not self.all:
            raise findings.refusal("the mapping ignores every table")
        for kind in FIELDS:
            if "sheet" in rules.get(kind, ()):
                if source := self._named(rules[kind]["sheet"], alone=kind == "routings"):
                    self.sources[kind] = source
                else:
                    del self.rules[kind]

    def routings(self, sheet: str | int | None) -> Choice:
        """Content decides, since `Jobs` and `Plan` may hold routings too. Titles say where to look first."""
        findings, rules = self._findings, self.rules.get("routings", {})
        if sheet is not None and self.all[0].sheet is not None:
            self.sources["routings"] = _numbered_or_named(str(sheet), self.all, findings)
        groups = self._likely_routings()
        if rules.keys() - {"columns"} or not all(
            isinstance(its, str) for its in rules.get("columns", {}).values()
        ):
            headers = list(headers_in(rules))
            groups = [
                [
                    max(
                        (grid for its in groups for grid in its),
                        key=lambda grid: len(Part(grid, headers).find(headers)),
                    )
                ]
            ]
        fields = ROUTING_FIELDS.with_headers(
            {k: its for k, its in rules.get("columns", {}).items() if isinstance(its, str)}
        )
        if "join" not in rules and self._unread:
            choice = choose(groups, fields, findings, last_rank=0)
            bases = list(choice.grids) if choice else groups[-1]
            others = [
                grid for grid in self._unread if table_named(grid.title) in (None, "routings", "machines")
            ]
            wishes = ({"owner", "machine", "time"}, {"owner", "machine", "time", "sequence"})
            if any(self._join("routings", evident_join(bases, others, fields, wanted)) for wanted in wishes):
                groups = [[self.sources["routings"]]]
        if len(groups) == 1 and len(groups[0]) == 1:
            self.sources["routings"] = groups[0][0]
            grid, fields = self._reshaped("routings")
            groups = [[grid]]
        if not (choice := choose(groups, fields, findings)):
            raise no_layout(groups[0] or groups[-1], fields, findings)
        self.fields["routings"] = fields
        self._take(*choice.grids, *self.sources.values())
        if len(choice.grids) == 1:
            self.sources.setdefault("routings", choice.grids[0])
        findings.facts.setdefault("layout", choice.layout.name)
        if choice.grids[0].sheet is not None:
            findings.facts["sheet"] = ", ".join(grid.title for grid in choice.grids)
        return choice

    def others(self, given: dict[str, Grid]) -> dict[str, Grid]:
        """By table. Those that were `given` apart win over the source's own."""
        wanted = {kind: fields for kind, fields in FIELDS.items() if kind not in (*self.sources, "routings")}
        for kind in wanted.keys() & self.rules.keys() - given.keys():
            self._find_by_headers(kind)
            wanted.pop(kind)
        found = plant_grids(self._unread, wanted, self._findings)
        self._take(*found.values())
        self.sources = found | self.sources | given
        if "orders" in self.sources and "join" not in self.rules.get("orders", ()):
            lines = [
                grid for grid in self._unread if table_named(" ".join(words_of(grid.title)[:-1])) == "orders"
            ]
            self._join(
                "orders", evident_join([self.sources["orders"]], lines, FIELDS["orders"], {"job", "product"})
            )
        grids = {}
        for kind, grid in self.sources.items():
            if kind in FIELDS and kind != "routings":
                grid, self.fields[kind] = self._reshaped(kind)
            grids[kind] = as_pairs(grid) if kind == "changeovers" else grid
        grids.pop("routings", None)
        note_unread(self._unread, grids, self.fields, self._findings)
        return grids

    def _likely_routings(self) -> list[list[Grid]]:
        if "routings" in self.sources or len(self.all) == 1:
            return [[self.sources.get("routings", self.all[0])]]
        grids = self._unread or self.all
        titled = [grid for grid in grids if table_named(grid.title) == "routings" and not grid.hidden]
        return [
            titled,
            [grid for grid in grids if table_named(grid.title) in (None, "routings")],
            list(grids),
        ]

    def _find_by_headers(self, kind: str) -> None:
        headers = [header for header in headers_in(self.rules[kind]) if header]
        titled = [grid for grid in self._unread if table_named(grid.title) == kind]
        unclaimed = [grid for grid in self._unread if table_named(grid.title) is None]
        grids = titled or [grid for grid in unclaimed if Part(grid, headers).find(headers)]
        if len(grids) != 1:
            cause = (
                f"each of {listed(grid.title for grid in grids)} could be"
                if grids
                else "nothing was found to be"
            )
            raise self._findings.refusal(f"{cause} the {kind} table. Name its `sheet` in a mapping.")
        self.sources[kind] = grids[0]
        self._take(grids[0])

    def _join(self, kind: str, found: Join | None) -> bool:
        if found:
            self.sources[kind] = found.base
            self.rules[kind] = self.rules.get(kind, {}) | {
                "join": {"sheet": title_of(found.other), "on": found.on}
            }
        return bool(found)

    def _reshaped(self, kind: str) -> tuple[Grid, Fields]:
        grid, rules = self.sources[kind], self.rules.get(kind, {})
        # Where one sheet serves several tables, the others' columns are not left out of this one.
        sharing = [
            self.rules.get(other, {}) for other, its in self.sources.items() if its is grid and other != kind
        ]
        if theirs := [header for its in sharing for header in headers_in(its)]:
            rules = rules | {"ignore": [*rules.get("ignore", ()), *theirs]}
        return reshaped(grid, rules, FIELDS[kind], self._named, self._findings)

    def _named(self, names: str | list[str], alone: bool = False) -> Grid | None:
        """One of a list may be absent. A file's only table goes by the file's name, or by any if it is `alone`."""
        for name in many(names):
            grids = [grid for grid in self.all if _is_named(grid, [name])]
            grids = grids or [
                grid for grid in self.all if bare(grid.title) == bare(name) != "" and "*" not in name
            ]
            if len(grids) > 1:
                raise self._findings.refusal(
                    f"each of {listed(map(title_of, grids))} is the mapping's {quoted(name)}"
                )
            if grids:
                self._take(grids[0])
                return grids[0]
        if len(self.all) == 1 and (alone or is_like(PurePath(self._findings.source).stem, many(names))):
            return self.all[0]
        if isinstance(names, str) and self.all:
            found = listed(map(title_of, self.all))
            raise self._findings.refusal(
                f"has no table {quoted(names)}, as the mapping says. It has {found}."
            )
        return None

    def _take(self, *grids: Grid) -> None:
        self._unread = [grid for grid in self._unread if not any(grid is taken for taken in grids)]


def title_of(grid: Grid) -> str:
    """As a mapping names it."""
    return PurePath(grid.file).stem if grid.file else grid.sheet or ""


def given_grid(kind: str, source: Any, findings: Findings) -> Grid:
    """A plant's table that was given apart. Of a workbook it is the sheet of that name, or else the first."""
    path = path_of(source)
    grids = named_grids(source, path.name if path else kind, ROUTING_FIELDS, findings)
    return next((grid for grid in grids if table_named(grid.sheet or "") == kind), grids[0])


def _is_named(grid: Grid, patterns: list[str]) -> bool:
    return any(name and is_like(name, patterns) for name in (grid.title, grid.file))


def _with_recognised(rules: Rules, grids: Sequence[Grid]) -> Rules:
    """A shipped mapping applies unasked where the export has all the tables and headers that it names."""
    by_title = {bare(grid.title): grid for grid in grids}
    for mapping in map(shipped, SHIPPED if len(grids) > 1 else ()):
        signs = [(by_title.get(bare(title)), its) for title, its in mapping.get("recognised_by", {}).items()]
        if signs and all(grid and len(Part(grid, its).find(its)) == len(its) for grid, its in signs):
            own = {kind: mapping.get(kind, {}) for kind in FIELDS.keys() & rules.keys()}
            merged = {
                k: its | {"columns": its.get("columns", {}) | rules[k].get("columns", {})}
                for k, its in own.items()
            }
            return mapping | rules | merged
    return rules


def _numbered_or_named(sheet: str, grids: Sequence[Grid], findings: Findings) -> Grid:
    names = [grid.title for grid in grids]
    for number, grid in enumerate(grids, 1):
        if folded(grid.title) == folded(sheet) or (str(number) == sheet and sheet not in names):
            return grid
    raise findings.refusal(f"has no sheet {quoted(sheet)}. Its sheets are {listed(names)}.")
