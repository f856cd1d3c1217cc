"""Edits, and what the searches make of them."""

import pytest

import tsga
from tests.support.board import add, plan_of, refusal_of, rows_of, steps_of
from tsga.formats.plant_writing.likeness import first_difference
from tsga.runs.earlier import settled
from tsga.runs.reader import open_run

SATURDAY = {"calendar": "days", "days": "2027-01-09", "from": "07:00", "to": "12:00"}
BRIEF = 0.1  # seconds: a search then ends with its first schedule
TUESDAY = "2027-01-05 09:00"


def pin(board, job, operation, machine, start):
    return board.edit("pin", job=job, operation=operation, machine=machine, start=start)


def run_of(board):
    return open_run(board.folder / "plans" / f"{plan_of(board)['plan']:04}")


def downloaded(board, tmp_path):
    (path := tmp_path / "plant.xlsx").write_bytes(board.call("scenarios/main/plant.xlsx"))
    return tsga.read(path)


def test_edits_are_undone_and_redone_in_turn_and_a_new_one_ends_the_redoing(board):
    def names():
        return [row["job"] for row in rows_of(board, "orders")[5:]]

    for name in "AB":
        add(board, "orders", {"job": name, "product": "Shaft"})
    seen = [(board.edit(type), names())[1] for type in ("undo", "undo", "redo", "redo", "undo")]
    assert seen == [["A"], [], ["A"], ["A", "B"], ["A"]]
    add(board, "orders", {"job": "C", "product": "Shaft"})
    assert "nothing to redo" in refusal_of(409, board.edit, "redo")
    assert (names(), board.edit("undo")["redo"], names()) == (["A", "C"], "Edit the orders", ["A"])


def test_an_edit_on_an_old_revision_is_refused_unless_only_a_search_has_ended_since(board):
    seen = board.call("board")["revision"]
    board.plan(BRIEF)
    deleting = {"type": "rows", "splices": [{"table": "orders", "at": 4, "remove": 1}]}
    assert "has changed" in refusal_of(409, board.call, "edits", {"revision": seen, "edit": {"type": "undo"}})
    board.call("edits", {"revision": seen, "edit": deleting})
    assert "has changed" in refusal_of(409, board.call, "edits", {"revision": seen, "edit": deleting})
    assert len(rows_of(board, "orders")) == 4


def test_a_faulty_cell_is_kept_and_named_and_stops_the_planning(board):
    add(board, "orders", {"job": "A", "product": "Shaft", "quantity": "many"})
    (problem,) = board.call("scenarios/main")["problems"]
    assert [problem[key] for key in ("severity", "table", "row", "column")] == [
        "error",
        "orders",
        5,
        "quantity",
    ]
    assert refusal_of(422, board.call, "plans", {"seconds": 1}).startswith("orders, row 6, quantity: 'many'")


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        (("WO-1", "20", "Saw", "2027-01-07 08:00"), "only Lathe 1, Lathe 2 can do it"),
        (("WO-1", "10", "Saw", "2027-01-06 08:00"), "machine Saw is closed until Thu 2027-01-07 07:00"),
        (("WO-1", "20", "Lathe 1", "2027-01-04 08:00"), "must come first lasts until Mon 2027-01-04 10:10"),
        (("WO-4", "10", "Saw", "2027-01-04 08:00"), "not released until Tue 2027-01-05 00:00"),
        (("WO-1", "10", "Saw", "2027-01-04 06:00"), "must be later than now"),
        (("WO-3", "10", "Bench", "2027-01-04 13:00"), "the work that must come first"),
        (("WO-9", "10", "Saw", "2027-01-07 08:00"), "WO-9"),
    ],
)
def test_an_impossible_pin_is_refused_with_its_cause(planned, step, cause):
    assert cause in refusal_of(422, pin, planned, *step)
    assert rows_of(planned, "progress") == []


def test_a_pin_keeps_others_off_its_place_holds_in_the_plan_and_can_be_taken_away(planned):
    pin(planned, "WO-4", "10", "Saw", "2027-01-07 08:00")
    pin(planned, "WO-4", "10", "Saw", "2027-01-07 09:00")
    assert "pinned WO-4 step 10" in refusal_of(422, pin, planned, "WO-1", "10", "Saw", "2027-01-07 10:00")
    assert "WO-4 step 10 is pinned" in refusal_of(422, pin, planned, "WO-1", "10", "Saw", "2027-01-07 08:00")
    planned.plan(BRIEF)
    assert steps_of(planned)["WO-4", "10"]["start_at"] == "2027-01-07T09:00:00"
    planned.edit("unpin", job="WO-4", operation="10")
    assert planned.call("scenarios/main")["pins"] == []


def test_a_what_if_leaves_the_plant_alone_and_is_adopted_beside_the_plants_own_edits(planned):
    before = plan_of(planned)
    copy = planned.edit("copy", name="Saturday")["scenarios"][1]["id"]
    add(planned, "shifts", SATURDAY, scenario=copy)
    theirs = planned.plan(60, scenario=copy)
    assert (plan_of(planned), len(rows_of(planned, "shifts"))) == (before, 3)
    changes = planned.call(f"plans/{theirs['plan']}/changes?since={before['plan']}")
    assert (changes["late_before"], changes["late"]) == (1, 0)

    add(planned, "shifts", sunday := SATURDAY | {"days": "2027-01-10"})
    (main,) = planned.edit("adopt", copy)["scenarios"]
    assert rows_of(planned, "shifts")[3:] == [SATURDAY, sunday]
    assert (main["name"], main["plan"], main["is_edited"]) == ("The plant", theirs, True)


def tick_all(board):
    due = [step for step in board.call("scenarios/main/morning") if step["state"] != "next"]
    steps = [
        {"job": step["job"], "operation": step["operation"], "rows": [step["row"]]}
        for step in due
        if not step["reported"]
    ]
    if steps:
        board.edit("report", steps=steps)
    return due


@pytest.mark.parametrize(
    "correction",
    [
        {"start": "2027-01-04 07:00", "left": "5 h"},
        {"start": "2027-01-04 07:00", "end": "2027-01-04 09:00", "pieces": "60"},
        {"start": "2027-01-04 07:00", "end": "2027-01-04 11:00", "scrap": "20"},
        {"done": "no"},
    ],
)
def test_ticking_says_no_more_than_the_plan_did_and_the_workbook_holds_it_all(planned, correction, tmp_path):
    def expected():
        return [
            [step[key] for key in ("job", "operation", "state", "start")] + [step["row"].get("end")]
            for step in due()
        ]

    def due():
        return planned.call("scenarios/main/morning")

    planned.edit("now", now=TUESDAY)
    planned.edit("report", steps=[{"job": "WO-1", "operation": "10", "rows": [correction]}])
    for now in (TUESDAY, "2027-01-05 10:00", "2027-01-08 09:00"):
        planned.edit("now", now=now)
        unticked = expected()
        tick_all(planned)
        assert expected() == unticked
        planned.plan(BRIEF)
        ours, theirs = run_of(planned).shop, settled(downloaded(planned, tmp_path))
        assert (theirs.jobs, theirs.situation.done) == (ours.jobs, ours.situation.done)
        assert theirs.situation.running == ours.situation.running
        assert [
            its for its in planned.call("scenarios/main")["problems"] if its["severity"] != "warning"
        ] == []
    assert len(ours.situation.done) >= 4


def test_the_workbook_has_the_history_that_only_the_plan_knew(planned, tmp_path, template):
    assert first_difference(tsga.read(template), downloaded(planned, tmp_path)) is None
    planned.edit("now", now=TUESDAY)
    planned.plan(BRIEF)
    assert rows_of(planned, "progress") == []
    assert settled(downloaded(planned, tmp_path)).situation.done == run_of(planned).shop.situation.done != ()
    assert "cannot be before" in refusal_of(422, planned.edit, "now", now="2027-01-04 12:00")


def test_a_frozen_stretch_holds_when_a_rush_order_comes(planned):
    before = steps_of(planned)
    planned.edit("order", job="Rush", product="Shaft", quantity="10", due="2027-01-04", weight="100")
    planned.plan(2, freeze="1 d")
    after = steps_of(planned)
    frozen = [key for key, step in before.items() if step["start_at"] < "2027-01-05T07"]
    assert [after[key] for key in frozen] == [before[key] for key in frozen] != []
    assert len(run_of(planned).shop.situation.pinned) == len(frozen)
    assert "'soon'" in refusal_of(422, planned.plan, BRIEF, freeze="soon")


def test_a_promise_needs_a_fresh_plan_makes_the_parts_too_and_is_kept(planned):
    enquiry = {"product": "gearbox", "quantity": "5"}
    promise = planned.call("scenarios/main/promises", enquiry)
    offer = promise["harmless"]
    assert promise["notes"] == ["Its parts are made first, as those of WO-3 are."]
    assert offer["payers"] == [] and len(rows_of(planned, "orders")) == 5

    value = plan_of(planned)["summary"]["value"]
    planned.edit("order", **enquiry, due=offer["due"], weight=offer["weight"])
    added = [(row["product"], row["quantity"]) for row in rows_of(planned, "orders")[5:]]
    assert added == [("Shaft", "20"), ("Housing", "10"), ("Gearbox", "5")]
    assert "Plan first" in refusal_of(409, planned.call, "scenarios/main/promises", enquiry)
    assert planned.plan(BRIEF, offer=offer["offer"])["summary"]["value"] <= value
    assert steps_of(planned)[promise["job"], "10"]["end_at"][:10] <= offer["due"]


@pytest.mark.parametrize(
    ("enquiry", "cause"),
    [
        ({"product": "Shafts", "quantity": "5"}, "Shaft"),
        ({"product": "Shaft", "quantity": "0"}, "not a number above 0"),
        ({"product": "Shaft", "quantity": "NaN"}, "not a number above 0"),
        ({"product": "Shaft", "quantity": "5", "job": "wo-1"}, "already"),
    ],
)
def test_a_promise_that_makes_no_sense_is_refused(planned, enquiry, cause):
    assert cause in refusal_of(422, planned.call, "scenarios/main/promises", enquiry)
