"""The tables of the machines, and of when they can work."""

from tsga.formats.cells.weekdays import DAY_NAMES
from tsga.formats.schema.columns import Column, Declared, Kind, Need, of_exports
from tsga.shop.plant import Changeover, Downtime, Machine, Operator, Shift, Tool

MACHINES = Declared(
    "machines",
    "Which machines are alike, and when they work. One that is not listed is always open.",
    Column("machine", Kind.NAME, "Its name, as in the routings.", "", (Machine, "name"), Need.REQUIRED),
    Column("group", Kind.NAMES, "A step on a group runs on any one member.", "none", (Machine, "groups")),
    Column(
        "count",
        Kind.AMOUNT,
        "3 makes Lathe a group of Lathe 1 to Lathe 3. 'unlimited' is a subcontractor, with no queue.",
        "1",
        is_head_count=True,
    ),
    Column(
        "calendar", Kind.NAMES, "Its hours, as named in the shifts.", "always open", (Machine, "calendars")
    ),
    Column(
        "batch", Kind.AMOUNT, "Makes it an oven, of which one load holds so much.", "", (Machine, "batch")
    ),
    *of_exports(
        Column("days", Kind.DAYS, "The days of its own hours.", "daily"),
        Column("from", Kind.CLOCK, "When its own hours begin."),
        Column("to", Kind.CLOCK, "When they end."),
        Column("holidays", Kind.NAMES, "The lists of holidays or downtime that close it.", "none"),
        Column("alternatives", Kind.NAMES, "Machines that can take any of its steps.", "none"),
        Column("efficiency", Kind.AMOUNT, "At 80, 80% or 0.8, a step's time is divided by 0.8.", "100%"),
        Column("setup", Kind.SPAN, "Added to each of its steps.", "0"),
        Column("cleanup", Kind.SPAN, "Added to each of its steps too.", "0"),
    ),
)

OPERATORS = Declared(
    "operators",
    "The people whom steps need: a row for each post, or for several like ones.",
    Column("operator", Kind.NAME, "The post's name.", "", (Operator, "name"), Need.REQUIRED),
    Column("skills", Kind.NAMES, "A step may ask for any of these.", "none", (Operator, "skills")),
    Column(
        "count", Kind.AMOUNT, "2 makes Setter 1 and Setter 2.", "1", (Operator, "number"), is_head_count=True
    ),
    Column(
        "calendar",
        Kind.NAMES,
        "When it is manned. One that is handed from shift to shift spans them.",
        "always",
        (Operator, "calendars"),
    ),
)

TOOLS = Declared(
    "tools",
    "Moulds, fixtures and pallets, which a step holds from start to end.",
    Column("tool", Kind.NAME, "Its name.", "", (Tool, "name"), Need.REQUIRED),
    Column("count", Kind.AMOUNT, "2 makes Jig 1 and Jig 2.", "1", (Tool, "number"), is_head_count=True),
)

SHIFTS = Declared(
    "shifts",
    "Working hours: a row for each stretch between breaks.",
    Column(
        "calendar",
        Kind.NAME,
        "A name for these hours. With no such column they are every machine's.",
        "the one above",
        (Shift, "calendar"),
        Need.VITAL,
        ("machine",),
    ),
    Column(
        "days",
        Kind.DAYS,
        "On which it begins: Mon-Fri, or Mon; Wed, or daily. For overtime, 2027-01-09..2027-01-10.",
        need=Need.VITAL,
        or_else=DAY_NAMES,
    ),
    Column("from", Kind.CLOCK, "When it begins: 07:00.", "", (Shift, "opens"), Need.REQUIRED),
    Column(
        "to",
        Kind.CLOCK,
        "When it ends: 16:00, or 24:00. If this is not after 'from', it ends on the next day.",
        lands=(Shift, "closes"),
        need=Need.REQUIRED,
    ),
    *of_exports(
        Column("machine", Kind.NAMES, "Machines or groups, in place of a calendar.", "those above"),
        Column("period", Kind.TEXT, "A row that says break, lunch or closed takes its time away."),
        Column("break_from", Kind.CLOCK, "When a break within the row begins."),
        Column("break_to", Kind.CLOCK, "When it ends."),
        Column("hours", Kind.SPAN, "The row's working time. With 0, it opens nothing."),
        Column("enabled", Kind.FLAG, "With no, it opens nothing.", "yes"),
    ),
)

_SCOPE = Column("machine", Kind.NAME, "A machine or a group.", "all machines", need=Need.VITAL)
_TO = Column("to", Kind.END, "Closed until then.", "", (Downtime, "end"), Need.REQUIRED)

DOWNTIME = Declared(
    "downtime",
    "When machines are closed, whatever the shifts say.",
    _SCOPE._replace(
        help="A machine, a group, an operator or a tool.",
        blank="all",
        lands=(Downtime, "machine"),
        or_else=("list",),
    ),
    Column("from", Kind.BEGINNING, "Closed from then.", "", (Downtime, "begin"), Need.REQUIRED),
    _TO,
    Column(
        "reason", Kind.TEXT, "The report names it where it makes an order late.", "", (Downtime, "reason")
    ),
    *of_exports(Column("list", Kind.NAME, "Closes the machines that name this list or calendar.", "all")),
)

HOLIDAYS = Declared(
    "holidays",
    "More downtime, in which a date alone closes that day.",
    *of_exports(*(DOWNTIME.columns | {"to": _TO._replace(blank="that day", need=Need.OPTIONAL)}).values()),
)

CHANGEOVERS = Declared(
    "changeovers",
    "Working time between steps of two families. It may also be a grid, from each row to each column.",
    _SCOPE._replace(lands=(Changeover, "machine")),
    Column(
        "from",
        Kind.NAME,
        "The family of the step before. * is any other family, and (first) a machine that has done nothing.",
        lands=(Changeover, "before"),
        need=Need.REQUIRED,
    ),
    Column("to", Kind.NAME, "The family of the next step, or *.", "", (Changeover, "after"), Need.REQUIRED),
    Column(
        "duration",
        Kind.SPAN,
        "The most specific row counts. With no row it is 0.",
        lands=(Changeover, "ticks"),
        need=Need.REQUIRED,
    ),
)
