"""What each column means, for the note on its header."""

_MACHINE_OR_ALL = "A machine or a group. Blank: all machines."

NOTES = {
    "orders": {
        "job": "The order's name or number. Each order has one row.",
        "product": "What is made, as named in Routings. Blank: the product that has the order's name.",
        "quantity": "How many pieces. It multiplies per_piece in Routings. Blank: 1.",
        "release": "The order starts no sooner. A date alone means that day's beginning. "
        "Blank: the plan's start.",
        "due": "When it should be complete. A date alone means that day's end. Blank: it is never late.",
        "weight": "How much its lateness counts: 3 counts three times as much as 1. Blank: 1.",
        "after": "Orders that must be complete before this one starts, such as its parts. "
        "Separate them with ;",
    },
    "routings": {
        "job": "The order that these steps make.",
        "product": "What these steps make. Each step has a row, or a row for each machine that can do it.",
        "route": "If a product can be made in several ways, give each way a name. "
        "One is chosen for each order.",
        "operation": "The step's number: 10, 20, 30. "
        "Rows with the same number are alternatives, and one is chosen.",
        "machine": "A machine, or a group from Machines, of which one member is chosen. "
        "'none' marks a step that only takes time, such as outside work.",
        "duration": "Time for the whole order, whatever its quantity, in the unit set in Plan. "
        "A step takes duration + setup + quantity x per_piece.",
        "setup": "Time to set the step up, once for each order. "
        "What depends on the step before goes in Changeovers.",
        "per_piece": "Time for one piece.",
        "family": "Steps of one family, such as a colour or a material, need no changeover between them. "
        "Blank: the product.",
        "wait": "Time after the step that needs no machine and no shift: cooling, drying, transport.",
        "unbroken": "'yes' if the step cannot pause over a break or a night. Blank: it can.",
        "needs": "Only if steps may run in any order: the operations that must come first, separated by ; "
        "or - for none. Blank: the step before.",
    },
    "machines": {
        "machine": "The machine's name, as in Routings. List them all: one that is not here is always open.",
        "group": "A name for machines that can do the same work. Routings may use it in place of a machine.",
        "count": "For like machines: 3 makes Lathe a group of Lathe 1, Lathe 2 and Lathe 3. "
        "'unlimited' is for a subcontractor, who has no queue. Blank: 1.",
        "calendar": "Its working hours, as named in Shifts. Separate several with ; Blank: always open.",
    },
    "shifts": {
        "calendar": "A name for these working hours. Give it a row for each stretch between breaks.",
        "days": "The days on which the shift begins: Mon-Fri, or Mon; Wed, or daily. "
        "For overtime, a date or a range of dates: 2027-01-09..2027-01-10.",
        "from": "When the shift begins: 07:00.",
        "to": "When it ends: 16:00, or 24:00. If this is not after 'from', the shift ends on the next day.",
    },
    "downtime": {
        "machine": _MACHINE_OR_ALL,
        "from": "Closed from this date and time, whatever the shifts say. "
        "A date alone means that day's beginning.",
        "to": "Closed until then. "
        "A date alone means that day's end, so a holiday has its date in both columns.",
        "reason": "Why, such as a broken spindle. The report names it where it makes an order late.",
    },
    "changeovers": {
        "machine": _MACHINE_OR_ALL,
        "from": "The family of the step before. "
        "* is any other family, and (first) a machine that has done nothing.",
        "to": "The family of the next step. * is any other family.",
        "duration": "Working time between the two steps. The most specific row counts. With no row it is 0.",
    },
    "progress": {
        "job": "Fill this sheet in only to plan again: a row for each step that is done, running or pinned. "
        "With --as-planned, only for those that did not go as planned.",
        "route": "The route that the order took. Blank: it is worked out from the steps.",
        "operation": "The step, as named in Routings. Earlier steps of the order count as done.",
        "machine": "Where it ran, or is to run. Blank: as planned.",
        "start": "When it began; a time of day will do. A start after 'now' pins the step to that time, "
        "and 'free' takes a pin away. Blank: as planned.",
        "end": "When it ended. With no end and no tick, it is still running, or pinned.",
        "done": "x: it is done, at the planned times unless others are given. no: it has not begun.",
        "pieces": "Good pieces so far, or a share such as 50%. "
        "With an end and fewer than ordered, the rest is planned as new work.",
        "left": "What a running step still needs: working time, such as 90 min, or such as 12 pieces.",
        "scrap": "Pieces that were lost at this step. They are made again from the first step.",
    },
    "plan": {
        "setting": "start: when the plan begins. unit: of every duration. objective: what to minimise. "
        "now: when planning again, nothing new starts before it.",
        "value": "start and now: a date and time. unit: seconds, minutes, hours or days. "
        "objective: makespan, tardiness, late-jobs, max-tardiness or flow-time.",
    },
}
