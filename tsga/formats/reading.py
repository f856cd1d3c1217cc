"""Read a shop from a file, an Arrow table or a data frame."""

import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from tsga.errors import InputError
from tsga.formats import limits, shop_json
from tsga.formats.benchmark_text import reading as benchmark_text
from tsga.formats.benchmark_text.instances import looks_numeric
from tsga.formats.cells.names import Spellings
from tsga.formats.containers import delimited, files, json_text
from tsga.formats.containers.decoding import decode
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, quoted
from tsga.formats.tables.headers import SHOP_FIELDS, Fields
from tsga.formats.tables.labels import warn_of_slips
from tsga.formats.tables.layouts import long_layout, wide_layout
from tsga.formats.tables.table import Table
from tsga.shop.model import Shop

FORMATS = ("csv", "tsv", "xlsx", "json", "parquet", "orlib", "taillard", "fjs")


def read(
    source: Any,
    *,
    format: str | None = None,
    sheet: str | int | None = None,
    instance: str | int | None = None,
    columns: Mapping[str, str] | None = None,
) -> Shop:
    """Read a shop from a path, an Arrow table or a data frame.

    Args:
        format: csv, tsv, xlsx, json, parquet, orlib, taillard or fjs. By default the content tells.
        sheet: A workbook's sheet, by name or by number from 1.
        instance: One of a file's several instances, by name or by number from 1.
        columns: Headers that tsga does not know, by field: `{"machine": "Cost centre"}`.

    Raises `InputError` with every problem found, and warns with `InputWarning` of whatever it rounded,
    guessed or left unused.
    """
    findings = Findings(str(source) if isinstance(source, str | os.PathLike) else "the table")
    with findings.reading():
        return read_source(source, findings, format, sheet, instance, columns)


def read_source(
    source: Any,
    findings: Findings,
    format: str | None = None,
    sheet: str | int | None = None,
    instance: str | int | None = None,
    columns: Mapping[str, str] | None = None,
) -> Shop:
    """`read`, for callers that want the findings too."""
    fields = SHOP_FIELDS.with_headers(columns)
    if format is not None and (format := format.strip(". ").lower()) not in FORMATS:
        raise InputError(f"--format {format}: the formats are {', '.join(FORMATS)}")
    if isinstance(source, str | os.PathLike):
        path = Path(source).expanduser() if str(source).startswith("~/") else Path(source)
        picks = (None if pick is None else str(pick) for pick in (sheet, instance))
        shop = parse(files.read_bytes(path), path, findings, fields, format, *picks)
    elif hasattr(source, "__arrow_c_stream__"):
        from tsga.formats.containers.arrow import frame_grid

        shop = _from_grid(frame_grid(source, findings), "shop", fields, findings)
    else:
        raise InputError(
            f"a shop is read from a path, an Arrow table or a data frame, not {type(source).__name__}"
        )
    for flag, value, fact in (
        ("sheet", sheet, "sheet"),
        ("instance", instance, "instance"),
        ("column", columns, "columns"),
    ):
        if value not in (None, {}) and fact not in findings.facts:
            findings.warn("", f"--{flag} does not apply to this input, and is not used")
    findings.raise_errors()
    limits.check_shop(findings.source, shop)
    return shop


def parse(
    data: bytes,
    path: Path,
    findings: Findings,
    fields: Fields = SHOP_FIELDS,
    format: str | None = None,
    sheet: str | None = None,
    instance: str | None = None,
) -> Shop:
    """The shop in a file's bytes. It is sound only if `findings` has no errors."""
    # A file's name need not be valid text.
    name, suffix = path.stem.encode(errors="replace").decode(), path.suffix.lower()
    binary = files.binary_format(data)
    if binary and format not in (None, binary):
        raise findings.refusal(f"is {binary}, not {format}. Leave out --format.")
    if "xlsx" in (binary, format):
        from tsga.formats.containers import workbook

        def holds_table(grid: Grid) -> bool:
            return fields.heads(grid.rows) or wide_layout.is_wide(grid, fields)

        return _from_grid(
            workbook.read_grid(data, fields, findings, holds_table, sheet), name, fields, findings
        )
    if "parquet" in (binary, format):
        from tsga.formats.containers.arrow import parquet_grid

        return _from_grid(parquet_grid(data, findings), name, fields, findings)
    text = decode(data, findings)
    if format == "json" or (not format and _is_json(text, suffix)):
        return _from_json(text, name, fields, findings)
    if format in benchmark_text.PARSERS or (not format and _is_numeric(text, fields)):
        return benchmark_text.read_shop(text, name, findings, format, instance, suffix)
    if not format and re.match(r"\s*<(?:[?!]|html|table)", text, re.IGNORECASE):
        raise findings.refusal("is a web page or XML. Open it in a spreadsheet, and save it as xlsx or CSV.")
    return _from_grid(delimited.read_grid(text, fields, findings), name, fields, findings)


def _is_json(text: str, suffix: str) -> bool:
    return json_text.looks_like_json(text) or (
        suffix == ".json" and any(sign in text[:1000] for sign in "{[")
    )


def _is_numeric(text: str, fields: Fields) -> bool:
    wide = re.search(r"[(（][^()\n]{1,100}[,，;]\s*\d[\d.,:]*[)）]", text[:30_000])
    return looks_numeric(text) and not delimited.has_header(
        text, wide_layout.wide_fields(fields) if wide else fields
    )


def _from_json(text: str, name: str, fields: Fields, findings: Findings) -> Shop:
    findings.facts["format"] = "json"
    value = json_text.parse(text, findings)
    if not shop_json.is_nested(value) and (grid := json_text.table_grid(value, findings)):
        return _from_grid(grid, name, fields, findings)
    shop = shop_json.from_value(value, name, findings)
    spellings = Spellings()
    for machine in shop.machines:
        if (first := spellings.first(machine)) != machine:
            findings.warn(
                "", f"{quoted(first)} and {quoted(machine)} are two machines: this JSON's names are exact"
            )
    return shop


def _from_grid(grid: Grid, name: str, fields: Fields, findings: Findings) -> Shop:
    if wide_layout.is_wide(grid, fields):
        findings.facts["layout"] = "wide"
        table = Table(wide_layout.rejoined(grid), wide_layout.wide_fields(fields), findings)
        shop = Shop(wide_layout.read_jobs(table), name)
    else:
        findings.facts["layout"] = "long"
        shop = Shop(long_layout.read_jobs(Table(grid, fields, findings)), name)
    warn_of_slips(shop.machines, "machine", findings)
    for job in shop.jobs:
        if len(job.routes) > 1:
            warn_of_slips((route.name for route in job.routes), "route", findings, f"job {quoted(job.name)}")
    return shop
