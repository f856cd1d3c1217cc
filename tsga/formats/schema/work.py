"""The tables of what is to be made, and how far it has come."""

from tsga.formats.schema.columns import Column, Declared, Kind, Need, of_exports
from tsga.shop.model import Job, Operation
from tsga.shop.situation import Progress

_TERMS = (
    Column("quantity", Kind.AMOUNT, "How many pieces. It multiplies per_piece.", "1", (Job, "quantity")),
    Column("release", Kind.BEGINNING, "The order starts no sooner.", "the plan's start", (Job, "release")),
    Column("due", Kind.END, "When it should be complete.", "it is never late", (Job, "due")),
    Column("weight", Kind.AMOUNT, "How much its lateness counts, against the others'.", "1", (Job, "weight")),
    Column("after", Kind.NAMES, "Orders to be complete before this one starts.", "none", (Job, "after")),
)

ORDERS = Declared(
    "orders",
    "What to make. Without it, each product is made once.",
    Column("job", Kind.NAME, "The order's name or number.", need=Need.REQUIRED, or_else=("product",)),
    Column("product", Kind.NAME, "What is made, as in the routings.", "the order's name", (Job, "product")),
    *_TERMS,
    *of_exports(
        Column("line", Kind.NAME, "Tells the rows of one order apart.", "their products do"),
        Column("status", Kind.TEXT, "Finished and cancelled orders are not planned.", "open"),
        Column("pieces", Kind.AMOUNT, "How many are made already. Only the rest is planned.", "0"),
        Column("parent", Kind.NAMES, "The orders that wait for this one: the reverse of after.", "none"),
        Column("priority", Kind.TEXT, "The weight in words: low 0.5, normal 1, high 2, urgent 4.", "normal"),
    ),
)

ROUTINGS = Declared(
    "routings",
    "How each product is made: a row for each step, or for each machine that can do it.",
    *of_exports(
        Column(
            "job",
            Kind.NAME,
            "The order that these steps make, if each has its own.",
            need=Need.REQUIRED,
            or_else=("product", "route"),
        )
    ),
    Column("product", Kind.NAME, "What these steps make.", "the one above"),
    Column(
        "route", Kind.NAME, "Names each way to make the product. One is chosen for each order.", "one way"
    ),
    Column("operation", Kind.NAME, "The step: 10, 20, 30. Rows with one number are alternatives."),
    Column(
        "machine",
        Kind.NAME,
        "A machine, or a group of which one member is chosen. 'none' marks a step that only takes time.",
        need=Need.REQUIRED,
    ),
    Column(
        "duration",
        Kind.SPAN,
        "Time for the whole order. A step takes duration + setup + quantity x per_piece.",
        need=Need.REQUIRED,
        or_else=("per_piece", "setup"),
    ),
    Column("setup", Kind.SPAN, "Time to set up, once an order, whatever the machine did before.", "0"),
    Column("per_piece", Kind.SPAN, "Time for one piece.", "0", need=Need.VITAL, or_else=("duration",)),
    Column(
        "family",
        Kind.NAME,
        "Steps of one family, such as a colour or a material, need no changeover between them.",
        "the product",
        (Operation, "family"),
    ),
    Column(
        "wait", Kind.SPAN, "Time after the step that needs no machine or shift.", "0", (Operation, "wait")
    ),
    Column("unbroken", Kind.FLAG, "It cannot pause over a break or a night.", "no", (Operation, "unbroken")),
    Column(
        "needs", Kind.NAMES, "If steps may run in any order: those that come first, or -.", "the one before"
    ),
    Column("operator", Kind.NAME, "An operator or a skill.", "nobody", only_with=("operators", "operator")),
    Column(
        "attended",
        Kind.SPAN,
        "How much of its first work needs the operator, or the word setup.",
        "all of it",
        only_with=("operators", "operator"),
    ),
    Column(
        "tool", Kind.NAME, "Held from start to end.", "none", (Operation, "tool"), only_with=("tools", "tool")
    ),
    Column(
        "space",
        Kind.AMOUNT,
        "What a piece takes up in an oven.",
        "the whole step takes up 1",
        (Operation, "space"),
        only_with=("machines", "batch"),
    ),
    Column(
        "transfer",
        Kind.AMOUNT,
        "The next step may start once so many pieces are done.",
        "all must be",
        (Operation, "transfer"),
        only_with=("routings", "per_piece"),
    ),
    *of_exports(
        Column("sequence", Kind.NAME, "Orders the steps, where the operations' names do not."),
        Column("alternative", Kind.NAME, "Numbers a step's machines, or a product's routes."),
        Column("unit", Kind.TEXT, "The unit of the row's times."),
        Column("base_quantity", Kind.AMOUNT, "The time is for so many pieces.", "1"),
        Column("fixed", Kind.FLAG, "The time is for the whole order. In other rows it is for a piece.", "no"),
        Column("count", Kind.AMOUNT, "How many like machines there are.", "1"),
        Column("status", Kind.TEXT, "Finished and cancelled steps are not planned.", "open"),
        *_TERMS,
    ),
)

BOM = Declared(
    "bom",
    "The bill of materials. A component that has a routing and no orders is made for each order, before it.",
    *of_exports(
        Column("product", Kind.NAME, "What is assembled.", "the one above", need=Need.REQUIRED),
        Column("component", Kind.NAME, "What goes into it.", need=Need.REQUIRED),
        Column("quantity", Kind.AMOUNT, "How many go into one.", "1", need=Need.VITAL),
        Column("base_quantity", Kind.AMOUNT, "The quantity is for so many of the product.", "1"),
    ),
)

PROGRESS = Declared(
    "progress",
    "For planning again: what is done, running or pinned. With --as-planned, only the exceptions.",
    Column("job", Kind.NAME, "The order.", "", (Progress, "job"), Need.REQUIRED),
    Column("route", Kind.NAME, "The route that it took.", "worked out from the steps", (Progress, "route")),
    Column(
        "operation",
        Kind.NAME,
        "The step. Earlier ones count as done.",
        "",
        (Progress, "operation"),
        Need.REQUIRED,
    ),
    Column("machine", Kind.NAME, "Where it ran, or is to run.", "as planned", (Progress, "machine")),
    Column(
        "start",
        Kind.BEGINNING,
        "When it began; a time of day will do. A start after now pins the step, and 'free' takes a pin away.",
        "as planned",
        need=Need.REQUIRED,
        or_else=("end", "done", "pieces", "left", "scrap"),
    ),
    Column("end", Kind.END, "When it ended.", "it is running or pinned, unless ticked"),
    Column("done", Kind.FLAG, "x: it is done. no: it has not begun.", "", (Progress, "done")),
    Column(
        "pieces",
        Kind.AMOUNT,
        "Good pieces so far, or a share such as 50%. With an end and too few, the rest is planned.",
        lands=(Progress, "pieces"),
    ),
    Column("left", Kind.SPAN, "What it still needs, such as 90 min or 12 pieces.", "", (Progress, "left")),
    Column(
        "scrap",
        Kind.AMOUNT,
        "Pieces lost here, to be made again from the first step.",
        "0",
        (Progress, "scrap"),
    ),
    Column(
        "operator",
        Kind.NAME,
        "Who did it, or is to.",
        "as planned",
        (Progress, "operator"),
        only_with=("operators", "operator"),
    ),
    Column(
        "tool", Kind.NAME, "With which one.", "as planned", (Progress, "tool"), only_with=("tools", "tool")
    ),
)

PLAN = Declared(
    "plan",
    "The settings. Each is also a flag, which wins.",
    Column(
        "setting",
        Kind.NAME,
        "start: when the plan begins. unit: of every duration. objective: what to minimise. "
        "now: when planning again, nothing new starts before it.",
        need=Need.REQUIRED,
    ),
    Column(
        "value",
        Kind.TEXT,
        "start and now: a date and time. unit: seconds, minutes, hours or days. "
        "objective: makespan, tardiness, late-jobs, max-tardiness or flow-time.",
        need=Need.REQUIRED,
    ),
)
