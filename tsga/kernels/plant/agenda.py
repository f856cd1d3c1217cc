"""The nodes that a move has yet to time, as a heap. Those that it edited go first, then the earliest."""

from tsga.kernels.arrays import NEVER
from tsga.kernels.compiled import as_index, inner
from tsga.kernels.plant.ordering import end_of
from tsga.kernels.plant.plan import Plan


@inner
def call_for(plan: Plan, number: int, goes_first: bool) -> None:
    tally, agenda = plan.tally[0], plan.agenda
    if plan.awaited_in[number] == tally.move:
        return
    plan.awaited_in[number] = tally.move
    turn, free = end_of(plan, number) - NEVER * goes_first, as_index(tally.awaiting)
    tally.awaiting += 1
    while free and agenda[as_index((free - 1) >> 1)].turn > turn:
        parent = as_index((free - 1) >> 1)
        agenda[free], free = agenda[parent], parent
    agenda[free].turn, agenda[free].number = turn, number


@inner
def has_first_goers(plan: Plan) -> bool:
    return plan.agenda[0].turn < 0


@inner
def take_next(plan: Plan) -> int:
    tally, agenda = plan.tally[0], plan.agenda
    number = agenda[0].number
    plan.awaited_in[number] = 0
    tally.awaiting -= 1
    last, free = as_index(tally.awaiting), as_index(0)
    while 2 * free + 1 < last:
        child = as_index(2 * free + 1)
        child = as_index(child + (agenda[as_index(child + 1)].turn < agenda[child].turn))
        if agenda[child].turn >= agenda[last].turn:
            break
        agenda[free], free = agenda[child], child
    agenda[free] = agenda[last]
    return number
