import json
import sys

import pytest

from tsga.cli.main import _run, app

PLANT = {
    "routings": "product,op,machine,setup,per_piece,wait\nNut,10,Lathe,15,2,60\n\nNut,20,Tapper,5,1,\n",
    "orders": "job,product,quantity,due\nW1,Nut,40,2027-01-04 08:00\nW2,Nut,10,2027-01-05 12:00\n",
    "machines": "machine,count,calendar\nLathe,2,days\nTapper,,\n",
    "shifts": "calendar,days,from,to\ndays,Mon-Fri,07:00,16:00\n",
    "downtime": "machine,from,to\nTapper,2027-01-06 08:00,2027-01-06 09:00\n",
    "plan": "setting,value\nstart,2027-01-04 06:00\nunit,minutes\n",
}


@pytest.fixture
def inspect(tmp_path, monkeypatch, capsys):
    for name, text in PLANT.items():
        (tmp_path / f"{name}.csv").write_text(text)

    def inspect(*flags):
        monkeypatch.setattr(sys, "argv", ["tsga", "inspect", str(tmp_path), *flags])
        assert _run(app, "tsga") == 0
        return capsys.readouterr().out

    return inspect


def test_a_plant_in_peoples_terms(inspect):
    text = " ".join(inspect("--objective", "tardiness").split())
    for part in (
        "Rows 3 rows gave 2 steps and 0 alternative machines, 1 skipped (blank: 1)",
        "Columns product, operation = 'op', machine, setup, per_piece, wait",
        "orders: 2 rows of job, product, quantity, due",
        "Jobs 2 for 1 product (2 with a due date)",
        "Groups Lathe: Lathe 1, Lathe 2",
        "Calendars days: Mon-Fri 07:00-16:00 (2 machines) always open: Tapper",
        "Downtime Tapper: Wed 2027-01-06 08:00 to Wed 2027-01-06 09:00",
        "Start Mon 2027-01-04 06:00, with durations in minutes",
        "Bound to be late W1,",
        "Objective tardiness: the least time late",
        "W1 Nut 40 Mon 2027-01-04 08:00",
        "Lathe 1 (95) or Lathe 2 (95) [wait 60] > Tapper (45)",
    ):
        assert part in text


def test_a_plant_as_json(inspect):
    facts = json.loads(inspect("--json", "--objective", "tardiness"))
    assert facts["account"] == {"rows": 3, "used": 2, "steps": 2, "alternatives": 0, "skipped": {"blank": 1}}
    assert (facts["start"], facts["unit"], facts["format"]) == ("2027-01-04T06:00:00", "minutes", "folder")
    assert facts["calendars"] == {
        "days": {"shifts": ["Mon-Fri 07:00-16:00"], "machines": ["Lathe 1", "Lathe 2"]}
    }
    # W1 waits an hour for the shift, then takes 95 + 60 + 45 minutes, and was due after 120.
    assert (facts["lower_bound"], facts["value_bound"], facts["late_even_alone"]) == (260, 140, ["W1"])


@pytest.mark.parametrize(
    ("typed", "shown"), [("2027-01-05", "Tue 2027-01-05 "), ("2027-01-05 23:59", "Tue 2027-01-05 23:59")]
)
def test_a_due_date_is_shown_as_it_was_typed(inspect, tmp_path, typed, shown):
    (tmp_path / "orders.csv").write_text(f"job,product,quantity,due\nW1,Nut,40,{typed}\n")
    text = " ".join(inspect().split())
    assert f"W1 Nut 40 {shown}" in text and "2027-01-06 00:00" not in text
