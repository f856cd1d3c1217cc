"""An input's grids, by the names that a mapping calls them, and which are still unread."""

from collections.abc import Sequence
from pathlib import PurePath

from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, listed, quoted
from tsga.formats.mapping.loading import SHIPPED, Rules, many, shipped
from tsga.formats.mapping.part import Part, is_like
from tsga.formats.vocabulary import bare


class Export:
    def __init__(self, grids: Sequence[Grid], ignored: list[str], findings: Findings) -> None:
        heeded = [grid for grid in grids if not _is_named(grid, ignored)]
        for grid in (grid for grid in heeded if grid.unread):
            findings.leave_out("", f"{grid.place} is not used: {grid.unread}")
        self.grids = [grid for grid in heeded if not grid.unread]
        self.unread, self._findings = list(self.grids), findings
        if grids and not self.grids:
            raise findings.refusal("the mapping ignores every table")

    def take(self, *grids: Grid) -> None:
        self.unread = [grid for grid in self.unread if not any(grid is taken for taken in grids)]

    def named(self, names: str | list[str], *, may_be_unnamed: bool = False) -> Grid | None:
        """Takes it. All of a list may be absent. A file's only table goes by the file's name."""
        for name in many(names):
            exact = [grid for grid in self.grids if _is_named(grid, [name])]
            alike = [grid for grid in self.grids if "*" not in name and bare(grid.title) == bare(name) != ""]
            if len(grids := exact or alike) > 1:
                raise self._findings.refusal(f"each of {_titles(grids)} is the mapping's {quoted(name)}")
            if grids:
                self.take(grids[0])
                return grids[0]
        is_meant = may_be_unnamed or is_like(PurePath(self._findings.source).stem, many(names))
        if len(self.grids) == 1 and is_meant:
            return self.grids[0]
        if isinstance(names, str) and self.grids:
            cause = f"has no table {quoted(names)}, as the mapping says. It has {_titles(self.grids)}."
            raise self._findings.refusal(cause)
        return None


def recognised(grids: Sequence[Grid]) -> Rules:
    """The shipped mapping, if any, that knows these tables by their titles and headers."""
    by_title = {bare(grid.title): grid for grid in grids}

    def has(title: str, headers: list[str]) -> bool:
        grid = by_title.get(bare(title))
        return grid is not None and len(Part(grid, headers).find(headers)) == len(headers)

    for mapping in map(shipped, SHIPPED if len(grids) > 1 else ()):
        if (signs := mapping.get("recognised_by")) and all(has(*sign) for sign in signs.items()):
            return mapping
    return {}


def title_of(grid: Grid) -> str:
    return PurePath(grid.file).stem if grid.file else grid.sheet or ""


def _titles(grids: Sequence[Grid]) -> str:
    return listed(map(title_of, grids))


def _is_named(grid: Grid, patterns: list[str]) -> bool:
    return any(name and is_like(name, patterns) for name in (grid.title, grid.file))
