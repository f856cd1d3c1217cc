"""Read a shop from a file, a folder, an Arrow table or data frames."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from tsga.errors import InputError
from tsga.formats import limits, shop_json
from tsga.formats.account import Account
from tsga.formats.benchmark_text import reading as benchmark_text
from tsga.formats.cells.names import Spellings
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, quoted
from tsga.formats.mapping.loading import Rules, fixed_headers, load_mapping
from tsga.formats.sorting import Sorter, given_grid
from tsga.formats.sources import BenchmarkText, Contents, OwnJson, contents_of, file_contents, path_of
from tsga.formats.tables.headers import ROUTING_FIELDS
from tsga.formats.tables.plant.assembling import PROGRESS_APART, read_plant
from tsga.formats.tables.plant.overriding import with_settings
from tsga.formats.tables.plant.settings import Settings, read_settings
from tsga.formats.tables.routings import Routings, read_routings
from tsga.shop.model import Shop
from tsga.shop.rescaling import on_timescale

FORMATS = ("csv", "tsv", "xlsx", "json", "parquet", "orlib", "taillard", "fjs")


@dataclass(frozen=True)
class Request:
    """How to read a source, as `read` describes."""

    format: str | None = None
    sheet: str | int | None = None
    instance: str | int | None = None
    columns: Mapping[str, str] | None = None
    tables: Mapping[str, Any] = field(default_factory=dict)  # the plant's, where they are given apart
    settings: Mapping[str, Any] = field(default_factory=dict)  # start, now, unit and objective
    mapping: Any = None
    strict: bool = False
    is_a_file: bool = True


def read(
    source: Any,
    *,
    format: str | None = None,
    sheet: str | int | None = None,
    instance: str | int | None = None,
    columns: Mapping[str, str] | None = None,
    mapping: Any = None,
    strict: bool = False,
    orders: Any = None,
    machines: Any = None,
    shifts: Any = None,
    downtime: Any = None,
    changeovers: Any = None,
    progress: Any = None,
    bom: Any = None,
    operators: Any = None,
    tools: Any = None,
    plan: Any = None,
    start: Any = None,
    now: Any = None,
    unit: str | None = None,
    objective: str | None = None,
) -> Shop:
    """Read a shop from a file, a folder of CSV files, an Arrow table or a data frame.

    Args:
        format: csv, tsv, xlsx, json, parquet, orlib, taillard or fjs. By default the content tells.
        sheet: The workbook's sheet of routings, by name or by number from 1.
        instance: One of a file's several instances, by name or by number from 1.
        columns: Headers that tsga does not know, by field: `{"machine": "Cost centre", "orders.job": "No."}`.
        mapping: How an export is to be read: a TOML file, the same as a dict, or erpnext, frepple or odoo.
        strict: Refuse the input if any of it would be left out. Otherwise the shop lists that as `left_out`.
        orders, machines, shifts, downtime, changeovers, progress, bom, operators, tools, plan: A plant's
            other tables, each a data frame, an Arrow table or a path. They win over the source's own, whose
            pins stay.
        start: The date and time at which the plan starts, as text or a `datetime`.
        now: The moment before which nothing new starts.
        unit: Of durations: seconds, minutes, hours or days.
        objective: makespan, tardiness, late-jobs, max-tardiness or flow-time.

    Raises `InputError` with every problem found, and warns with `InputWarning` of whatever it rounded,
    guessed or left unused.
    """
    tables = {"orders": orders, "machines": machines, "shifts": shifts, "downtime": downtime}
    tables |= {"changeovers": changeovers, "progress": progress, "bom": bom, "plan": plan}
    tables |= {"operators": operators, "tools": tools}
    settings = {"start": start, "now": now, "unit": unit, "objective": objective}
    findings = Findings(str(source) if path_of(source) else "the table")
    with findings.reading():
        request = Request(format, sheet, instance, columns, tables, settings, mapping, strict)
        return read_source(source, findings, request)


def read_source(source: Any, findings: Findings, request: Request | None = None) -> Shop:
    """`read`, for callers that want the findings too."""
    request = request or Request()
    rules = load_mapping(request.mapping, request.columns)
    fields = ROUTING_FIELDS.with_headers(fixed_headers(rules.get("routings", {})))
    format = None if request.format is None else request.format.strip(". ").lower()
    if format is not None and format not in FORMATS:
        raise InputError(f"--format {format}: the formats are {', '.join(FORMATS)}")
    contents = contents_of(source, fields, findings, format, request.instance)
    path = path_of(source)
    request = replace(request, format=format, is_a_file=path is not None)
    shop = _shop(contents, *_name_and_suffix(path or Path("shop")), rules, findings, request)
    for flag, value, fact in (
        ("sheet", request.sheet, "sheet"),
        ("instance", request.instance, "instance"),
        ("column", request.columns, "columns"),
        ("mapping", request.mapping, "columns"),
    ):
        if value not in (None, {}) and fact not in findings.facts:
            findings.warn("", f"--{flag} does not apply to this input, and is not used")
    for entry in findings.left_out if request.strict else ():
        findings.error("", f"{entry} (--strict)")
    return _checked(shop, findings)


def read_contents(contents: Contents, name: str, findings: Findings, rules: Rules | None = None) -> Shop:
    """`read_source`, for what is in memory already."""
    return _checked(_shop(contents, name, "", rules or {}, findings, Request()), findings)


def parse(data: bytes, path: Path, findings: Findings, format: str | None = None) -> Shop:
    """The shop in a file's bytes. It is sound only if `findings` has no errors."""
    contents = file_contents(data, path.suffix.lower(), ROUTING_FIELDS, findings, format)
    return _shop(contents, *_name_and_suffix(path), {}, findings, Request(format))


def _checked(shop: Shop, findings: Findings) -> Shop:
    findings.raise_errors()
    limits.check_shop(findings.source, shop)
    return replace(shop, left_out=tuple(findings.left_out))


def _name_and_suffix(path: Path) -> tuple[str, str]:
    """A file's name need not be valid text."""
    name = path.resolve().name if path.is_dir() else path.stem
    return name.encode(errors="replace").decode(), path.suffix.lower()


def _shop(
    contents: Contents, name: str, suffix: str, rules: Rules, findings: Findings, request: Request
) -> Shop:
    given = {
        kind: given_grid(kind, table, findings) for kind, table in request.tables.items() if table is not None
    }
    # Beside a data frame of routings, one of progress is the plant's own.
    if "progress" in given and request.is_a_file:
        given[PROGRESS_APART] = given.pop("progress")
    findings.sorter = sorter = Sorter(contents if isinstance(contents, list) else [], rules, findings)
    if isinstance(contents, list):
        choice = sorter.routings(request.sheet)
    given = sorter.others(given)
    settings = read_settings(given.get("plan"), findings, sorter.rules.get("plan"), **request.settings)
    if isinstance(contents, OwnJson):
        return _from_json(contents.value, given, settings, name, findings)
    if isinstance(contents, BenchmarkText):
        instance = None if request.instance is None else str(request.instance)
        shop = benchmark_text.read_shop(contents.text, name, findings, request.format, instance, suffix)
        jobs = on_timescale(shop, settings.timescale).jobs
        routings, name = Routings({job.name: job.routes for job in jobs}, settings.unit), shop.name
    else:
        fields = sorter.routing_fields(given | {"routings": choice.grids[0]})
        draft = choice.layout.read(choice.grids, fields, findings)
        routings = read_routings(draft, settings.timescale)
    return read_plant(routings, given, sorter.fields, settings, name, findings)


def _from_json(
    value: Any, tables: Mapping[str, Grid], settings: Settings, name: str, findings: Findings
) -> Shop:
    if others := sorted(tables.keys() - {"plan", PROGRESS_APART}):
        raise findings.refusal(f"holds a whole shop, so it takes no {' or '.join(others)} table beside it")
    shop = shop_json.from_value(value, name, findings)
    findings.facts["account"] = Account.of_routes(route for job in shop.jobs for route in job.routes)
    spellings = Spellings()
    for machine in shop.machines:
        if (first := spellings.first(machine)) != machine:
            findings.warn(
                "", f"{quoted(first)} and {quoted(machine)} are two machines: this JSON's names are exact"
            )
    return with_settings(shop, settings, findings, tables.get(PROGRESS_APART))
