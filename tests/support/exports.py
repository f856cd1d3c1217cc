"""Small exports, as CSV text by title, and what was read of them in a few words."""

from tests.support.plant_files import problems_in, read_tables
from tsga.shop.calendars import calendars_of

STEPS = (
    "Item,Operation,Workstation,Time per piece (min)\nHub,Turn,Lathe,10\nHub,Pack,Table,1\nLid,Press,Press,2"
)
MONDAY = "2027-03-01"


def shop_of(tables, **options):
    """Nothing may be left out."""
    return read_tables({"operations": STEPS} | tables, strict=True, **options)[0]


def left_out_of(tables, **options):
    return "\n".join(read_tables({"operations": STEPS} | tables, **options)[0].left_out)


def refusal_of(tables, **options):
    return "\n".join(problems_in({"operations": STEPS} | tables, **options))


def jobs_in(shop):
    """As `W1: 3 Hub after W2`."""
    return [
        f"{job.name}: {float(job.quantity):g} {job.product or job.name}"
        + (f" after {', '.join(job.after)}" if job.after else "")
        for job in shop.jobs
    ]


def times_in(shop):
    """By job, as `Saw 5 > L1 3 | L2 4`, with its routes parted by `or`."""
    text = shop.plant.timescale.text
    return {
        job.name: " or ".join(
            " > ".join(" | ".join(f"{name} {text(ticks)}" for name, ticks in step.options) for step in steps)
            for _, steps in job.routes
        )
        for job in shop.jobs
    }


def hours_in(shop, machine="Lathe", days=2):
    """As `Mon 08:00-12:00`."""
    scale = shop.plant.timescale
    stretches = calendars_of(shop.plant, [machine])[machine].stretches(0, scale.ticks_in(days * 86_400))
    return ", ".join(
        f"{scale.date_at(begin):%a %H:%M}-{scale.date_at(end):%H:%M}" for begin, end in stretches
    )
