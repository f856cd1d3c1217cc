"""A shop as nested JSON. It keeps every name and time exactly, so it is what a run folder stores."""

import json
from collections.abc import Iterator
from functools import cache
from typing import Any

from tsga.formats.cells.durations import parse_times
from tsga.formats.containers import json_text
from tsga.formats.findings import Findings, quoted
from tsga.shop.model import Job, Operation, Option, Route, Shop
from tsga.shop.ticks import to_text

VERSION = "1"
_KEYS = {
    "shop": {"version", "name", "jobs"},
    "job": {"name", "routes"},
    "route": {"name", "operations"},
    "operation": {"name", "options"},
    "option": {"machine", "duration"},
}


def dumps(shop: Shop) -> str:
    """An operation a line. The json module cannot write a decimal number exactly."""
    text = cache(json.JSONEncoder(ensure_ascii=False).encode)

    def operation(step: Operation) -> str:
        options = ", ".join([f'{{"machine": {text(m)}, "duration": {to_text(t)}}}' for m, t in step.options])
        return f'      {{"name": {text(step.name)}, "options": [{options}]}}'

    def route(its: Route) -> str:
        lines = ",\n".join(map(operation, its.operations))
        return f'    {{"name": {text(its.name)}, "operations": [\n{lines}\n    ]}}'

    def job(its: Job) -> str:
        lines = ",\n".join(map(route, its.routes))
        return f'  {{"name": {text(its.name)}, "routes": [\n{lines}\n  ]}}'

    jobs = ",\n".join(map(job, shop.jobs))
    return f'{{"version": {VERSION}, "name": {json.dumps(shop.name)}, "jobs": [\n{jobs}\n]}}\n'


def loads(text: str) -> Shop:
    findings = Findings("the shop's JSON")
    with findings.reading():
        shop = from_value(json_text.parse(text, findings), "shop", findings)
        findings.raise_errors()
    return shop


def is_nested(value: Any) -> bool:
    if not isinstance(value, dict) or "jobs" not in value:
        return False
    first = value["jobs"][0] if isinstance(value["jobs"], list) and value["jobs"] else None
    return not isinstance(first, dict) or "machine" not in first


def from_value(value: Any, name: str, findings: Findings) -> Shop:
    if not isinstance(value, dict):
        raise findings.refusal('is not an object with a "jobs" list')
    if value.get("version", VERSION) not in (VERSION, f"{VERSION}.0"):
        raise findings.refusal(
            f"is in version {value['version']} of the format, and this tsga reads {VERSION}"
        )
    walk = _Walk(findings)
    walk.note_unused(value, "shop", "")
    outline = [
        (job, [(route, walk.steps(inner, at)) for route, inner, at in walk.children(item, "route", place)])
        for job, item, place in walk.children(value, "job", "")
    ]
    ticks = parse_times(walk.durations, lambda index: (f"{walk.places[index]}.duration", 0), findings)
    options = tuple(map(Option, walk.machines, ticks))
    jobs = tuple(
        Job(
            job,
            tuple(Route(r, tuple([Operation(s, options[span]) for s, span in steps])) for r, steps in routes),
        )
        for job, routes in outline
    )
    return Shop(jobs, value["name"] if isinstance(value.get("name"), str) and value["name"] else name)


class _Walk:
    """Checks the nesting, and gathers the durations so that they are parsed as one column."""

    def __init__(self, findings: Findings) -> None:
        self.findings = findings
        self.machines: list[str] = []
        self.durations: list[str] = []
        self.places: list[str] = []
        self._unused: set[str] = set()

    def steps(self, route: dict[str, Any], place: str) -> list[tuple[str, slice]]:
        steps = []
        for name, operation, step_place in self.children(route, "operation", place):
            start = len(self.machines)
            for machine, option, option_place in self.children(operation, "option", step_place):
                duration = option.get("duration")
                self.machines.append(machine)
                self.durations.append(
                    duration if isinstance(duration, str) else "" if duration is None else str(duration)
                )
                self.places.append(option_place)
            steps.append((name, slice(start, len(self.machines))))
        return steps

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
            if not isinstance(name, str) or not name.strip() or not (name.isascii() or _encodes(name)):
                self.findings.error(f"{at}.{key}", "must be a name")
            elif name in seen and kind != "operation":
                self.findings.error(f"{at}.{key}", f"{quoted(name)} is in this list twice")
            seen.add(name := str.__str__(name) if isinstance(name, str) else "")
            yield name, item, at

    def note_unused(self, item: dict[str, Any], kind: str, place: str) -> None:
        for key in sorted(item.keys() - _KEYS[kind] - self._unused):
            self._unused.add(key)
            self.findings.warn(place, f"key {quoted(key)} is not used")


def _encodes(name: str) -> bool:
    """JSON can spell half a character, which no file can hold."""
    return name.encode(errors="replace").decode() == name
