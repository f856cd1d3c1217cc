"""The six things that a planner does on the page."""

import re
import subprocess

from playwright.sync_api import expect

import tsga
from tests.support.board import add, load_crowded_plant, plan_of, rows_of, steps_of, write_files
from tsga.formats.plant_writing.likeness import first_difference

ROW_HEIGHT = 34
ROUTINGS = "product,operation,machine,per_piece (min)\nHub,10,Saw,2\nLid,10,Saw,1\n"


def wait_for_rows(board, table, holds):
    board.wait_until(lambda _: holds(rows_of(board, table)))


def test_files_are_understood_corrected_by_menu_and_dropped_again_tomorrow(board, open_page, tmp_path):
    ui = open_page(board)
    orders = "order,product,quantity,Zqx\nA,Hub,10,2027-03-03\n"
    ui.drop_files(*write_files(tmp_path, routings=ROUTINGS, orders=orders).iterdir())
    ui.expect("#import-verdict", "1 part would be left out")
    ui.page.get_by_label("orders, Zqx").select_option("due")
    ui.expect("#import-verdict", "Nothing is left out")
    with ui.page.expect_download() as download:
        ui.press("Save the mapping")
    assert 'due = "Zqx"' in download.value.path().read_text()
    ui.press("Take them in")
    ui.expect("#plan-notices", "Press Plan")

    ui.drop_files(*write_files(tmp_path, orders=orders + "B,Lid,5,2027-03-04\n").iterdir())
    ui.expect("#import-changes", "Orders: 1 new")
    ui.press("Take them in")
    ui.open_table("Orders")
    expect(ui.cell(2, "due")).to_have_text("2027-03-04")


def test_the_grid_takes_typing_and_pasting_and_shows_an_error_at_its_cell(board, open_page):
    ui = open_page(board)
    ui.open_table("Orders")
    ui.cell(6, "job").click()
    ui.paste('WO-6\tShaft\t10\r\n"WO ""7"""\tHousing\tfew\r\n')
    expect(ui.cell(7, "quantity")).to_have_class(re.compile("error"))
    ui.press(re.compile("'few'"), "#problems")
    ui.expect("#cell-note", "orders, row 7, quantity")
    ui.page.keyboard.type("12\n")
    expect(ui.page.locator("#problems")).to_be_hidden()
    assert rows_of(board, "orders")[6] == {"job": 'WO "7"', "product": "Housing", "quantity": "12"}

    ui.page.fill("#find-rows", "WO-6")
    ui.cell(1, "job").click()
    ui.press("Delete row")
    wait_for_rows(board, "orders", lambda rows: [row["job"] for row in rows[4:]] == ["WO-5", 'WO "7"'])
    ui.page.keyboard.press("Control+z")
    expect(ui.cell(1, "job")).to_have_text("WO-6")


def test_two_tabs_do_not_overwrite_each_other_unseen(board, open_page):
    ui = open_page(board)
    ui.open_table("Orders")
    ui.cell(1, "quantity").click()
    ui.page.keyboard.type("7")
    board.edit("rows", splices=[{"table": "orders", "at": 0, "remove": 1}])
    ui.page.keyboard.press("Enter")
    ui.expect("#toast", "this edit was not made")
    expect(ui.cell(1, "quantity")).to_have_text("60")
    add(board, "orders", {"job": "WO-9", "product": "Shaft"})
    ui.expect("#toast", "changed elsewhere")
    expect(ui.cell(5, "job")).to_have_text("WO-9")


def test_a_search_shows_live_is_found_again_after_a_reload_and_keeps_its_best(board, open_page):
    load_crowded_plant(board)
    ui = open_page(board)
    ui.page.select_option("#seconds", "600")
    ui.press("Plan", "#bar")
    ui.expect("#summary", "Late orders")
    first = ui.page.inner_text("#summary")
    ui.page.reload()
    expect(ui.page.locator("#go")).to_have_text("Stop")
    ui.expect("#summary", "Late orders")
    expect(ui.page.locator("#summary")).not_to_have_text(first, use_inner_text=True)
    ui.open_table("Machines")
    ui.go_to("Plan")
    seen = board.call(f"plans/{board.call('board')['search']['plan']}/chart")["verdict"]["value"]
    ui.press("Stop")
    ui.expect("#status", "late order")
    assert plan_of(board)["outcome"] == "stopped" and plan_of(board)["summary"]["value"] <= seen


def test_a_step_is_dragged_to_pin_it_and_an_impossible_drop_says_why(planned, open_page):
    ui = open_page(planned)
    x, y = ui.spot_of("WO-4", "10")
    ui.drag((x, y), (x, y + ROW_HEIGHT * (1 if y < ui.spot_of("WO-4", "30")[1] else -1)))
    ui.expect("#toast", "only Saw can do it")
    x, y = ui.spot_of("WO-3", "10")
    ui.drag((x, y), (x + 25, y))
    ui.expect("#chart-says", "WO-3 step 10 is pinned to Bench")
    (pin,) = rows_of(planned, "progress")
    assert pin["start"] > steps_of(planned)["WO-3", "10"]["start_at"].replace("T", " ")
    ui.planned(stop=True)
    assert steps_of(planned)["WO-3", "10"]["start_at"].replace("T", " ").startswith(pin["start"])
    ui.expect("#changes", "WO-3")
    ui.press("Unpin")
    wait_for_rows(planned, "progress", lambda rows: not rows)


def test_the_keyboard_pins_a_step_too(planned, open_page):
    ui = open_page(planned)
    ui.page.fill("#find-job", "WO-3")
    ui.page.focus("#chart")
    for key in ("Enter", "Enter", "ArrowRight", "Enter"):
        ui.page.keyboard.press(key)
    ui.expect("#chart-says", "WO-3 step 10 is pinned")
    ui.page.keyboard.press("Delete")
    ui.expect("#chart-says", "free again")


def test_a_machine_is_marked_down_on_the_chart_and_the_replan_shows_what_moved(planned, open_page):
    ui, machine = open_page(planned), steps_of(planned)["WO-1", "20"]["machine"]
    x, y = ui.spot_of("WO-1", "20")
    ui.press("Mark down or absent")
    ui.drag((x, y), (x + 60, y))
    expect(ui.page.locator("#dialog [name=machine]")).to_have_value(machine)
    ui.fill("#dialog", from_="2027-01-04T07:00", to="2027-01-04T06:00", reason="Spindle")
    ui.press("Mark it")
    ui.expect("#dialog", "must end after it begins")
    ui.fill("#dialog", to="2027-01-12T07:00")
    ui.press("Mark it")
    ui.expect("#status", "Edited since")
    ui.planned(stop=True)
    assert machine not in {step["machine"] for step in steps_of(planned).values()}
    ui.expect("#changed-steps", f"{machine} →")


def test_the_morning_is_ticked_off_and_corrected_on_a_tablet(planned, open_page):
    ui = open_page(planned, 768, has_touch=True)
    ui.go_to("Morning")
    expect(ui.page.locator("[name=now]")).to_have_value("2027-01-05T07:00")
    ui.press("Begin the morning")
    ui.page.get_by_label("WO-2 step 10", exact=True).tap()
    ui.expect("#ticked", "1 of")
    ui.press("Correct WO-1 step 10")
    ui.fill("#dialog", state="running", left="lots")
    ui.press("Save", "#dialog")
    ui.expect("#dialog", "'lots'")
    ui.fill("#dialog", left="1 h")
    ui.press("Save", "#dialog")
    expect(ui.page.locator("#dialog")).to_be_hidden()
    ui.page.reload()
    ui.expect("#ticked", "2 of")
    assert ui.page.evaluate("document.documentElement.scrollWidth") == 768
    ui.planned(lambda: ui.press("Tick the rest and replan"), stop=True)
    steps = steps_of(planned)
    assert steps["WO-1", "10"]["end_at"] == "2027-01-05T08:00:00" <= steps["WO-1", "20"]["start_at"]


def test_what_ifs_are_compared_and_adopted_or_dropped(planned, open_page):
    ui = open_page(planned)
    ui.go_to("Ask")
    ui.press("We get another machine")
    ui.fill("#dialog", like="Mill")
    ui.planned(lambda: ui.press("Plan it"))
    ui.expect("#comparison", "became on time")
    copy = planned.call("board")["scenarios"][1]["id"]
    assert "New Mill" in {step["machine"] for step in steps_of(planned, copy).values()}
    ui.press("Drop")

    ui.press("We work a Saturday")
    ui.planned(lambda: ui.press("Plan it"))
    ui.expect("#comparison", "Saturday, against the plant")
    assert plan_of(planned)["summary"]["late"] == 1
    ui.press("Adopt")
    expect(ui.page.locator("#scenario")).to_be_hidden()
    assert (plan_of(planned)["summary"]["late"], rows_of(planned, "shifts")[-1]["days"]) == (0, "2027-01-09")


def test_a_date_is_promised_with_who_would_pay_for_a_sooner_one(planned, open_page):
    ui = open_page(planned)
    ui.go_to("Ask")
    ui.fill("#promise", product="Housing", quantity="80", job="WO-6")
    ui.press("Find the dates")
    ui.expect(".offer:nth-child(2)", "would pay for that")
    harmless, first = (text[4:] for text in ui.page.locator(".offer > b").all_inner_texts())
    assert first < harmless
    ui.planned(lambda: ui.press("Add WO-6", ".offer:nth-child(2)"), stop=True)
    assert steps_of(planned)["WO-6", "20"]["end_at"][:10] <= first[:10]


def test_lists_are_printed_files_downloaded_and_an_earlier_plan_reopened(
    planned, open_page, template, tmp_path
):
    ui, first = open_page(planned), plan_of(planned)["plan"]
    ui.go_to("Hand out")
    with ui.page.expect_download() as download:
        ui.page.click("#plant-xlsx")
    assert first_difference(tsga.read(template), tsga.read(download.value.path())) is None
    with ui.page.expect_download() as download:
        ui.page.click("#schedule-csv")
    assert len(download.value.path().read_text().splitlines()) == 1 + len(steps_of(planned))

    planned.edit("example")
    ui.expect("#status", "Not planned yet")
    ui.planned(stop=True)
    ui.go_to("Hand out")
    ui.page.evaluate("window.print = () => {}")
    headings = {}
    for kind in ("machine", "operator"):
        ui.press(f"Print lists by {kind}")
        ui.page.pdf(path=tmp_path / "lists.pdf")
        text = subprocess.run(
            ["pdftotext", tmp_path / "lists.pdf", "-"], capture_output=True, text=True
        ).stdout
        headings[kind] = {page.splitlines()[0] for page in text.split("\f")[:-1]}
        assert {"machine": "Lathe 1", "operator": "Hand on days 1"}[kind] in headings[kind]
    names = planned.call("scenarios/main")["names"]
    assert all(headings[kind] <= set(names[kind]) for kind in headings)

    while not (entry := ui.page.locator("#earlier-plans li", has_text=f"Plan {first} ·")).count():
        ui.press("Show more", "#earlier-plans")
    entry.get_by_role("button").click()
    ui.expect("#size", "5 orders")
    ui.press("Go back to this plan")
    ui.expect("#status", f"Plan {first} ·")
    assert len(rows_of(planned, "orders")) == 5


def test_names_stay_text_and_a_shop_without_dates_is_planned_too(board, open_page, tmp_path):
    name = "<img src=x onerror=alert(1)>"
    write_files(tmp_path, routings=f"job,machine,duration\n{name},{name},4\nB,{name},3\n")
    ui = open_page(board)
    ui.drop_files(tmp_path / "routings.csv")
    ui.press("Take them in")
    ui.expect("#plan-notices", "Press Plan")
    ui.planned()
    ui.expect("#summary", name)
    for screen in ("Morning", "Ask", "Hand out"):
        ui.go_to(screen)
    ui.open_table("Routings")
    expect(ui.cell(1, "job")).to_have_text(name)
    assert ui.page.locator("img").count() == 0
