"""The invented metal works that generated plants are modelled on. Times are in minutes."""

from typing import NamedTuple

MATERIALS = ("steel", "stainless", "aluminium", "brass", "titanium")
SETTING, HANDWORK = "setting", "handwork"

SHIFTS = {
    "days": [("Mon-Fri", "07:00", "12:00"), ("Mon-Fri", "12:30", "16:00")],
    "two shifts": [("Mon-Fri", "06:00", "22:00")],
    "three shifts": [("Mon-Fri", "06:00", "06:00")],
}
MINUTES_A_DAY = {"days": 510, "two shifts": 960, "three shifts": 1440}


class Department(NamedTuple):
    name: str
    stage: int  # a route passes the stages in order
    calendar: str
    setup: tuple[int, int]  # from and to
    per_piece: tuple[int, int]
    changeover: int = 0  # between materials
    wait: int = 0
    unbroken: bool = False
    skill: str | None = None  # that it needs in a staffed plant


# A plant with few machines has only the first few.
DEPARTMENTS = (
    Department("Mill", 2, "two shifts", (20, 45), (3, 9), changeover=20, skill=SETTING),
    Department("Lathe", 2, "two shifts", (15, 40), (2, 8), changeover=15, skill=SETTING),
    Department("Saw", 1, "days", (5, 15), (1, 3)),
    Department("Inspection", 7, "days", (10, 20), (1, 3), skill=HANDWORK),
    Department("Furnace", 3, "three shifts", (120, 360), (0, 0), wait=240, unbroken=True),
    Department("Paint", 5, "days", (15, 30), (1, 4), changeover=40, wait=180, skill=HANDWORK),
    Department("Grinder", 4, "two shifts", (15, 35), (2, 7), changeover=30, skill=SETTING),
    Department("Drill", 2, "days", (10, 25), (1, 4), skill=SETTING),
    Department("Laser", 1, "two shifts", (10, 25), (1, 5), changeover=25, skill=SETTING),
    Department("Bench", 6, "days", (10, 30), (1, 5), skill=HANDWORK),
)
