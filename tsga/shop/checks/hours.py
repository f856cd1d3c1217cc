"""Work for which a machine's dated shifts leave no room."""

from datetime import date

from tsga.shop.calendars import calendars_of
from tsga.shop.model import Shop
from tsga.shop.schedule import Schedule


def beyond_the_shifts(shop: Shop, schedule: Schedule) -> list[str]:
    """A line for each machine that the schedule needs when its calendar has run out."""
    if not any(isinstance(shift.day, date) for shift in shop.plant.shifts):
        return []
    calendars = calendars_of(shop.plant, {booking.machine for booking in schedule.bookings})
    left_over: dict[str, list[str]] = {}
    for job, _, operation, machine, start, end in schedule.bookings:
        if start < end > calendars[machine].runs_out:
            left_over.setdefault(machine, []).append(f"job {job} operation {operation}")
    return [
        f"machine {machine}: its shifts leave no room for {steps[0]}"
        + (f" and {len(steps) - 1:,} more" if len(steps) > 1 else "")
        + ". Give it more dates, or longer weekly shifts"
        for machine, steps in left_over.items()
    ]
