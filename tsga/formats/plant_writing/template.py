"""A workbook to fill in. Its few rows show each rule, and can be planned as they are."""

from datetime import date, datetime, timedelta
from decimal import Decimal

from tsga.formats.plant_writing.sheet import Cell, Sheet
from tsga.formats.schema import TABLES


def template_sheets() -> dict[str, Sheet]:
    sheets = {}
    for kind, table in TABLES.items():
        if header := [name for name, column in table.columns.items() if column.in_template]:
            rows = _ROWS.get(kind, [])
            sheets[kind] = Sheet(header, [[*row, *[None] * (len(header) - len(row))] for row in rows])
    return sheets


def _clock(hours: int, minutes: int = 0) -> timedelta:
    return timedelta(hours=hours, minutes=minutes)


_ROWS: dict[str, list[tuple[Cell, ...]]] = {
    "orders": [
        ("WO-1", "Shaft", 120, None, date(2027, 1, 8), 2),
        ("WO-2", "Housing", 60, None, date(2027, 1, 8)),
        ("WO-3", "Gearbox", 30, None, date(2027, 1, 11), 3, "WO-1; WO-2"),
        ("WO-4", "Shaft", 80, date(2027, 1, 5), date(2027, 1, 9)),
        ("WO-5", "Housing", 70, date(2027, 1, 5), date(2027, 1, 9)),
    ],
    "routings": [
        ("Shaft", "turned", "10", "Saw", None, 10, Decimal("1.5"), "steel"),
        ("Shaft", "turned", "20", "Lathe", None, 30, 6, "steel"),
        ("Shaft", "turned", "30", "Furnace", 180, None, None, None, 240, "yes"),
        ("Housing", "milled", "10", "Saw", None, 10, 2, "aluminium"),
        ("Housing", "milled", "20", "Mill", None, 45, 15, "aluminium"),
        ("Housing", "turned", "10", "Lathe", None, 30, 9, "aluminium"),
        ("Housing", "turned", "20", "Mill", None, 30, 11, "aluminium"),
        ("Gearbox", "built", "10", "Bench", None, 20, 15),
    ],
    "machines": [
        ("Saw", None, None, "days"),
        ("Lathe", None, 2, "days"),
        ("Mill", None, None, "days"),
        ("Bench", None, None, "days"),
        ("Furnace", None, None, "two shifts"),
    ],
    "shifts": [
        ("days", "Mon-Fri", _clock(7), _clock(12)),
        ("days", "Mon-Fri", _clock(12, 30), _clock(15, 30)),
        ("two shifts", "Mon-Fri", _clock(6), _clock(22)),
    ],
    "downtime": [
        (None, date(2027, 1, 6), date(2027, 1, 6), "Holiday"),
        ("Mill", datetime(2027, 1, 7, 7), datetime(2027, 1, 7, 10), "Service"),
    ],
    "changeovers": [("Lathe", "*", "*", 20), ("Lathe", "steel", "aluminium", 45)],
    "plan": [("start", datetime(2027, 1, 4, 7)), ("unit", "minutes"), ("objective", "tardiness"), ("now",)],
}
