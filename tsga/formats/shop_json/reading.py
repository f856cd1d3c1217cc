"""The shop in a nested JSON value."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from tsga.formats.cells.durations import has_zero_beside_times, parse_times
from tsga.formats.cells.units import unit_named
from tsga.formats.containers import json_text
from tsga.formats.findings import Findings, and_more, quoted
from tsga.formats.shop_json.records import PLAIN_VERSION, PLANT_VERSION, keys_of, load_fields, load_record
from tsga.formats.shop_json.soundness import flaws
from tsga.formats.shop_json.values import is_name
from tsga.shop.calendars import Span
from tsga.shop.model import Job, Operation, Option, Route, Shop
from tsga.shop.plant import Plant
from tsga.shop.situation import Situation
from tsga.shop.timescale import UNDATED, Timescale

_KEYS = {
    "shop": {"version", "name", "jobs", "unit"},
    "job": {"name", "routes"},
    "route": {"name", "operations"},
    "operation": {"name", "options"},
    "option": {"machine", "duration"},
}
_PLANT_KEYS = {"shop": {"plant", "situation"}, "job": keys_of(Job), "operation": keys_of(Operation)}

_Step = tuple[str, Span, dict[str, Any]]  # its name, its options among all, and its other fields


def loads(text: str, *, is_coarse: bool = False) -> Shop:
    """`is_coarse` is for the shop of a run folder whose search counted in millionths."""
    findings = Findings("the shop's JSON")
    with findings.reading():
        shop = from_value(json_text.parse(text, findings), "shop", findings, is_coarse, is_stored=True)
        findings.raise_errors()
        # They were given when the shop was first read.
        findings.warnings.clear()
    return shop


def from_value(
    value: Any, name: str, findings: Findings, is_coarse: bool = False, *, is_stored: bool = False
) -> Shop:
    """In a shop that tsga has stored, what repeats is read once, so only its first fault is named."""
    if not isinstance(value, dict):
        raise findings.refusal('is not an object with a "jobs" list')
    version = str(value.get("version", PLAIN_VERSION)).removesuffix(".0")
    if version not in (PLAIN_VERSION, PLANT_VERSION):
        raise findings.refusal(
            f"is in version {version} of the format, and this tsga reads {PLAIN_VERSION} and {PLANT_VERSION}"
        )
    timescale = _timescale(value, is_coarse) if version == PLANT_VERSION else UNDATED
    walk = _Walk(findings, timescale, is_plant=version == PLANT_VERSION, is_stored=is_stored)
    walk.note_unused(value, "shop", "")
    name = value["name"] if isinstance(value.get("name"), str) and value["name"] else name
    jobs = _jobs(value, walk)
    if not walk.is_plant:
        return Shop(jobs, name, Plant(timescale=Timescale(unit=_unit(value, findings))))
    plant = load_record(Plant, value.get("plant", {}), "plant", findings, timescale.per_unit)
    situation = load_record(Situation, value.get("situation", {}), "situation", findings, timescale.per_unit)
    if "unit" in value:
        findings.error("unit", "belongs in plant.timescale")
    findings.raise_errors()
    shop = Shop(jobs, name, replace(plant, timescale=timescale), situation)
    for place, cause in flaws(shop):
        findings.error(place, cause)
    return shop


def _timescale(value: dict[str, Any], is_coarse: bool) -> Timescale:
    """It is needed before any time can be read. Its faults are reported with the plant's."""
    plant = value.get("plant")
    item = plant.get("timescale", {}) if isinstance(plant, dict) else {}
    timescale = load_record(Timescale, item, "", Findings(""), UNDATED.per_unit) or UNDATED
    return replace(timescale, is_coarse=is_coarse and timescale.start is not None)


def _unit(value: dict[str, Any], findings: Findings) -> str | None:
    unit = unit_named(str(value["unit"])) if "unit" in value else None
    if unit is None and "unit" in value:
        findings.leave_out("", "key 'unit' is not used: it names no unit of time")
    return unit


def _jobs(value: dict[str, Any], walk: "_Walk") -> tuple[Job, ...]:
    outline = [
        (
            job,
            [(route, walk.steps(inner, at)) for route, inner, at in walk.children(item, "route", place)],
            walk.plant_fields(Job, item, place),
        )
        for job, item, place in walk.children(value, "job", "")
    ]
    ticks = parse_times(
        walk.durations,
        lambda index: (f"{walk.places[index]}.duration", 0),
        walk.findings,
        timescale=walk.timescale if walk.timescale.start else UNDATED,
    )
    listed = tuple(map(Option, walk.machines, ticks))
    options = {span: listed[slice(*span)] for span in walk.spans.values()}
    if zeros := [ticks.index(0, *span) for span, its in options.items() if has_zero_beside_times(its)]:
        cause = (
            "is 0 beside real times, and this JSON is exact. If the machine cannot do the step, leave it out."
        )
        walk.findings.warn(f"{walk.places[zeros[0]]}.duration{and_more(len(zeros))}", cause)

    def route(name: str, steps: list[_Step]) -> Route:
        return Route(name, tuple([Operation(step, options[span], **fields) for step, span, fields in steps]))

    return tuple(Job(job, tuple(route(*its) for its in routes), **fields) for job, routes, fields in outline)


class _Walk:
    """Checks the nesting, and gathers the durations so that they are parsed as one column."""

    def __init__(self, findings: Findings, timescale: Timescale, is_plant: bool, is_stored: bool) -> None:
        self.findings, self.timescale, self.is_plant = findings, timescale, is_plant
        self.machines: list[str] = []
        self.durations: list[str] = []
        self.places: list[str] = []
        self._unused: set[str] = set()
        self._is_stored = is_stored
        self.spans: dict[str, Span] = {}  # these two by what they were read from: its text, or else its place
        self._fields: dict[str, dict[str, Any]] = {}

    def steps(self, route: dict[str, Any], place: str) -> list[_Step]:
        steps = []
        for name, operation, step_place in self.children(route, "operation", place):
            if not (self._is_stored and self.is_plant):
                span = self.spans[step_place] = self._options(operation, step_place)
                steps.append((name, span, self.plant_fields(Operation, operation, step_place)))
                continue
            options, rules = repr(operation.get("options")), repr(operation | {"name": 0, "options": 0})
            if options not in self.spans:
                self.spans[options] = self._options(operation, step_place)
            if rules not in self._fields:
                self._fields[rules] = self.plant_fields(Operation, operation, step_place)
            steps.append((name, self.spans[options], self._fields[rules]))
        return steps

    def _options(self, operation: dict[str, Any], place: str) -> Span:
        start = len(self.machines)
        for machine, option, option_place in self.children(operation, "option", place):
            duration = option.get("duration")
            self.machines.append(machine)
            self.durations.append(
                duration if isinstance(duration, str) else "" if duration is None else str(duration)
            )
            self.places.append(option_place)
        return start, len(self.machines)

    def plant_fields(self, record: type, item: dict[str, Any], place: str) -> dict[str, Any]:
        return (
            load_fields(record, item, place, self.findings, self.timescale.per_unit) if self.is_plant else {}
        )

    def children(
        self, parent: dict[str, Any], kind: str, place: str
    ) -> Iterator[tuple[str, dict[str, Any], str]]:
        """The name, object and place of each job, route, operation or option."""
        items, place = parent.get(f"{kind}s"), f"{place}.{kind}s" if place else f"{kind}s"
        if not isinstance(items, list) or not items:
            self.findings.error(place, f"must be a list of at least one {kind}")
            return
        key, seen = "machine" if kind == "option" else "name", set()
        for index, item in enumerate(items):
            at = f"{place}[{index}]"
            if not isinstance(item, dict):
                self.findings.error(
                    at, f"must be an object with the keys {' and '.join(sorted(_KEYS[kind]))}"
                )
                continue
            if item.keys() != _KEYS[kind]:
                self.note_unused(item, kind, at)
            name = item.get(key, None if kind == "option" else str(index + 1))
            if not is_name(name):
                self.findings.error(f"{at}.{key}", "must be a name")
            elif name in seen and kind != "operation" and not (self.is_plant and parent.get("operators")):
                self.findings.error(f"{at}.{key}", f"{quoted(name)} is in this list twice")
            seen.add(name := str.__str__(name) if isinstance(name, str) else "")
            yield name, item, at

    def note_unused(self, item: dict[str, Any], kind: str, place: str) -> None:
        for key in sorted(item.keys() - _KEYS[kind] - self._unused):
            of_plant = key in _PLANT_KEYS.get(kind, ())
            if not (of_plant and self.is_plant):
                self._unused.add(key)
                advice = f'. A plant\'s keys need "version": {PLANT_VERSION}.' if of_plant else ""
                json_text.report_unused(key, item[key], self.findings, place, advice)
