"""A shop's JSON text, an operation a line. The json module cannot write a decimal number exactly."""

import json
from functools import cache, lru_cache
from typing import Any

from tsga.formats.shop_json.records import PLAIN_VERSION, PLANT_VERSION, dump_record, entries
from tsga.formats.shop_json.values import json_string
from tsga.shop.model import Job, Operation, Option, Route, Shop
from tsga.shop.plant import Plant
from tsga.shop.situation import Situation
from tsga.shop.ticks import to_text
from tsga.shop.timescale import Timescale


def has_plant_data(shop: Shop) -> bool:
    """Whether it holds more than names, durations and their unit, even if no schedule depends on that."""
    bare_job, bare_step = Job("", ())[2:], Operation("", ())[2:]
    return (
        shop.plant != Plant(timescale=Timescale(unit=shop.plant.timescale.unit))
        or shop.situation != Situation()
        or any(job[2:] != bare_job for job in shop.jobs)
        or any(step[2:] != bare_step for step in shop.operations())
    )


def dumps(shop: Shop) -> str:
    is_plant, per_unit = has_plant_data(shop), shop.plant.timescale.per_unit
    jobs, situation = _large_parts(shop.jobs, shop.situation, per_unit, is_plant)
    version = PLANT_VERSION if is_plant else PLAIN_VERSION
    parts = [f'"version": {version}, "name": {json.dumps(shop.name)}, "jobs": [\n{jobs}\n]']
    if not is_plant and (unit := shop.plant.timescale.unit):
        parts.append(f'"unit": {json_string(unit)}')
    elif shop.plant != Plant():
        parts.append(f'"plant": {dump_record(shop.plant, per_unit)}')
    if shop.situation != Situation():
        parts.append(f'"situation": {situation}')
    return "{" + ",\n".join(parts) + "}\n"


@lru_cache(maxsize=1)
def _large_parts(
    jobs: tuple[Job, ...], situation: Situation, per_unit: int, is_plant: bool
) -> tuple[str, str]:
    """A run needs the same ones twice: for its input's hash, and to store the shop."""
    text, number = cache(json_string), cache(lambda ticks: to_text(ticks, per_unit))

    def keys(item: Job | Operation) -> str:
        return "".join([f", {entry}" for entry in entries(item, per_unit)]) if is_plant else ""

    # The orders of a large plant have most of these two in common.
    @cache
    def step_keys(fields: tuple[Any, ...]) -> str:
        return keys(Operation("", (), *fields))

    @cache
    def options(its: tuple[Option, ...]) -> str:
        return ", ".join([f'{{"machine": {text(m)}, "duration": {number(t)}}}' for m, t in its])

    def operation(step: Operation) -> str:
        return (
            f'      {{"name": {text(step.name)}{step_keys(step[2:])}, "options": [{options(step.options)}]}}'
        )

    def route(its: Route) -> str:
        lines = ",\n".join(map(operation, its.operations))
        return f'    {{"name": {text(its.name)}, "operations": [\n{lines}\n    ]}}'

    def job(its: Job) -> str:
        lines = ",\n".join(map(route, its.routes))
        return f'  {{"name": {text(its.name)}{keys(its)}, "routes": [\n{lines}\n  ]}}'

    return ",\n".join(map(job, jobs)), dump_record(situation, per_unit)
