"""A route's steps as a program gives them."""

from collections.abc import Iterable, Mapping, Set
from dataclasses import KW_ONLY, dataclass

from tsga.errors import InputError
from tsga.shop.builder.values import Durations, Label, Number, label, labels, optional_label
from tsga.shop.model import Operation, Option
from tsga.shop.ordering import with_needs

ByMachine = Mapping[str, Number] | Mapping[int, Number]


@dataclass(frozen=True)
class Step:
    """A step with more to it than a machine and a duration. It takes `duration + quantity * per_piece`.

    Attributes:
        machine: A machine, a group or "none"; or `{machine: duration, ...}` for alternatives.
        duration: The time that does not depend on the quantity, such as a set-up.
        per_piece: One number, or one for each machine.
        name: The operation's label. Default: its number within the route, from 1.
        family: What changeovers call it. Default: its product.
        wait: Time after it that needs no machine and no shift.
        unbroken: Whether it must fit in one stretch of open time.
        needs: The names of the steps that must come first, `()` for none. Default: the step before.
    """

    machine: Label | ByMachine
    duration: Number = 0
    _: KW_ONLY
    per_piece: Number | ByMachine = 0
    name: Label | None = None
    family: Label | None = None
    wait: Number = 0
    unbroken: bool = False
    needs: Label | Iterable[Label] | None = None


AnyStep = tuple[Label, Number] | ByMachine | Step


def operations_of(steps: Iterable[AnyStep], place: str, durations: Durations) -> tuple[Operation, ...]:
    if isinstance(steps, str | Mapping | Set) or not isinstance(steps, Iterable):
        raise InputError(f"{place}: the steps must be a list, such as [('saw', 5), ('mill', 20)]")
    operations: list[Operation] = []
    needs: list[tuple[str, ...] | None] = []
    problems: list[str] = []
    for count, step in enumerate(steps, 1):
        here = f"{place}, step {count}"
        try:
            if isinstance(step, Step):
                operations.append(_detailed(step, str(count), here, durations))
                needs.append(None if step.needs is None else labels(step.needs, f"{here}: what it needs"))
            else:
                operations.append(Operation(str(count), _options(step, here, durations)))
                needs.append(None)
        except InputError as error:
            problems += error.problems
    if problems or not operations:
        raise InputError(*problems or [f"{place} has no steps"])
    return with_needs(operations, needs, place)


def _detailed(step: Step, default_name: str, place: str, durations: Durations) -> Operation:
    if isinstance(step.machine, Mapping) and step.duration:
        raise InputError(f"{place}: with {{machine: duration}}, leave the step's own duration out")
    if step.unbroken not in (True, False):
        raise InputError(f"{place}: unbroken must be True or False, not {step.unbroken!r}")
    options = _options(
        step.machine if isinstance(step.machine, Mapping) else (step.machine, step.duration), place, durations
    )
    machines = [option.machine for option in options]
    given = step.per_piece if isinstance(step.per_piece, Mapping) else dict.fromkeys(machines, step.per_piece)
    rates = {label(name, f"{place}: a machine"): rate for name, rate in given.items()}
    if rates.keys() != set(machines):
        raise InputError(f"{place}: per_piece must name the step's machines: {', '.join(machines)}")
    per_piece = tuple(durations.rate(rates[name], place) for name in machines)
    return Operation(
        optional_label(step.name, f"{place}: the operation") or default_name,
        options,
        family=optional_label(step.family, f"{place}: the family"),
        wait=durations.ticks(step.wait, place, "wait"),
        unbroken=bool(step.unbroken),
        per_piece=per_piece if any(per_piece) else (),
    )


def _options(step: object, place: str, durations: Durations) -> tuple[Option, ...]:
    if isinstance(step, Mapping) and step:
        pairs = list(step.items())
    elif isinstance(step, tuple | list) and len(step) == 2:
        pairs = [(step[0], step[1])]
    else:
        raise InputError(
            f"{place}: expected (machine, duration), {{machine: duration}} or a Step, not {step!r}"
        )
    options: dict[str, Option] = {}
    for name, duration in pairs:
        machine = label(name, f"{place}: a machine")
        if machine in options:
            raise InputError(f"{place}: machine {machine} is listed twice")
        options[machine] = Option(machine, durations.ticks(duration, f"{place}, machine {machine}"))
    return tuple(options.values())
