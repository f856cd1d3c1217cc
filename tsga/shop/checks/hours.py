"""Work for which a machine's dated shifts leave no room."""

from datetime import date

from tsga.shop.calendars import calendars_of
from tsga.shop.model import Shop
from tsga.shop.schedule import Schedule
from tsga.shop.staffing.helpers import staff_of


def beyond_the_shifts(shop: Shop, schedule: Schedule) -> list[str]:
    """A line for each machine or operator that the schedule needs when its calendar has run out."""
    if not any(isinstance(shift.day, date) for shift in shop.plant.shifts):
        return []
    calendars = calendars_of(shop.plant, {booking.machine for booking in schedule.bookings})
    operators = staff_of(shop.plant).operators
    left_over: dict[str, list[str]] = {}
    for job, _, operation, machine, start, end, operator, _ in schedule.bookings:
        if start < end > calendars[machine].runs_out:
            left_over.setdefault(f"machine {machine}", []).append(f"job {job} operation {operation}")
        elif operator in operators and end > operators[operator].calendar.runs_out:
            left_over.setdefault(f"operator {operator}", []).append(f"job {job} operation {operation}")
    return [
        f"{who}: its shifts leave no room for {steps[0]}"
        + (f" and {len(steps) - 1:,} more" if len(steps) > 1 else "")
        + ". Give it more dates, or longer weekly shifts"
        for who, steps in left_over.items()
    ]
