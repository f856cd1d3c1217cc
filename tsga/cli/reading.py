"""The flags that say how to read a shop's file, shared by every command that takes one."""

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tsga.errors import InputError
from tsga.shop.model import Shop

if TYPE_CHECKING:
    from tsga.formats.findings import Findings
    from tsga.formats.reading import Request

_FILE_PANEL = "Reading the file"
_PLAN_PANEL = "The plan (these win over the file's plan table)"


def _file_option(flag: str, metavar: str | None, text: str) -> object:
    return typer.Option(flag, metavar=metavar, help=text, rich_help_panel=_FILE_PANEL)


def _plan_option(flag: str, metavar: str, text: str) -> object:
    return typer.Option(flag, metavar=metavar, help=text, rich_help_panel=_PLAN_PANEL)


@dataclass(frozen=True)
class FileFlags:
    format: Annotated[
        str | None,
        _file_option(
            "--format",
            "NAME",
            "csv, tsv, xlsx, json, parquet, orlib, taillard or fjs. Default: told from the content.",
        ),
    ] = None
    sheet: Annotated[
        str | None,
        _file_option(
            "--sheet",
            "NAME",
            "The workbook's sheet of routings, by name or by number from 1. Default: told by content.",
        ),
    ] = None
    instance: Annotated[
        str | None,
        _file_option(
            "--instance", "N", "Which instance of a file that holds several, by number from 1 or by name."
        ),
    ] = None
    column: Annotated[
        list[str] | None,
        _file_option(
            "--column",
            "FIELD=HEADER",
            "The header of a column of the routings, such as 'machine=Cost centre'. For another table, write "
            "TABLE.FIELD=HEADER, such as 'orders.job=Prod. Order'. 'sequence=' says that there is no such "
            "column. Repeat it for each.",
        ),
    ] = None
    mapping: Annotated[
        str | None,
        _file_option(
            "--mapping",
            "FILE",
            "How to read an export: a TOML file, or the name of one that comes with tsga: erpnext, odoo or "
            "frepple. `tsga inspect --save-mapping` writes one to edit.",
        ),
    ] = None
    strict: Annotated[
        bool, _file_option("--strict", None, "Refuse the input if any of it would be left out.")
    ] = False


@dataclass(frozen=True)
class PlanFlags:
    objective: Annotated[
        str | None,
        _plan_option(
            "--objective",
            "NAME",
            "makespan, tardiness, late-jobs, max-tardiness or flow-time. Default: makespan.",
        ),
    ] = None
    start: Annotated[
        str | None,
        _plan_option(
            "--start",
            "DATE",
            "When the plan starts, such as '2027-01-04 06:00'. Default: times are numbers from 0.",
        ),
    ] = None
    now: Annotated[
        str | None,
        _plan_option("--now", "MOMENT", "Nothing new starts before this date and time, or this number."),
    ] = None
    unit: Annotated[
        str | None,
        _plan_option(
            "--unit", "NAME", "Of durations that name none, and of results: seconds, minutes, hours or days."
        ),
    ] = None


def request_of(reading: FileFlags, plan: PlanFlags, progress: Path | None = None) -> "Request":
    from tsga.formats.reading import Request

    return Request(
        format=reading.format,
        sheet=reading.sheet,
        instance=reading.instance,
        columns=_headers_by_field(reading.column or []),
        tables={"progress": progress},
        settings=asdict(plan),
        mapping=reading.mapping,
        strict=reading.strict,
    )


def read_explained(path: Path, request: "Request") -> tuple[Shop, "Findings"]:
    """The shop, and how its file was understood."""
    from tsga.formats.findings import Findings
    from tsga.formats.reading import read_source

    findings = Findings(str(path))
    with findings.reading():
        return read_source(path, findings, request), findings


def account_line(path: Path, findings: "Findings") -> str:
    """What became of a file's rows and columns."""
    from tsga.formats.account import roles_text

    columns = roles_text(findings.facts.get("columns", {}))
    return f"{path}: {findings.facts['account']}." + (f" Columns: {columns}." if columns else "")


def _headers_by_field(pairs: list[str]) -> dict[str, str]:
    headers: dict[str, str] = {}
    for pair in pairs:
        field, equals, header = pair.partition("=")
        if not equals:
            raise InputError(f"--column {pair}: write FIELD=HEADER, such as 'machine=Cost centre'")
        if headers.setdefault(field, header) != header:
            raise InputError(f"--column names two headers for {field}: {headers[field]!r} and {header!r}")
    return headers
