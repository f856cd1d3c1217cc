"""A refusal offers only the `--column` flags that give a sound reading."""

import re

import pytest

from tests.support.reading import outline_of, problems_of


def hints_for(text):
    return re.findall(r"--column '([^']*)'", problems_of(text)[0])


@pytest.mark.parametrize(
    ("text", "hints"),
    [
        ("Job,Kone,Kesto\nA,Saw,3\n", ["machine=Kone", "duration=Kesto"]),
        ("Job,Machine,Price,Kesto\nA,Saw,9,3\n", ["duration=Kesto"]),
        ("Job,Machine,Rough time per unit\nA,Saw,3\n", ["per_piece=Rough time per unit"]),
        ("Job,Kone,Time\nA,7,3\n", []),
        ("Job,Op,Kone,Time\nA,1,Saw,3\nA,1,Saw,4\n", []),  # two times for one machine
    ],
)
def test_a_missing_column(text, hints):
    assert hints_for(text) == hints
    assert not hints or outline_of(text, columns=dict(hint.split("=") for hint in hints)) == "A: Saw 3"


@pytest.mark.parametrize("header", ["Min lot size", "Unit price", "Lead time", "Supplier", "Standard cost"])
@pytest.mark.parametrize(
    "text", ["Job,Machine,{}\nA,Saw,3\n", "Job,Time,{}\nA,4,3\n", "Job,Time,{}\nA,4,x\n"]
)
def test_other_data_is_never_offered_as_a_machine_or_a_time(text, header):
    assert "--column" not in problems_of(text.format(header))[0]


@pytest.mark.parametrize(
    ("rows", "hints"),
    [
        ("A,1,Weld,Bay,4\nA,1,Sew,Table,3\n", ["sequence=", "alternative=Operation"]),
        ("A,1,Weld,Bay,4\nA,1,Sew,Bay,3\n", ["sequence="]),
        # Without the sequence, packing would come first.
        ("A,2,Pack,Dock,1\nA,1,Weld,Bay,4\nA,1,Sew,Table,3\n", ["alternative=Operation"]),
    ],
)
def test_operations_under_one_number(rows, hints):
    assert hints_for(f"Job,Seq,Operation,Machine,Time\n{rows}") == hints


def test_labels_of_a_later_step_are_not_offered_as_routes_or_jobs():
    text = "Job,Op,Machine,Time,Side\nA,1,Saw,2,front\nA,2,B1,3,front\nA,2,B2,4,back\n"
    assert hints_for(text) == ["alternative=Side", "operation="]


def test_numbered_steps_are_not_offered_as_jobs():
    assert hints_for("ID,Op,Machine,Time\n1,10,Saw,2\n2,20,Mill,3\n") == []
    assert hints_for("ID,Machine,Time\n1,Saw,2\n2,Mill,3\n") == ["job=ID"]


def test_a_slip_elsewhere_is_reported_too_and_hides_no_hint():
    text = "Job,Seq,Operation,Machine,Time\nA,1,Weld,Bay,4\nA,1,Sew,Table,3\nB,1,Sew,Table,soon\n"
    assert hints_for(text) == ["sequence=", "alternative=Operation"]
    assert "'soon' is not a number" in problems_of(text)[1]
