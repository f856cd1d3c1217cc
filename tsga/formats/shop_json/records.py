"""The keys that a plant adds to the JSON. Each bears its field's name, and a default is left out."""

from collections.abc import Callable
from dataclasses import MISSING, is_dataclass
from dataclasses import fields as fields_of
from functools import cache
from types import NoneType
from typing import Any, get_args

from tsga.formats import schema
from tsga.formats.containers.json_text import report_unused
from tsga.formats.findings import Findings
from tsga.formats.shop_json.values import (
    AMOUNT,
    CLOCK,
    DATE,
    DAY,
    FLAG,
    NAME,
    NAME_OR_NAMES,
    PLACE,
    Kind,
    many,
    one_of,
    or_null,
    or_time_of_day,
    rate_in,
    time_in,
)
from tsga.shop.model import Job, Operation
from tsga.shop.plant import OBJECTIVES, Changeover, Downtime, Machine, Operator, Plant, Shift, Tool
from tsga.shop.schedule import Booking
from tsga.shop.situation import Placement, Progress, Situation
from tsga.shop.ticks import TICKS_PER_UNIT
from tsga.shop.timescale import SECONDS_IN, Timescale

PLAIN_VERSION = "1"
PLANT_VERSION = "2"  # so that a tsga that knows no plants refuses one, and does not drop half of it


@cache
def keys_in(per_unit: int) -> dict[type, dict[str, Kind | type | list[type]]]:
    """In place of a kind, a class stands for one such record, and a list for any number of them."""
    span, moment = time_in(per_unit, signed=False), time_in(per_unit, signed=True)
    booked = {"job": NAME, "route": NAME, "machine": NAME, "start": moment, "end": moment}
    helpers = dict.fromkeys(("operator", "tool"), or_null(NAME))
    by_kind = {
        **dict.fromkeys((schema.Kind.NAME, schema.Kind.TEXT), NAME),
        **dict.fromkeys((schema.Kind.BEGINNING, schema.Kind.END), moment),
        schema.Kind.NAMES: many(NAME),
        schema.Kind.FLAG: FLAG,
        schema.Kind.AMOUNT: AMOUNT,
        schema.Kind.SPAN: span,
        schema.Kind.CLOCK: CLOCK,
    }

    def declared(record: Any, table: str, **own: Kind) -> dict[str, Any]:
        """In the record's order, on which the input's hash depends."""
        for field, column in schema.landing_in(schema.TABLES[table].columns, record).items():
            kind, may_be_null = by_kind[column.kind], NoneType in get_args(record.__annotations__[field])
            own.setdefault(field, or_null(kind) if may_be_null else kind)
        return {field: own[field] for field in record._fields if field in own}

    return {
        Operation: declared(
            Operation,
            "routings",
            needs=or_null(many(PLACE)),
            per_piece=many(rate_in(per_unit)),
            pieces=or_null(AMOUNT),
            operators=many(or_null(NAME)),
            attended=many(or_null(span)),
        ),
        Job: declared(Job, "orders"),
        Plant: {
            "timescale": Timescale,
            "objective": one_of(OBJECTIVES),
            "machines": [Machine],
            "shifts": [Shift],
            "downtime": [Downtime],
            "changeovers": [Changeover],
            "operators": [Operator],
            "tools": [Tool],
        },
        Timescale: {"start": or_null(DATE), "unit": or_null(one_of(tuple(SECONDS_IN)))},
        Machine: declared(Machine, "machines", calendars=NAME_OR_NAMES, unlimited=FLAG),
        Operator: declared(Operator, "operators", calendars=NAME_OR_NAMES, number=PLACE),
        Tool: declared(Tool, "tools", number=PLACE),
        Shift: declared(Shift, "shifts", day=DAY),
        Downtime: declared(Downtime, "downtime"),
        Changeover: declared(Changeover, "changeovers"),
        Situation: {
            "now": moment,
            "change_cost": span,
            "progress": [Progress],
            "done": [Placement],
            "running": [Placement],
            "pinned": [Placement],
            "earlier": [Booking],
            "known": [Progress],
        },
        Progress: booked
        | declared(
            Progress,
            "progress",
            **dict.fromkeys(("start", "end"), or_null(or_time_of_day(moment))),
            **dict.fromkeys(("frees", "apart", "was_pin"), FLAG),
            pieces_left=or_null(AMOUNT),
            as_of=or_null(moment),
        ),
        Placement: {**booked, "place": PLACE, **helpers},
        Booking: {**booked, "operation": NAME, **helpers},
    }


KEYS = keys_in(TICKS_PER_UNIT)
_RENAMED = {
    "number": "count",
    "calendars": "calendar",
    "ticks": "duration",
    "per_piece": "includes_per_piece",
}
_DEFAULTS: dict[type, dict[str, Any]] = {
    record: {each.name: getattr(record(), each.name) for each in fields_of(record)}
    if is_dataclass(record)
    else vars(record)["_field_defaults"]
    for record in KEYS
}


def keys_of(record: type) -> set[str]:
    return {_RENAMED.get(field, field) for field in KEYS[record]}


def entries(item: Any, per_unit: int) -> list[str]:
    """`"key": value` for each field that is not at its default."""
    record: type = type(item)
    return [
        f'"{key}": {dump(value)}'
        for field, key, default, dump in _writers(record, per_unit)
        if (value := getattr(item, field)) != default
    ]


@cache
def _writers(record: type, per_unit: int) -> list[tuple[str, str, object, Callable[[Any], str]]]:
    """For each field: its name, its key, its default if it has one, and what gives its text."""

    def one(item: Any) -> str:
        return dump_record(item, per_unit)

    def several(items: Any) -> str:
        return "[\n  " + ",\n  ".join(map(one, items)) + "\n]"

    return [
        (
            field,
            _RENAMED.get(field, field),
            _DEFAULTS[record].get(field, MISSING),
            kind.dump if isinstance(kind, Kind) else several if isinstance(kind, list) else one,
        )
        for field, kind in keys_in(per_unit)[record].items()
    ]


def dump_record(item: Any, per_unit: int) -> str:
    return "{" + ", ".join(entries(item, per_unit)) + "}"


def load_fields(
    record: type, item: dict[str, Any], place: str, findings: Findings, per_unit: int
) -> dict[str, Any]:
    """By field. One that is at fault is noted, and left out."""
    fields = {}
    for field, kind in keys_in(per_unit)[record].items():
        key = _RENAMED.get(field, field)
        if key not in item and field in _DEFAULTS[record]:
            continue
        try:
            fields[field] = _load(kind, item.get(key), f"{place}.{key}", findings, per_unit)
        except ValueError as fault:
            findings.error(f"{place}.{key}", str(fault))
    return fields


def load_record(record: type, item: Any, place: str, findings: Findings, per_unit: int) -> Any:
    """None if it is at fault."""
    if not isinstance(item, dict):
        findings.error(place, f"must be an object with the keys {', '.join(sorted(keys_of(record)))}")
        return None
    for key in sorted(item.keys() - keys_of(record)):
        report_unused(key, item[key], findings, place)
    errors = len(findings.errors)
    fields = load_fields(record, item, place, findings, per_unit)
    return record(**fields) if len(findings.errors) == errors else None


def _load(kind: Kind | type | list[type], value: Any, place: str, findings: Findings, per_unit: int) -> Any:
    if isinstance(kind, Kind):
        return kind.load(value)
    if isinstance(kind, type):
        return load_record(kind, value, place, findings, per_unit)
    if not isinstance(value, list):
        raise ValueError("must be a list")
    return tuple(
        load_record(kind[0], item, f"{place}[{at}]", findings, per_unit) for at, item in enumerate(value)
    )
