"""A shop as JSON."""

import json
from decimal import Decimal

from tsga.shop.model import Job, Operation, Option, Route, Shop
from tsga.shop.ticks import TICKS_PER_UNIT, to_text


def dumps(shop: Shop) -> str:
    jobs = [
        {
            "name": j.name,
            "routes": [
                {
                    "name": r.name,
                    "operations": [
                        {
                            "name": o.name,
                            "options": [{"machine": m, "duration": to_text(t)} for m, t in o.options],
                        }
                        for o in r.operations
                    ],
                }
                for r in j.routes
            ],
        }
        for j in shop.jobs
    ]
    return json.dumps({"name": shop.name, "jobs": jobs})


def loads(text: str) -> Shop:
    data = json.loads(text)
    jobs = tuple(
        Job(
            j["name"],
            tuple(
                Route(
                    r["name"],
                    tuple(
                        Operation(
                            o["name"],
                            tuple(
                                Option(p["machine"], int(Decimal(p["duration"]) * TICKS_PER_UNIT))
                                for p in o["options"]
                            ),
                        )
                        for o in r["operations"]
                    ),
                )
                for r in j["routes"]
            ),
        )
        for j in data["jobs"]
    )
    return Shop(jobs, data["name"])
