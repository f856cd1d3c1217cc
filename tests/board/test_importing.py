"""Dropped files, today and tomorrow."""

import tomllib

import pytest

import tsga
from tests.support.board import add, refusal_of, rows_of, write_files
from tsga.board.data.merging import merged
from tsga.board.data.tables import table_of
from tsga.formats.plant_writing.likeness import first_difference

ROUTINGS = (
    "product,operation,machine,per_piece (min)\nHub,10,Saw,2\nHub,20,Mill,3\nLid,10,Saw,1\nPin,10,Saw,1\n"
)
ORDERS = "order,product,quantity,Zqx\nA,Hub,10,2027-03-03\nB,Lid,20,2027-03-04\n"
START = {"plan": {"start": "2027-03-01 06:00"}}


def preview(board, upload, **asked):
    return board.call(f"uploads/{upload}/preview", asked)


def changes_in(seen):
    return {its["table"]: its["lines"] for its in seen["changes"]}


def take_in_with_due_dates(board, folder):
    upload = board.upload(write_files(folder, routings=ROUTINGS, orders_20270301=ORDERS))
    correction = {"source": "orders_20270301", "table": "orders", "header": "Zqx", "field": "due"}
    seen = preview(board, upload, mapping=START, correction=correction)
    board.edit("import", upload=upload, mapping=seen["mapping"])
    return seen


def test_a_menu_writes_the_mapping_which_the_command_line_reads_too(board, tmp_path):
    files = write_files(tmp_path / "export", routings=ROUTINGS, orders_20270301=ORDERS)
    orders = preview(board, board.upload(files), mapping=START)["sources"][0]
    assert [(its["field"], its["use"]) for its in orders["columns"]][2:] == [
        ("quantity", "used"),
        (None, "left out"),
    ]

    seen = take_in_with_due_dates(board, files)
    assert (seen["problems"], seen["replaces"], seen["settings"]["objective"]) == ([], True, "tardiness")
    (tmp_path / "plant.xlsx").write_bytes(board.call("scenarios/main/plant.xlsx"))
    read = tsga.read(files, mapping=tomllib.loads(seen["mapping_toml"]), strict=True)
    assert first_difference(read, tsga.read(tmp_path / "plant.xlsx")) is None
    assert "Pin" in board.call("scenarios/main")["names"]["product"]  # though nobody has ordered it


def test_what_is_left_out_heads_the_plan_until_it_is_called_not_needed(board, tmp_path):
    upload = board.upload(write_files(tmp_path, routings=ROUTINGS, orders=ORDERS, Zqy="a,b\n1,2\n3,4\n"))
    board.edit("import", upload=upload)
    plan = board.plan(0.1)["plan"]
    assert len(board.call(f"plans/{plan}/chart")["left_out"]["entries"]) == 2
    seen = preview(board, upload, correction={"source": "Zqy"})
    seen = preview(
        board,
        upload,
        mapping=seen["mapping"],
        correction={"source": "orders", "table": "orders", "header": "Zqx"},
    )
    assert seen["problems"] == []


def test_tomorrows_export_reuses_the_mapping_and_keeps_pins_progress_and_what_was_typed(board, tmp_path):
    take_in_with_due_dates(board, tmp_path / "monday")
    add(board, "downtime", down := {"machine": "Mill", "from": "2027-03-02", "to": "2027-03-02"})
    add(board, "orders", typed := {"job": "R", "product": "Pin", "quantity": "1"})
    add(board, "progress", {"job": "B", "operation": "10", "done": "x"})
    board.edit("pin", job="A", operation="20", machine="Mill", start="2027-03-01 12:00")

    orders = "order,product,quantity,Zqx\nA,Hub,10,2027-03-05\nC,Lid,5,2027-03-08\n"
    for files in ({"orders_20270302": orders}, {"orders_20270302": orders, "routings": ROUTINGS}):
        upload = board.upload(write_files(tmp_path / "tuesday", **files))
        changes = changes_in(preview(board, upload))
        assert changes["orders"] == ["C: new", "B: gone", "A: due 2027-03-03 → 2027-03-05"]
        assert changes["progress"] == ["B, 10: gone"] and len(changes) == 2
    board.edit("import", upload=upload)
    assert (rows_of(board, "downtime"), rows_of(board, "orders")[-1]) == ([down], typed)
    assert [pin["job"] for pin in board.call("scenarios/main")["pins"]] == ["A"]


def test_routings_alone_are_for_the_boards_orders(board, tmp_path):
    take_in_with_due_dates(board, tmp_path / "monday")
    upload = board.upload(write_files(tmp_path / "tuesday", routings=ROUTINGS.replace("Mill,3", "Mill,4")))
    assert changes_in(preview(board, upload)) == {"routings": ["Hub, 20, Mill: per_piece 3 → 4"]}


def test_an_assemblys_parts_come_from_the_bill_of_materials(board, tmp_path):
    tables = {
        "orders": "order,product,quantity\nA,Hub,10\n",
        "bom": "product,component,quantity\nHub,Pin,4\n",
    }
    board.edit("import", upload=board.upload(write_files(tmp_path / "in", routings=ROUTINGS, **tables)))
    board.edit("order", product="Hub", quantity="3")
    (tmp_path / "plant.xlsx").write_bytes(board.call("scenarios/main/plant.xlsx"))
    lots = sorted((job.product, job.quantity) for job in tsga.read(tmp_path / "plant.xlsx").jobs)
    assert lots == [("Hub", 3), ("Hub", 10), ("Pin", 12), ("Pin", 40)]


def test_where_each_order_has_its_own_routings_a_new_one_gets_scaled_times(board, tmp_path):
    routings = "job,product,quantity,operation,machine,duration\nA,Hub,10,10,Saw,30\nB,Hub,100,10,Saw,200\n"
    board.edit("import", upload=board.upload(write_files(tmp_path, routings=routings)))
    board.edit("order", job="C", product="Hub", quantity="20")
    assert [(row["job"], float(row["duration"])) for row in rows_of(board, "routings")][2:] == [("C", 60)]


@pytest.mark.parametrize(
    ("content", "cause"),
    [("job,machine,duration\nA,Saw,-3\n", "line 2, duration"), ("%PDF-1.4", "is a PDF"), (" ", "is empty")],
)
def test_files_that_cannot_be_read_say_why_and_change_nothing(board, tmp_path, content, cause):
    upload, before = board.upload(write_files(tmp_path, routings=content)), board.call("board")
    assert cause in preview(board, upload)["problems"][0]["text"]
    assert cause in refusal_of(422, board.edit, "import", upload=upload)
    assert board.call("board") == before


def test_an_export_in_another_unit_is_not_mixed_with_the_boards_times(board, tmp_path):
    take_in_with_due_dates(board, tmp_path / "monday")
    files = write_files(tmp_path / "tuesday", routings=ROUTINGS, plan="setting,value\nunit,hours\n")
    assert "count time in hours" in refusal_of(422, board.edit, "import", upload=board.upload(files))


def test_each_side_keeps_its_changes_and_one_wins_a_cell_that_both_changed():
    def orders(**cells):
        rows = ({"job": job, "due": text[0], "weight": text[1]} for job, text in cells.items())
        return {"orders": table_of("orders", rows)}

    origin = orders(A="11", B="11", C="11", D="11")
    kept, winning = orders(A="21", B="21", C="11", E="11"), orders(A="12", B="31", D="11", F="11")
    assert merged(origin, kept, winning) == orders(A="22", B="31", F="11", E="11")


def test_a_mapping_may_be_dropped_with_the_files_or_be_a_systems(board, tmp_path):
    (write_files(tmp_path, routings=ROUTINGS, orders=ORDERS) / "erp.toml").write_text(
        "orders.ignore = ['Zqx']"
    )
    assert preview(board, board.upload(tmp_path))["problems"] == []

    header = "Reference,Product,Quantity To Produce,State,Work Orders/Work Order,Work Orders/Work Center"
    export = (
        f"{header},Work Orders/Expected Duration,Work Orders/Status\nMO/1,Hub,4,Confirmed,Cut,Saw,30,Ready\n"
    )
    upload = board.upload(write_files(tmp_path / "odoo", **{"Manufacturing Order (mrp.production)": export}))
    for system in ("erpnext", "frepple", "odoo"):
        seen = preview(board, upload, system=system)
        assert tomllib.loads(seen["mapping_toml"]) == seen["mapping"]
    board.edit("import", upload=upload, mapping=seen["mapping"])
    assert rows_of(board, "orders") == [{"job": "MO/1", "product": "Hub", "quantity": "4"}]


def test_advice_speaks_of_menus_and_a_column_that_cannot_be_used_yet_is_left_out(board, tmp_path):
    routings = "job,machine,duration,quantity,due\nA,Saw,3,10,2027-03-03\nB,Saw,4,20,2027-03-04\n"
    seen = preview(board, board.upload(write_files(tmp_path, routings=routings)))
    advice = " ".join(problem["text"] for problem in seen["problems"])
    assert "Give it one in the settings" in advice and "choose per_piece in the menu of 'duration'" in advice
    assert "--" not in advice
    assert [column["use"] for column in seen["sources"][0]["columns"]] == ["used"] * 4 + ["left out"]
