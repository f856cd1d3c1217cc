"""What a staffed plant adds: setters, hands, fixtures, furnace loads, and pallets that go ahead."""

from collections import Counter
from collections.abc import Mapping
from math import ceil
from typing import Any

from tsga.shop.builder import ShopBuilder
from tsga.shop.generator.departments import HANDWORK, MATERIALS, SETTING, Department

OVEN, OVEN_HOLDS = "Furnace", 90  # pieces
PALLET = 10
MACHINES_EACH = {SETTING: 5.0, HANDWORK: 1.3}  # that one operator serves
POSTS = {SETTING: "Setter", HANDWORK: "Hand"}
MILLS_A_FIXTURE = 3


def needs_of(at: Department, following: Department | None, material: str) -> dict[str, Any]:
    """More arguments for a `Step`."""
    if at.name == OVEN:
        return {"space": 1}
    goes_ahead = at.skill == SETTING and following is not None and following.name != OVEN
    return {
        "operator": at.skill,
        "attended": "setup" if at.skill == SETTING else None,
        "tool": f"Fixture for {material}" if at.name == "Mill" else None,
        "transfer": PALLET if goes_ahead else None,
    }


def add_helpers(builder: ShopBuilder, counts: Mapping[Department, int]) -> None:
    """For so many machines in each department."""
    served: Counter[tuple[str, str]] = Counter()
    for department, count in counts.items():
        if department.skill:
            served[department.skill, department.calendar] += count
    for (skill, calendar), count in served.items():
        heads = ceil(count / MACHINES_EACH[skill])
        builder.add_operator(f"{POSTS[skill]} on {calendar}", skills=skill, count=heads, calendar=calendar)
    mills = sum(count for department, count in counts.items() if department.name == "Mill")
    for material in MATERIALS:
        builder.add_tool(f"Fixture for {material}", count=ceil(mills / MILLS_A_FIXTURE))
