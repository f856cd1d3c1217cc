"""Every row is accounted for."""

import random
from collections import Counter
from pathlib import Path

import pytest

from tests.support.reading import workbook_of
from tsga.formats.findings import Findings
from tsga.formats.reading import parse

HEADER = "job,operation,machine,duration"


def messy_table(rng):
    """Lines, what each of them is, and the (job, step, machine, time) that the real ones offer."""
    lines, offers = [], set()
    for job in range(rng.randint(1, 5)):
        for step in range(1, rng.randint(2, 5)):
            *machines, spare = rng.sample("PQRST", rng.randint(2, 5))
            for place, machine in enumerate(machines):
                offers.add((f"J{job}", str(step), machine, time := rng.randint(1, 99)))
                lines.append((f"J{job},{step},{machine},{time}", "alternative" if place else "step"))
                lines += [(lines[-1][0], "a repeat")] * (rng.random() < 0.1)
            lines += [(f"J{job},{step},{spare},0", "a 0 beside real times")] * (rng.random() < 0.2)
    strays = [
        (",,,", "blank"),
        (HEADER, "a repeated heading"),
        ("Total,,,70", "a total"),
        ("Checked on the first of May,,,", "a remark"),
    ]
    lines += rng.choices(strays, k=rng.randint(0, 6))
    rng.shuffle(lines)
    titles = [("Week 12,,,", "above the header")] * rng.randint(0, 2)
    return [*titles, (HEADER, "header"), *lines, ("End,1,P,1", "step")], offers | {("End", "1", "P", 1)}


def read(text, as_workbook):
    findings = Findings("shop")
    shop = parse(workbook_of(S=text) if as_workbook else text.encode(), Path("shop"), findings)
    findings.raise_errors()
    return shop, findings.facts["account"]


@pytest.mark.parametrize("seed", range(60))
def test_each_row_is_a_step_an_alternative_or_skipped_for_a_cause(seed):
    lines, offers = messy_table(random.Random(seed))
    shop, account = read("\n".join(line for line, _ in lines), as_workbook=seed % 6 == 0)
    kinds = Counter(kind for _, kind in lines if kind != "header")
    assert account.rows == len(lines) - 1 == account.used + sum(account.skipped.values())
    assert (account.steps, account.alternatives) == (kinds.pop("step"), kinds.pop("alternative", 0))
    assert account.used == account.steps + account.alternatives
    assert account.skipped == kinds
    assert offers == {
        (job.name, step.name, machine, ticks // 10**6)
        for job in shop.jobs
        for step in job.routes[0].operations
        for machine, ticks in step.options
    }


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize(
    ("header", "line"),
    [
        ("job,O1,O2", '{},"(P,{})","(Q,{})"'),
        ("job,machine 1,time 1,machine 2,time 2", "{},P,{},Q,{}"),
        ("job,route", "{},P[{}] -> Q[{}]"),
        ("job,M1,M2", "{},{},{}"),
    ],
)
def test_so_is_each_row_that_holds_a_whole_route(header, line, seed):
    rng = random.Random(seed)
    times = [(rng.randint(1, 99), rng.randint(1, 99)) for _ in range(rng.randint(2, 8))]
    strays = rng.choices([",", header, "Total,"], k=rng.randint(0, 3))
    lines = [line.format(f"J{number}", *its) for number, its in enumerate(times)]
    for stray in strays:
        lines.insert(rng.randint(1, len(lines)), stray)
    shop, account = read("\n".join([header, *lines]), as_workbook=False)
    assert (account.rows, account.used, sum(account.skipped.values())) == (
        len(lines),
        len(times),
        len(strays),
    )
    assert [step.least_ticks // 10**6 for step in shop.operations()] == [
        time for its in times for time in its
    ]


def test_in_words():
    _, account = read(f"{HEADER}\nA,1,L1|L2,3\n\nA,2,Saw,1\n", as_workbook=False)
    assert str(account) == "3 rows gave 2 steps and 1 alternative machine, 1 skipped (blank: 1)"
