"""A route's steps as a program gives them."""

from collections.abc import Iterable, Mapping, Set
from dataclasses import KW_ONLY, dataclass
from fractions import Fraction
from typing import Any

from tsga.errors import InputError
from tsga.shop.builder.values import Durations, Label, Number, label, labels, number, optional_label
from tsga.shop.model import Operation, Option
from tsga.shop.ordering import with_needs

ByMachine = Mapping[str, Number] | Mapping[int, Number]
ByOperator = Mapping[tuple[str, str], Number]  # and machine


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
        operator: An operator or a skill. Where times differ by operator, make `machine` a mapping
            `{(machine, operator): duration, ...}` instead.
        attended: How much of its first work needs the operator; "setup" is its `duration`. Default: all.
        tool: What it holds from start to end.
        space: What a piece takes up in an oven. Default: the whole step takes up 1.
        transfer: The next step may start once so many pieces are done.
    """

    machine: Label | ByMachine | ByOperator
    duration: Number = 0
    _: KW_ONLY
    per_piece: Number | ByMachine | ByOperator = 0
    name: Label | None = None
    family: Label | None = None
    wait: Number = 0
    unbroken: bool = False
    needs: Label | Iterable[Label] | None = None
    operator: Label | None = None
    attended: Number | str | None = None
    tool: Label | None = None
    space: Number | None = None
    transfer: Number | None = None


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
    options, operators = _staffed_options(step, place, durations)
    per_piece = tuple(durations.rate(rate, place) for rate in _rates(step, options, place))
    return Operation(
        optional_label(step.name, f"{place}: the operation") or default_name,
        options,
        family=optional_label(step.family, f"{place}: the family"),
        wait=durations.ticks(step.wait, place, "wait"),
        unbroken=bool(step.unbroken),
        per_piece=per_piece if any(per_piece) else (),
        operators=operators if any(operators) else (),
        attended=_attended(step, options, operators, place, durations),
        tool=optional_label(step.tool, f"{place}: the tool"),
        space=None if step.space is None else number(step.space, f"{place}: the space"),
        transfer=_transfer(step, place),
    )


def _rates(step: Step, options: tuple[Option, ...], place: str) -> list[Number]:
    machines = [option.machine for option in options]
    if not isinstance(step.per_piece, Mapping):
        return [step.per_piece] * len(options)
    given: Mapping[Any, Number] = step.per_piece
    if isinstance(step.machine, Mapping) and given.keys() == step.machine.keys():
        return [given[key] for key in step.machine]
    rates = {label(name, f"{place}: a machine"): rate for name, rate in given.items()}
    if rates.keys() != set(machines):
        raise InputError(f"{place}: per_piece must name the step's machines: {', '.join(machines)}")
    return [rates[name] for name in machines]


def _staffed_options(
    step: Step, place: str, durations: Durations
) -> tuple[tuple[Option, ...], tuple[str | None, ...]]:
    """And the operator of each."""
    given = step.machine if isinstance(step.machine, Mapping) else (step.machine, step.duration)
    if not (isinstance(given, Mapping) and any(isinstance(key, tuple) for key in given)):
        options = _options(given, place, durations)
        return options, (optional_label(step.operator, f"{place}: the operator"),) * len(options)
    pairs = [(*key, time) for key, time in given.items() if isinstance(key, tuple) and len(key) == 2]
    if step.operator is not None or len(pairs) < len(given):
        raise InputError(f"{place}: give every key as (machine, operator), and leave the step's operator out")
    options = tuple(_options((machine, time), place, durations)[0] for machine, _, time in pairs)
    return options, tuple(optional_label(operator, f"{place}: an operator") for _, operator, _ in pairs)


def _attended(
    step: Step,
    options: tuple[Option, ...],
    operators: tuple[str | None, ...],
    place: str,
    durations: Durations,
) -> tuple[int | None, ...]:
    if step.attended is None:
        return ()
    if not any(operators):
        raise InputError(f"{place}: attended needs an operator")
    ticks = None if step.attended == "setup" else durations.ticks(step.attended, place, "attended time")
    times = (option.ticks if ticks is None else ticks for option in options)
    return tuple(None if operator is None else time for operator, time in zip(operators, times, strict=True))


def _transfer(step: Step, place: str) -> Fraction | None:
    transfer = None if step.transfer is None else number(step.transfer, f"{place}: the transfer")
    if transfer == 0:
        raise InputError(f"{place}: the transfer must be above 0")
    return transfer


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
