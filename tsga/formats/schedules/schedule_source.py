"""The table in a schedule's file or data frame."""

import os
from dataclasses import replace
from pathlib import Path
from typing import Any

from tsga.formats.cells.names import folded
from tsga.formats.containers import delimited, files, json_text
from tsga.formats.containers.decoding import decode
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, listed
from tsga.formats.tables.headers import Fields
from tsga.formats.tables.table import Table
from tsga.shop.model import Shop

# The further columns of schedule.xlsx. Those for actuals are read as progress.
_OWN = (
    *("start_at", "end_at", "actual_start", "actual_end"),
    *("done", "pieces", "left", "scrap", "state", "as_of", "work_left"),
)
_FIELDS = Fields(
    ("job", "route", "operation", "machine", "start", "end", *_OWN),
    ("job", "machine", "start", "end"),
    words={name.replace("_", ""): name for name in _OWN},
    stand_ins={"start": ("start_at",), "end": ("end_at",)},
)


def source_name(source: Any) -> str:
    return str(source) if isinstance(source, str | os.PathLike) else "the schedule"


def schedule_rows(source: Any, shop: Shop, findings: Findings) -> Table:
    if isinstance(source, str | os.PathLike):
        grid = _file_grid(files.read_bytes(Path(source)), shop, findings)
    elif hasattr(source, "__arrow_c_stream__"):
        from tsga.formats.containers.arrow import frame_grid

        grid = frame_grid(source, findings)
    else:
        raise findings.refusal(
            f"is read from a path, an Arrow table or a data frame, not {type(source).__name__}"
        )
    helpers = shop.plant.helper_fields
    fields = replace(
        _FIELDS, names=(*_FIELDS.names, *helpers), words={**_FIELDS.words, **{its: its for its in helpers}}
    )
    return Table(grid, fields, findings)


def _file_grid(data: bytes, shop: Shop, findings: Findings) -> Grid:
    binary = files.binary_format(data)
    if binary == "xlsx":
        from tsga.formats.containers.workbook import read_grids

        return _schedule_sheet(read_grids(data, findings), findings)
    if binary == "parquet":
        from tsga.formats.containers.arrow import parquet_grid

        return parquet_grid(data, findings)
    text = decode(data, findings, expected={*shop.machines, *(job.name for job in shop.jobs)})
    if json_text.looks_like_json(text):
        return json_text.table_grid(json_text.parse(text, findings), findings) or Grid([], [])
    return delimited.read_grid(text, _FIELDS, findings)


def _schedule_sheet(grids: list[Grid], findings: Findings) -> Grid:
    """The one called Schedule, or else the only one that holds one."""
    grids = [grid for grid in grids if folded(grid.title) == "schedule"] or grids
    tables = [grid for grid in grids if _FIELDS.heads(grid.rows)]
    tables = [grid for grid in tables if not grid.hidden] or tables
    if len(tables) > 1:
        titles = listed(grid.title for grid in tables)
        raise findings.refusal(f"several sheets hold a table: {titles}. Name one 'Schedule'.")
    return (
        tables[0] if tables else max(grids, key=lambda grid: (_FIELDS.best_row(grid.rows)[1], len(grid.rows)))
    )
