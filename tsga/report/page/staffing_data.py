"""The page's data on operators, tools and ovens."""

from collections.abc import Mapping
from typing import Any

from tsga.report.page.plant_data import calendars_data, downtime_record
from tsga.report.plan.plan import Plan
from tsga.report.plan.staffing import Duty
from tsga.report.plan.steps import Step


def staffing_data(plan: Plan, places: Mapping[Step, int]) -> dict[str, Any]:
    """`places` are the steps' among the bookings."""
    calendars = list(dict.fromkeys(duty.helper.calendar for duty in plan.duties))
    return {
        "calendars": calendars_data(plan, calendars),
        "helpers": [
            {
                "name": duty.helper.name,
                "kind": duty.kind,
                "calendar": calendars.index(duty.helper.calendar),
                "busy": plan.timescale.number(duty.busy),
                "open": plan.timescale.number(duty.open),
                "bookings": [places[step] for step in duty.steps],
                "downtime": _absences(plan, duty),
            }
            for duty in plan.duties
        ],
        "hold_ups": [{"name": its.name, "text": its.text(plan.timescale)} for its in plan.hold_ups],
        "loads": [
            {
                "family": steps[0].family,
                "fullness": float(fullness),
                "bookings": [places[step] for step in steps],
            }
            for _, steps, fullness in plan.oven_loads
        ],
    }


def _absences(plan: Plan, duty: Duty) -> list[dict[str, Any]]:
    scopes = None, duty.helper.name, duty.helper.post
    return [downtime_record(row, plan.timescale) for row in plan.shop.plant.downtime if row.machine in scopes]
