"""A whole week on the example, with no terminal after the first command."""

import re
from contextlib import closing

from playwright.sync_api import expect

import tsga
from tests.support.board import plan_of, rows_of, steps_of
from tsga.bench.board.client import BoardClient
from tsga.runs.earlier import settled
from tsga.runs.reader import open_run
from tsga.shop.verifier import violations


def morning(ui, day, correct=None):
    before = steps_of(ui.client)
    ui.go_to("Morning")
    expect(ui.page.locator("[name=now]")).to_have_value(re.compile(f"^{day}T0"))
    ui.fill("#morning-now", now=f"{day}T06:00")
    ui.press("Begin the morning")
    ui.expect("#ticked", "0 of")
    if correct:
        correct()
    ui.planned(lambda: ui.press("Tick the rest and replan"), stop=True)
    after = steps_of(ui.client)
    over = [key for key, step in before.items() if step["end_at"] < day]
    return [key for key in over if after.get(key) != before[key]]


def test_a_week(open_page, tmp_path):
    with closing(BoardClient(tmp_path / "works")) as board:
        ui = open_page(board)
        ui.press("Try the example plant")
        ui.expect("#plan-notices", "Press Plan")
        ui.planned(stop=True)
        assert morning(ui, "2027-01-05") == []

        ui.press("By operator")
        ui.press("Mark down or absent")
        ui.page.keyboard.press("Enter")
        ui.fill("#dialog", machine="Hand on days 1", from_="2027-01-05T06:00", to="2027-01-06T00:00")
        ui.press("Mark it")
        ui.expect("#status", "Edited since")
        ui.planned(stop=True)
        on_tuesday = [step for step in steps_of(board).values() if step["start_at"].startswith("2027-01-05")]
        assert on_tuesday and "Hand on days 1" not in {step["operator"] for step in on_tuesday}

        def scrap_a_piece():
            ui.page.locator(".ticks button").first.click()
            ui.fill("#dialog", scrap="1")
            ui.press("Save", "#dialog")
            ui.expect("#ticked", "1 of")
            expect(ui.page.locator("#dialog")).to_be_hidden()

        morning(ui, "2027-01-06", scrap_a_piece)
        ui.go_to("Ask")
        ui.fill("#promise", quantity="20", job="WO-2000")
        ui.press("Find the dates")
        ui.planned(lambda: ui.press("Add WO-2000"), stop=True)
        morning(ui, "2027-01-07")

        ui.go_to("Ask")
        ui.press("We work a Saturday")
        ui.planned(lambda: ui.press("Plan it"), stop=True)
        ui.press("Adopt")
        expect(ui.page.locator("#scenario")).to_be_hidden()
        morning(ui, "2027-01-08")

        ui.go_to("Hand out")
        with ui.page.expect_download() as download:
            ui.page.click("#plant-xlsx")
        run = open_run(board.folder / "plans" / f"{plan_of(board)['plan']:04}")
        shop = settled(tsga.read(download.value.path()))
        assert (len(shop.jobs), len(board.call("plans"))) == (53, 8)
        assert shop.situation.done == run.shop.situation.done and len(rows_of(board, "progress")) > 100
        assert violations(shop, run.schedule) == []
