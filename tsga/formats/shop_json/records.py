"""The keys that a plant adds to the JSON. Each bears its field's name, and a default is left out."""

from collections.abc import Iterator
from dataclasses import is_dataclass
from typing import Any

from tsga.formats.findings import Findings, quoted
from tsga.formats.shop_json.values import (
    AMOUNT,
    CLOCK,
    DATE,
    DAY,
    FLAG,
    MOMENT,
    NAME,
    PLACE,
    RATE,
    SPAN,
    Kind,
    many,
    one_of,
    or_null,
)
from tsga.shop.model import Job, Operation
from tsga.shop.plant import OBJECTIVES, Changeover, Downtime, Machine, Plant, Shift
from tsga.shop.schedule import Booking
from tsga.shop.situation import Placement, Progress, Situation
from tsga.shop.timescale import SECONDS_IN, Timescale

PLAIN_VERSION = "1"
PLANT_VERSION = "2"  # so that a tsga that knows no plants refuses one, and does not drop half of it

_ANY_NAME = or_null(NAME)
_BOOKED = {"job": NAME, "route": NAME, "machine": NAME, "start": MOMENT, "end": MOMENT}

# In place of a kind, a class stands for one such record, and a list for any number of them.
KEYS: dict[type, dict[str, Kind | type | list[type]]] = {
    Operation: {
        "family": _ANY_NAME,
        "wait": SPAN,
        "unbroken": FLAG,
        "needs": or_null(many(PLACE)),
        "per_piece": many(RATE),
    },
    Job: {
        "product": _ANY_NAME,
        "quantity": AMOUNT,
        "release": MOMENT,
        "due": or_null(MOMENT),
        "weight": AMOUNT,
        "after": many(NAME),
    },
    Plant: {
        "timescale": Timescale,
        "objective": one_of(OBJECTIVES),
        "machines": [Machine],
        "shifts": [Shift],
        "downtime": [Downtime],
        "changeovers": [Changeover],
    },
    Timescale: {"start": or_null(DATE), "unit": or_null(one_of(tuple(SECONDS_IN)))},
    Machine: {"name": NAME, "groups": many(NAME), "calendar": _ANY_NAME},
    Shift: {"calendar": NAME, "day": DAY, "opens": CLOCK, "closes": CLOCK},
    Downtime: {"machine": _ANY_NAME, "begin": MOMENT, "end": MOMENT, "reason": _ANY_NAME},
    Changeover: {"machine": _ANY_NAME, "before": NAME, "after": NAME, "ticks": SPAN},
    Situation: {
        "now": MOMENT,
        "change_cost": SPAN,
        "progress": [Progress],
        "done": [Placement],
        "running": [Placement],
        "pinned": [Placement],
        "earlier": [Booking],
    },
    Progress: {
        **_BOOKED,
        "route": _ANY_NAME,
        "operation": NAME,
        "machine": _ANY_NAME,
        "end": or_null(MOMENT),
    },
    Placement: {**_BOOKED, "place": PLACE},
    Booking: {**_BOOKED, "operation": NAME},
}
_RENAMED = {"ticks": "duration", "per_piece": "includes_per_piece"}
_DEFAULTS: dict[type, dict[str, Any]] = {
    record: vars(record()) if is_dataclass(record) else vars(record)["_field_defaults"] for record in KEYS
}


def keys_of(record: type) -> set[str]:
    return {_RENAMED.get(field, field) for field in KEYS[record]}


def entries(item: Any) -> Iterator[str]:
    """`"key": value` for each field that is not at its default."""
    defaults = _DEFAULTS[type(item)]
    for field, kind in KEYS[type(item)].items():
        value = getattr(item, field)
        if field in defaults and value == defaults[field]:
            continue
        if isinstance(kind, list):
            text = "[\n  " + ",\n  ".join(map(dump_record, value)) + "\n]"
        else:
            text = kind.dump(value) if isinstance(kind, Kind) else dump_record(value)
        yield f'"{_RENAMED.get(field, field)}": {text}'


def dump_record(item: Any) -> str:
    return "{" + ", ".join(entries(item)) + "}"


def load_fields(record: type, item: dict[str, Any], place: str, findings: Findings) -> dict[str, Any]:
    """By field. One that is at fault is noted, and left out."""
    fields = {}
    for field, kind in KEYS[record].items():
        key = _RENAMED.get(field, field)
        if key not in item and field in _DEFAULTS[record]:
            continue
        try:
            fields[field] = _load(kind, item.get(key), f"{place}.{key}", findings)
        except ValueError as fault:
            findings.error(f"{place}.{key}", str(fault))
    return fields


def load_record(record: type, item: Any, place: str, findings: Findings) -> Any:
    """None if it is at fault."""
    if not isinstance(item, dict):
        findings.error(place, f"must be an object with the keys {', '.join(sorted(keys_of(record)))}")
        return None
    for key in sorted(item.keys() - keys_of(record)):
        findings.warn(place, f"key {quoted(key)} is not used")
    errors = len(findings.errors)
    fields = load_fields(record, item, place, findings)
    return record(**fields) if len(findings.errors) == errors else None


def _load(kind: Kind | type | list[type], value: Any, place: str, findings: Findings) -> Any:
    if isinstance(kind, Kind):
        return kind.load(value)
    if isinstance(kind, type):
        return load_record(kind, value, place, findings)
    if not isinstance(value, list):
        raise ValueError("must be a list")
    return tuple(load_record(kind[0], item, f"{place}[{at}]", findings) for at, item in enumerate(value))
