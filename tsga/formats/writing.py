"""Write a shop."""

import csv
from pathlib import Path

from tsga.formats import shop_json
from tsga.formats.formulas import as_text
from tsga.shop.model import Shop
from tsga.shop.ticks import to_text


def write(shop: Shop, path: str | Path) -> None:
    with Path(path).open("w", encoding="utf-8", newline="") as file:
        if Path(path).suffix == ".json":
            file.write(shop_json.dumps(shop))
            return
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["job", "route", "operation", "machine", "duration"])
        writer.writerows(
            [*map(as_text, (j.name, r.name, o.name, m)), to_text(t)]
            for j in shop.jobs
            for r in j.routes
            for o in r.operations
            for m, t in o.options
        )
