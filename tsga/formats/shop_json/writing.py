"""A shop's JSON text, an operation a line. The json module cannot write a decimal number exactly."""

import json
from functools import cache

from tsga.formats.shop_json.records import PLAIN_VERSION, PLANT_VERSION, dump_record, entries
from tsga.formats.shop_json.values import json_string
from tsga.shop.model import Job, Operation, Route, Shop
from tsga.shop.plant import Plant
from tsga.shop.situation import Situation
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
    text, is_plant = cache(json_string), has_plant_data(shop)
    per_unit, number = shop.plant.timescale.per_unit, cache(shop.plant.timescale.text)

    def head(item: Job | Operation) -> str:
        return ", ".join([text(item.name), *entries(item, per_unit)]) if is_plant else text(item.name)

    def operation(step: Operation) -> str:
        options = ", ".join([f'{{"machine": {text(m)}, "duration": {number(t)}}}' for m, t in step.options])
        return f'      {{"name": {head(step)}, "options": [{options}]}}'

    def route(its: Route) -> str:
        lines = ",\n".join(map(operation, its.operations))
        return f'    {{"name": {text(its.name)}, "operations": [\n{lines}\n    ]}}'

    def job(its: Job) -> str:
        lines = ",\n".join(map(route, its.routes))
        return f'  {{"name": {head(its)}, "routes": [\n{lines}\n  ]}}'

    jobs = ",\n".join(map(job, shop.jobs))
    version = PLANT_VERSION if is_plant else PLAIN_VERSION
    parts = [f'"version": {version}, "name": {json.dumps(shop.name)}, "jobs": [\n{jobs}\n]']
    if not is_plant and (unit := shop.plant.timescale.unit):
        parts.append(f'"unit": {text(unit)}')
    elif shop.plant != Plant():
        parts.append(f'"plant": {dump_record(shop.plant, per_unit)}')
    if shop.situation != Situation():
        parts.append(f'"situation": {dump_record(shop.situation, per_unit)}')
    return "{" + ",\n".join(parts) + "}\n"
