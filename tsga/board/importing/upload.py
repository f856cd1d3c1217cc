"""Dropped files, read under a mapping. They are only ever in memory."""

from contextlib import suppress
from datetime import date
from typing import NamedTuple

from tsga.board.data.advice import in_the_boards_terms
from tsga.board.data.merging import is_another_plant
from tsga.board.data.problems import Problem, problems_in
from tsga.board.data.tables import EMPTY, Tables, grids_of
from tsga.board.data.tabulating import tables_as_read
from tsga.board.importing.sources import Source, is_sheet_of, joined_to, source_of, table_meant
from tsga.errors import InputError
from tsga.formats.cells.moments import NEEDS_START
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings
from tsga.formats.mapping.loading import Rules, fixed_headers, laid_over, load_mapping
from tsga.formats.mapping.part import is_like
from tsga.formats.reading import read_contents
from tsga.formats.sources import Contents, contents_of_files
from tsga.formats.tables.headers import FIELDS, ROUTING_FIELDS
from tsga.shop.collector import no_garbage_collection
from tsga.shop.model import Shop

Files = dict[str, bytes]  # by name


class Understanding(NamedTuple):
    mapping: Rules
    sources: list[Source]
    problems: list[Problem]
    shop: Shop | None
    tables: Tables
    is_partial: bool  # it was read beside the board's other tables


@no_garbage_collection()
def understood(files: Files, mapping: Rules, board: Tables) -> Understanding:
    """Where the files need a start or an objective and have none, the mapping gets one."""
    found = _read(files, load_mapping(mapping), board)
    errors = (problem.text for problem in found.problems if problem.severity == "error")
    if any(in_the_boards_terms(NEEDS_START) in text for text in errors):
        found = _read(files, laid_over({"plan": {"start": f"{date.today()} 00:00"}}, found.mapping), board)
    if _leans_on(board, found) and (beside := _read(files, mapping, board, leans=True)).shop:
        return beside
    return found


def _leans_on(board: Tables, found: Understanding) -> bool:
    """Whether its routings are for the board's orders, or for operators or tools that only it has."""
    if found.shop is None or found.is_partial or not board:
        return False
    dropped = {source.table for source in found.sources}
    if "orders" not in dropped and not any(job.product or job.due is not None for job in found.shop.jobs):
        return "product" in board.get("routings", EMPTY).columns
    return bool(board.keys() & {"operators", "tools"} - dropped) and not is_another_plant(board, found.tables)


def _read(files: Files, mapping: Rules, board: Tables, *, leans: bool = False) -> Understanding:
    findings, grids, shop, tables, errors = Findings(""), list[Grid](), None, Tables(), list[str]()
    rules, beside = mapping, Tables()
    try:
        fields = ROUTING_FIELDS.with_headers(fixed_headers(mapping.get("routings", {})))
        contents = contents_of_files(files, fields, findings)
        if isinstance(contents, list):
            grids, rules = contents, _for_these(contents, mapping)
            beside = _standing_in(grids, rules, board, leans)
            contents = [*grids, *grids_of(beside)]
        shop = read_contents(contents, "shop", findings, rules)
        if "objective" not in findings.facts["settings"] and _would_ignore_dates(shop):
            return _read(files, laid_over(mapping, {"plan": {"objective": "tardiness"}}), board, leans=leans)
        tables = tables_as_read(shop, findings, lambda: _of_all_products(contents, rules, findings))
    except InputError as error:
        shop, errors = None, list(error.problems)
    if beside:
        tables = {kind: table for kind, table in tables.items() if kind not in beside}
    rules = findings.sorter.rules if findings.sorter else rules
    sources = [source_of(grid, rules, findings) for grid in grids]
    used = {key: its for key, its in (mapping | rules).items() if key != "recognised_by"}
    return Understanding(used, sources, problems_in(findings, errors, {}), shop, tables, bool(beside))


def _for_these(grids: list[Grid], mapping: Rules) -> Rules:
    """Without the rules for tables that were not dropped this time. A lone file may have any name."""
    is_lone = len(grids) == 1 and table_meant(grids[0], mapping) is None
    return {
        key: its
        for key, its in mapping.items()
        if key not in FIELDS
        or "sheet" not in its
        or (is_lone and key == "routings")
        or any(is_sheet_of(grid, its) for grid in grids)
    }


def _standing_in(grids: list[Grid], rules: Rules, board: Tables, leans: bool) -> Tables:
    """The board's other tables, if what was dropped leans on them or holds no routings."""
    wanted = [grid for grid in grids if not is_like(grid.title, rules.get("ignore", ()))]
    kinds = {joined_to(grid, rules) or table_meant(grid, rules) for grid in wanted}
    if "routings" not in rules and any(ROUTING_FIELDS.heads(grid.rows) for grid in wanted):  # as in `Jobs`
        kinds.add("routings")
    if leans:
        kinds.add("routings")
    elif "routings" not in board or kinds & {None, "routings"}:
        return {}
    return {kind: table for kind, table in board.items() if kind not in (*kinds, "progress")}


def _would_ignore_dates(shop: Shop) -> bool:
    return shop.plant.objective == "makespan" and any(job.due is not None for job in shop.jobs)


def _of_all_products(contents: Contents, rules: Rules, findings: Findings) -> Shop | None:
    """With no orders, each product is made once."""
    orders = [findings.sorter.sources.get(kind) for kind in ("orders", "progress")]
    if isinstance(contents, list):
        others = [grid for grid in contents if not any(grid is its for its in orders)]
        with suppress(InputError):
            return read_contents(others, "shop", Findings(""), _for_these(others, rules))
    return None
