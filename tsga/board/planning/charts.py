"""A plan as the page draws it. That is slow to work out, so it is kept in a file."""

import json
from pathlib import Path
from typing import Any

from tsga.formats.containers.files import write_bytes
from tsga.report.page.data import page_data
from tsga.report.review import review_of
from tsga.report.rewriting import check_feasible
from tsga.runs.reader import StoredRun
from tsga.runs.record import Record
from tsga.shop.collector import no_garbage_collection
from tsga.shop.model import Shop
from tsga.shop.schedule import Schedule


@no_garbage_collection()
def write_chart(path: Path, shop: Shop, schedule: Schedule, record: Record) -> dict[str, Any]:
    """Gives the plan's summary."""
    review = review_of(shop, schedule)
    data, plan = page_data(review, record, []), review.plan
    write_bytes(path, json.dumps(data, separators=(",", ":"), check_circular=False).encode())
    verdict, timescale = data["verdict"], plan.timescale
    return {
        "objective": shop.plant.objective,
        "value": verdict["value"],
        "value_text": timescale.span_text(plan.value) if verdict["unit"] else timescale.text(plan.value),
        "late": data["tally"]["late"],
        "now": timescale.moment_text(plan.now),
    }


def write_chart_of(path: Path, run: StoredRun) -> dict[str, Any]:
    check_feasible(run)
    return write_chart(path, run.shop, run.schedule, run.record)
