"""What a file, a folder or a data frame holds: grids, benchmark text, or tsga's own JSON."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path, PurePath
from typing import Any, NamedTuple

from tsga.errors import InputError
from tsga.formats.benchmark_text import reading as benchmark_text
from tsga.formats.benchmark_text.instances import looks_numeric
from tsga.formats.containers import delimited, files, json_text
from tsga.formats.containers.decoding import decode
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings
from tsga.formats.json_shapes.grids import is_own_form, json_grids, no_shape
from tsga.formats.json_shapes.instances import picked_instance
from tsga.formats.tables.headers import Fields
from tsga.formats.tables.layouts.choosing import LAYOUTS
from tsga.formats.tables.plant.sheets import table_named

_TABLE_SUFFIXES = (".csv", ".tsv", ".parquet")
_WORKBOOK_SUFFIXES = (".xlsx", ".xls", ".xlsb", ".ods")


class BenchmarkText(NamedTuple):
    text: str


class OwnJson(NamedTuple):
    value: Any


Contents = list[Grid] | BenchmarkText | OwnJson


def path_of(source: Any) -> Path | None:
    if not isinstance(source, str | os.PathLike):
        return None
    return Path(source).expanduser() if str(source).startswith("~/") else Path(source)


def contents_of(
    source: Any,
    fields: Fields,
    findings: Findings,
    format: str | None = None,
    instance: str | int | None = None,
) -> Contents:
    if path := path_of(source):
        if path.is_dir():
            return _folder_grids(path, fields, findings, format)
        return file_contents(files.read_bytes(path), path.suffix.lower(), fields, findings, format, instance)
    if not hasattr(source, "__arrow_c_stream__"):
        raise InputError(
            f"a shop is read from a path, an Arrow table or a data frame, not {type(source).__name__}"
        )
    from tsga.formats.containers.arrow import frame_grid

    return [frame_grid(source, findings)]


def file_contents(
    data: bytes,
    suffix: str,
    fields: Fields,
    findings: Findings,
    format: str | None,
    instance: str | int | None = None,
) -> Contents:
    binary = files.binary_format(data)
    if binary and format not in (None, binary):
        raise findings.refusal(f"is {binary}, not {format}. Leave out --format.")
    if "xlsx" in (binary, format):
        from tsga.formats.containers.workbook import read_grids

        findings.facts["format"] = "xlsx"
        return read_grids(data, findings)
    if "parquet" in (binary, format):
        from tsga.formats.containers.arrow import parquet_grid

        return [parquet_grid(data, findings)]
    text = decode(data, findings)
    if format == "json" or (not format and _is_json(text, suffix)):
        findings.facts["format"] = "json"
        value = picked_instance(json_text.parse(text, findings), instance, findings)
        if is_own_form(value):
            return OwnJson(value)
        if grids := json_grids(value, findings):
            return grids
        raise no_shape(text, findings)
    if format in benchmark_text.PARSERS or (not format and _is_benchmark(text, fields)):
        return BenchmarkText(text)
    if not format and re.match(r"\s*<(?:[?!]|html|table)", text, re.IGNORECASE):
        raise findings.refusal("is a web page or XML. Open it in a spreadsheet, and save it as xlsx or CSV.")
    return [delimited.read_grid(text, fields, findings)]


def contents_of_files(contents: Mapping[str, bytes], fields: Fields, findings: Findings) -> Contents:
    """Of files that are in memory, by name. A file of one table gives it its name."""
    grids: list[Grid] = []
    for name, data in contents.items():
        own, path = Findings(f"{findings.source}, {name}"), PurePath(name)
        if not data.strip() and len(contents) > 1:
            grids.append(Grid([], [], file=name, unread="it is empty"))
            continue
        format = "csv" if path.suffix.lower() == ".csv" else None
        found = file_contents(files.readable(data, name), path.suffix.lower(), fields, own, format)
        findings.errors += own.errors
        findings.warnings += own.warnings
        findings.left_out += [f"{name}: {entry}" for entry in own.left_out]
        if not isinstance(found, list):
            if len(contents) > 1:
                raise own.refusal("holds a whole shop, and not a table. Give it alone.")
            return found
        filled = [grid for grid in found if grid.rows]
        is_one_table = len(filled) == 1 and (len(contents) > 1 or not table_named(filled[0].title))
        grids += [replace(filled[0], file=name, caption=path.stem)] if is_one_table else found
    return grids


def named_grids(
    source: Any, name: str, fields: Fields, findings: Findings, format: str | None = None
) -> list[Grid]:
    """The grids of one table among several. Their places carry its `name`."""
    own = Findings(f"{findings.source}, {name}")
    path = path_of(source)
    if path and path.is_dir():
        raise own.refusal("is a folder, not a table")
    if not (path or hasattr(source, "__arrow_c_stream__")):
        raise own.refusal(f"is not a path, an Arrow table or a data frame, but {type(source).__name__}")
    try:
        contents = contents_of(
            source, fields, own, format or ("csv" if path and path.suffix == ".csv" else None)
        )
    finally:
        findings.warnings += own.warnings
        findings.left_out += [f"{name}: {entry}" for entry in own.left_out]
    if not isinstance(contents, list):
        raise own.refusal("is not a table")
    findings.errors += own.errors
    return [replace(grid, file=name) for grid in contents]


def _folder_grids(folder: Path, fields: Fields, findings: Findings, format: str | None) -> list[Grid]:
    try:
        paths = sorted(
            path for path in folder.iterdir() if path.is_file() and not path.name.startswith((".", "~$"))
        )
        tables = [path for path in paths if path.suffix.lower() in _TABLE_SUFFIXES and path.stat().st_size]
    except OSError as error:
        raise findings.refusal(f"cannot be read: {error.strerror}") from error
    stems = {path.stem.lower() for path in tables}
    grids = [grid for path in tables for grid in named_grids(path, path.name, fields, findings, format)]
    for path in paths:
        if path.suffix.lower() in _TABLE_SUFFIXES and path not in tables:
            grids.append(Grid([], [], file=path.name, unread="it is empty"))
        elif path.suffix.lower() in _WORKBOOK_SUFFIXES:
            grids.append(_only_sheet(path, path.stem.lower() in stems, fields, findings))
    if all(grid.unread for grid in grids):
        raise findings.refusal("is a folder with no CSV files. A plant's folder holds at least routings.csv.")
    findings.facts["format"] = "folder"
    return grids


def _only_sheet(path: Path, has_twin: bool, fields: Fields, findings: Findings) -> Grid:
    """Systems export each list as a workbook of one sheet. Any other workbook is no table of the folder's."""
    try:
        grids = (
            [] if has_twin else [its for its in named_grids(path, path.name, fields, findings) if its.rows]
        )
        unread = "a CSV file has its name" if has_twin else f"it has {len(grids)} sheets, and not one"
    except InputError:
        grids, unread = [], "it cannot be read"
    return (
        replace(grids[0], caption=path.stem)
        if len(grids) == 1
        else Grid([], [], file=path.name, unread=unread)
    )


def _is_json(text: str, suffix: str) -> bool:
    return json_text.looks_like_json(text) or (
        suffix == ".json" and any(sign in text[:1000] for sign in "{[")
    )


def _is_benchmark(text: str, fields: Fields) -> bool:
    """Lines of numbers, under no header. Prose above them holds spaces, so those make no header."""
    if not looks_numeric(text) or delimited.has_header(text, fields):
        return False
    grid = delimited.sample_grid(text, fields)
    headed = grid.separator != " " and fields.best_row(grid.rows)[1] > 0
    return not (headed and any(layout.grids == 1 and layout.fits([grid], fields) for layout in LAYOUTS))
