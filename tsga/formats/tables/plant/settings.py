"""A plan's settings: those of the `plan` table, and the flags that win over them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime

from tsga.formats.cells.dates import settled, written_date
from tsga.formats.cells.moments import Moments, argument_text, serial_date
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, quoted
from tsga.formats.tables.plant.plan_table import READERS, Entry, plan_entries
from tsga.shop.checks.names import unknown
from tsga.shop.model import Shop
from tsga.shop.plant import OBJECTIVES
from tsga.shop.timescale import SECONDS_IN, Timescale


@dataclass(frozen=True)
class Settings:
    """The start and now are still text, since other tables' dates may have to show their order."""

    unit: str | None = None
    objective: str | None = None
    entries: dict[str, Entry] = field(default_factory=dict)
    is_dated_by_table: bool = False

    @property
    def timescale(self) -> Timescale:
        """Good for lengths of time alone: they depend on whether there is a start, but not on its date."""
        return Timescale(datetime.min if "start" in self.entries else None, self.unit)

    def start(self, orders: frozenset[str], findings: Findings) -> datetime | None:
        if "start" not in self.entries:
            return None
        text, place = self.entries["start"]
        try:
            if written := written_date(text):
                return settled(written, orders, text)
            advice = ". Format the cell as a date." if serial_date(text, datetime.now()) else ""
            findings.error(place, f"{quoted(text)} is not a date such as 2027-01-04 06:00{advice}")
        except ValueError as fault:
            findings.error(place, str(fault))
        return None

    def with_now(self, shop: Shop, moments: Moments, findings: Findings) -> Shop:
        text, place = self.entries.get("now", Entry("", ""))
        (now,) = moments.parse([text], lambda _: (place, 0), findings)
        if now is None:
            return shop
        return replace(shop, situation=replace(shop.situation, now=now, now_is_given=place == "--now"))


def read_settings(
    grid: Grid | None,
    findings: Findings,
    mapped: Mapping[str, object] | None = None,
    *,
    start: object = None,
    now: object = None,
    unit: object = None,
    objective: object = None,
) -> Settings:
    written = {
        name: Entry(argument_text(value), f"the mapping, {name}") for name, value in (mapped or {}).items()
    }
    written |= plan_entries(grid, findings) if grid else {}
    flags = {"start": start, "now": now, "unit": unit, "objective": objective}
    entries = written | {
        name: Entry(argument_text(value), f"--{name}") for name, value in flags.items() if value is not None
    }
    findings.facts["settings"] = sorted(entries)
    chosen: dict[str, str | None] = {}
    for name, (text, place) in entries.items():
        if name in ("unit", "objective"):
            chosen[name] = READERS[name](text)
            if chosen[name] is None:
                findings.error(place, unknown(name, text, SECONDS_IN if name == "unit" else OBJECTIVES))
    return Settings(chosen.get("unit"), chosen.get("objective"), entries, "start" in written)
