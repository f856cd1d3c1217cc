"""A seeded plant that a planner would recognise: busy, but not hopelessly so."""

from collections import Counter
from datetime import date, timedelta
from math import ceil
from random import Random
from typing import Any, NamedTuple

from tsga.shop.builder import ShopBuilder, Step
from tsga.shop.generator.departments import DEPARTMENTS, MATERIALS, MINUTES_A_DAY, SHIFTS, Department
from tsga.shop.generator.sizes import check_sizes
from tsga.shop.generator.staffing import OVEN, OVEN_HOLDS, add_helpers, needs_of
from tsga.shop.model import Shop

FIRST_MONDAY = date(2027, 1, 4)
DAY_MINUTES = 1440
ORDERS_A_PRODUCT = 3
MEAN_STEPS = 5
ASSEMBLY_SHARE = 0.1
ARRIVAL_SHARE = 0.7  # of the time that the busiest department needs, during which orders arrive


class _Visit(NamedTuple):
    department: Department
    setup: int
    per_piece: int

    def minutes(self, quantity: int) -> int:
        return self.setup + quantity * self.per_piece

    def days(self, quantity: int) -> float:
        department = self.department
        return self.minutes(quantity) / MINUTES_A_DAY[department.calendar] + department.wait / DAY_MINUTES


class _Order(NamedTuple):
    product: str
    quantity: int
    visits: list[_Visit]  # of its first route


def generate_plant(
    jobs: int = 40,
    machines: int | None = None,
    *,
    routes: int = 2,
    operations: int | None = None,
    seed: int = 0,
    staffed: bool = False,
) -> Shop:
    """`jobs` orders for products of up to `routes` routes, with about `operations` steps in each."""
    machines = max(len(DEPARTMENTS), round(2 * max(0, jobs) ** 0.5)) if machines is None else machines
    steps = MEAN_STEPS if operations is None else operations
    check_sizes(jobs, machines, routes, steps, max(1, machines // len(DEPARTMENTS)), seed)
    chance = Random(seed)
    departments = DEPARTMENTS[:machines]
    builder = ShopBuilder(
        f"plant-{jobs}x{machines}-seed{seed}",
        start=f"{FIRST_MONDAY} 06:00",
        unit="minutes",
        objective="tardiness",
    )
    products = {
        f"P-{101 + number}": [_route(departments, steps, chance) for _ in range(chance.randint(1, routes))]
        for number in range(ceil(jobs / ORDERS_A_PRODUCT))
    }
    for product, its_routes in products.items():
        material = chance.choice(MATERIALS)
        for number, visits in enumerate(its_routes, 1):
            following = [*(visit.department for visit in visits[1:]), None]
            its_steps = [
                _step(place, visit, material, needs_of(visit.department, then, material) if staffed else {})
                for place, (visit, then) in enumerate(zip(visits, following, strict=True), 1)
            ]
            builder.add_route(product, its_steps, f"R{number}")
    orders = [
        _Order(product, 5 * chance.randint(1, 12), products[product][0])
        for product in chance.choices(list(products), k=jobs)
    ]
    days = _equip(builder, departments, machines, orders, staffed, chance)
    _order(builder, orders, days, chance)
    return builder.build()


def _route(departments: tuple[Department, ...], steps: int, chance: Random) -> list[_Visit]:
    length = chance.randint(steps - steps // 3, steps + steps // 3)
    passed = chance.sample(departments, length, counts=[ceil(length / len(departments))] * len(departments))
    passed.sort(key=lambda department: department.stage)
    return [_Visit(at, 5 * (chance.randint(*at.setup) // 5), chance.randint(*at.per_piece)) for at in passed]


def _step(number: int, visit: _Visit, material: str, needs: dict[str, Any]) -> Step:
    at, setup, per_piece = visit
    return Step(
        at.name,
        setup,
        per_piece=per_piece,
        name=10 * number,
        family=material,
        wait=at.wait,
        unbroken=at.unbroken,
        **needs,
    )


def _equip(
    builder: ShopBuilder,
    departments: tuple[Department, ...],
    machines: int,
    orders: list[_Order],
    staffed: bool,
    chance: Random,
) -> int:
    """Each machine goes where the load is heaviest. Returns the working days that the busiest then need."""
    load: Counter[Department] = Counter()
    for _, quantity, visits in orders:
        for visit in visits:
            load[visit.department] += visit.minutes(quantity) + visit.department.changeover // 2
    counts = Counter(departments)

    def days_of_work(department: Department) -> float:
        return load[department] / counts[department] / MINUTES_A_DAY[department.calendar]

    for _ in range(machines - len(departments)):
        counts[max(departments, key=days_of_work)] += 1
    days = ceil(max(map(days_of_work, departments)))

    for calendar in dict.fromkeys(department.calendar for department in departments):
        for shift in SHIFTS[calendar]:
            builder.add_shift(calendar, *shift)
    for department, count in counts.items():
        for number in range(1, count + 1):
            machine = f"{department.name} {number}"
            batch = OVEN_HOLDS if staffed and department.name == OVEN else None
            builder.add_machine(machine, group=department.name, calendar=department.calendar, batch=batch)
            if chance.random() < 0.2:
                serviced = _working_day(chance.randrange(days))
                builder.add_downtime(f"{serviced} 08:00", f"{serviced} 12:00", machine=machine)
        if department.changeover:
            builder.add_changeover("*", "*", department.changeover, machine=department.name)
    if staffed:
        add_helpers(builder, counts)
    holiday = _working_day(1 + chance.randrange(days))
    builder.add_downtime(holiday, holiday)
    return days


def _order(builder: ShopBuilder, orders: list[_Order], days: int, chance: Random) -> None:
    """Each is promised for a little after it could be done alone. An assembly follows the two before it."""
    arrivals = sorted(max(0, round(chance.uniform(-0.2, ARRIVAL_SHARE) * days)) for _ in orders)
    parts: dict[str, int] = {}  # those that no assembly has taken, with the days by which they could be done
    for number, ((product, quantity, visits), arrival) in enumerate(zip(orders, arrivals, strict=True), 1001):
        taken = (
            dict(parts.popitem() for _ in range(2))
            if len(parts) > 1 and chance.random() < ASSEMBLY_SHARE
            else {}
        )
        alone = sum(visit.days(quantity) for visit in visits)
        done = max([arrival, *taken.values()]) + ceil(alone)
        parts[f"WO-{number}"] = done
        builder.add_order(
            f"WO-{number}",
            product,
            quantity=quantity,
            release=_working_day(arrival),
            due=_working_day(done + chance.randint(0, 1 + days // 5)),
            weight=chance.choice([1, 1, 2, 2, 4]),
            after=sorted(taken),
        )


def _working_day(count: int) -> date:
    weeks, days = divmod(count, 5)
    return FIRST_MONDAY + timedelta(weeks=weeks, days=days)
