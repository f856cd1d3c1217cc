"""Which of a source's grids is which table: by a mapping, or else by its title and content."""

from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any

from tsga.formats.cells.names import folded
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, listed, quoted
from tsga.formats.mapping.evident import Join, join_of_lines, join_of_steps
from tsga.formats.mapping.export import Export, recognised, title_of
from tsga.formats.mapping.loading import Rules, fixed_headers, laid_over, many, reshapes
from tsga.formats.mapping.part import Part
from tsga.formats.mapping.reshaping import headers_in, reshaped
from tsga.formats.sources import named_grids, path_of
from tsga.formats.tables.headers import FIELDS, ROUTING_FIELDS, Fields
from tsga.formats.tables.layouts.choosing import Choice, choose
from tsga.formats.tables.layouts.refusal import no_layout
from tsga.formats.tables.plant.equipment.changeover_grid import as_pairs
from tsga.formats.tables.plant.sheets import plant_grids, table_named
from tsga.formats.tables.plant.unread_sheets import note_unread
from tsga.formats.vocabulary.meanings import words_of


class Sorter:
    """What it has settled stays in `rules`, so that all of it can be saved as a mapping."""

    def __init__(self, grids: Sequence[Grid], rules: Rules, findings: Findings) -> None:
        is_mapped = any(rules[kind].keys() - {"columns"} for kind in FIELDS.keys() & rules.keys())
        self.rules = laid_over({} if is_mapped else recognised(grids), rules)
        self.export = Export(grids, self.rules.get("ignore", []), findings)
        self.sources: dict[str, Grid] = {}  # by table, as they were found
        self.fields, self._findings = dict(FIELDS), findings
        for kind in [kind for kind in FIELDS if "sheet" in self.rules.get(kind, ())]:
            its = self.rules[kind]
            is_alone = kind == "routings" and (isinstance(its["sheet"], str) or _has_its_machines(grids, its))
            if source := self.export.named(its["sheet"], may_be_unnamed=is_alone):
                self.sources[kind] = source
            else:
                del self.rules[kind]

    def routings(self, sheet: str | int | None) -> Choice:
        """Content decides, since `Jobs` and `Plan` may hold routings too. Titles say where to look first."""
        findings, rules = self._findings, self.rules.get("routings", {})
        fields = ROUTING_FIELDS.with_headers(fixed_headers(rules))
        if sheet is not None and self.export.grids[0].sheet is not None:
            self.sources["routings"] = _numbered_or_named(str(sheet), self.export.grids, findings)
        if reshapes(rules):
            headers, grids = list(headers_in(rules)), chain(*self._likely_routings())
            self.sources["routings"] = max(grids, key=lambda grid: len(Part(grid, headers).find(headers)))
        if "join" not in rules and len(self.export.grids) > 1:
            self._join_routings(fields)
        groups = self._likely_routings()
        if "routings" in self.sources:
            grid, fields = self._reshaped("routings")
            groups = [[grid]]
        if not (choice := choose(groups, fields, findings)):
            raise no_layout(groups[0] or groups[-1], fields, findings)
        self.fields["routings"] = fields
        if len(choice.grids) == 1:
            self.sources.setdefault("routings", choice.grids[0])
        self.export.take(*choice.grids, *self.sources.values())
        findings.facts.setdefault("layout", choice.layout.name)
        if choice.grids[0].sheet is not None:
            findings.facts["sheet"] = ", ".join(grid.title for grid in choice.grids)
        return choice

    def others(self, given: dict[str, Grid]) -> dict[str, Grid]:
        """By table. Those that were `given` apart win over the source's own."""
        unfound = [kind for kind in FIELDS if kind not in (*self.sources, "routings")]
        for kind in (kind for kind in unfound if kind in self.rules and kind not in given):
            self.sources[kind] = self._with_its_headers(kind)
        wanted = {kind: FIELDS[kind] for kind in unfound if kind not in self.sources}
        found = plant_grids(self.export.unread, wanted, self._findings)
        self.export.take(*found.values())
        self.sources = found | self.sources | given
        for kind in (kind for kind in given if "sheet" in self.rules.get(kind, ())):
            del self.rules[kind]  # These rules were for the source's own table.
        if "orders" in self.sources and "join" not in self.rules.get("orders", ()):
            self._join_orders()
        grids = {kind: grid for kind, grid in self.sources.items() if kind != "routings"}
        for kind in (kind for kind in FIELDS if kind in grids):
            grid, self.fields[kind] = self._reshaped(kind)
            grids[kind] = as_pairs(grid) if kind == "changeovers" else grid
        note_unread(self.export.unread, grids, self.fields, self._findings)
        return grids

    def routing_fields(self, grids: Mapping[str, Grid]) -> Fields:
        """With those that count only beside one of these tables' columns."""

        def has(kind: str, column: str) -> bool:
            rows, fields = grids[kind].rows if kind in grids else [], self.fields[kind]
            return bool(rows) and column in fields.candidates(rows[fields.best_row(rows)[0]])

        fields = self.fields["routings"]
        awake = {name for name, its in fields.declared.items() if its.only_with and has(*its.only_with)}
        return fields.awake(awake)

    def _likely_routings(self) -> list[list[Grid]]:
        """Groups of grids, the likeliest first."""
        if "routings" in self.sources:
            return [[self.sources["routings"]]]
        if len(grids := self.export.unread or self.export.grids) == 1:
            self.sources["routings"] = grids[0]
            return [grids]
        titled = [grid for grid in grids if table_named(grid.title) == "routings" and not grid.hidden]
        return [titled, self._titled(None, "routings"), grids]

    def _titled(self, *kinds: str | None) -> list[Grid]:
        return [grid for grid in self.export.unread if table_named(grid.title) in kinds]

    def _with_its_headers(self, kind: str) -> Grid:
        headers = list(headers_in(self.rules[kind]))
        grids = self._titled(kind) or [
            grid for grid in self._titled(None) if Part(grid, headers).find(headers)
        ]
        if len(grids) != 1:
            cause = f"each of {listed(grid.title for grid in grids)} could be" if grids else "nothing is"
            raise self._findings.refusal(f"{cause} the {kind} table. Name its `sheet` in a mapping.")
        self.export.take(grids[0])
        return grids[0]

    def _join_routings(self, fields: Fields) -> None:
        groups = self._likely_routings()
        choice = choose(groups, fields, self._findings, last_rank=0)
        bases = choice.grids if choice else groups[-1]
        self._join("routings", join_of_steps(bases, self._titled(None, "routings", "machines"), fields))

    def _join_orders(self) -> None:
        """To `Order lines`, or the like."""
        heads = ((grid, " ".join(words_of(grid.title)[:-1])) for grid in self.export.unread)
        lines = [grid for grid, head in heads if table_named(head) == "orders"]
        self._join("orders", join_of_lines(self.sources["orders"], lines))

    def _join(self, kind: str, found: Join | None) -> None:
        if found:
            self.sources[kind] = found.base
            joins = [{"sheet": title_of(other), "on": on} for other, on in found.others]
            self.rules = laid_over(self.rules, {kind: {"join": joins if joins[1:] else joins[0]}})

    def _reshaped(self, kind: str) -> tuple[Grid, Fields]:
        grid, rules = self.sources[kind], self.rules.get(kind, {})
        # Where one sheet serves several tables, the others' columns are not left out of this one.
        sharing = [other for other, its in self.sources.items() if its is grid and other != kind]
        if theirs := [header for other in sharing for header in headers_in(self.rules.get(other, {}))]:
            rules = rules | {"ignore": [*rules.get("ignore", ()), *theirs]}
        return reshaped(grid, rules, FIELDS[kind], self.export, self._findings)


def given_grid(kind: str, source: Any, findings: Findings) -> Grid:
    """A plant's table that was given apart. Of a workbook it is the sheet of that name, or else the first."""
    path = path_of(source)
    grids = named_grids(source, path.name if path else kind, ROUTING_FIELDS, findings)
    return next((grid for grid in grids if table_named(grid.sheet or "") == kind), grids[0])


def _has_its_machines(grids: Sequence[Grid], rules: Rules) -> bool:
    headers = many(rules.get("columns", {}).get("machine", []))
    return len(grids) == 1 and bool(Part(grids[0], headers).find(headers))


def _numbered_or_named(sheet: str, grids: Sequence[Grid], findings: Findings) -> Grid:
    names = [grid.title for grid in grids]
    for number, grid in enumerate(grids, 1):
        if folded(grid.title) == folded(sheet) or (str(number) == sheet and sheet not in names):
            return grid
    raise findings.refusal(f"has no sheet {quoted(sheet)}. Its sheets are {listed(names)}.")
