"""Mappings, and joins with and without one."""

import tomllib
from pathlib import Path

import pytest

import tsga
from tests.support.exports import STEPS, jobs_in, left_out_of, refusal_of, shop_of, times_in
from tests.support.plant_files import TABLES, save_folder, save_workbook
from tests.support.reading import INPUTS, with_warnings
from tsga.formats.mapping.saving import mapping_text
from tsga.formats.reading import Request

EXPORT = {
    "operations": None,
    "Fauf": "Nr.,Teil,Prio,Phase,Disponent\n1,Hub,1,REL,Ann\n2,Hub,3,ZU,Ann\n3,Hub,2,REL,Bo",
    "Steps": "Teil,Step ID,Tk\nHub,S1,2\nHub,S2,3",
    "Step machines": "Step,Platz\nS1,Saw\nS2,L1\nS2,L2",
    "Lager": "Teil,Bestand\nHub,4",
}
MAPPING = """
ignore = ["Lag*"]
[plan]
unit = "minutes"
[orders]
sheet = "Fauf"
columns = { job = "Nr.", weight = "Prio" }
values = { Prio = { "1" = 4, "2" = 2, "3" = 1 } }
skip = { Phase = ["ZU"] }
ignore = ["Disponent"]
[routings]
sheet = "Steps"
columns = { machine = "Platz", per_piece = "Tk" }
units = { Tk = "hours" }
join = { sheet = "Step machines", on = { "Step ID" = "Step" } }
"""
STEPS_APART = {"operations": "Part,Op No,Seq\nA,a2,2\nA,a1,1\nB,b1,1"}
THEIR_MACHINES = "Op No,Machine,Time\na1,M1,8\na1,M2,5\na2,M3,7\nb1,M1,9"


@pytest.mark.parametrize("workbook", [False, True])
def test_a_mapping_settles_an_export(workbook, tmp_path):
    (tmp_path / "erp.toml").write_text(MAPPING, encoding="utf-8-sig")
    shop = shop_of(EXPORT, mapping=tmp_path / "erp.toml", workbook=workbook)
    assert [(job.name, job.weight) for job in shop.jobs] == [("1", 4), ("3", 2)]
    assert times_in(shop)["1"] == "Saw 120 > L1 180 | L2 180"


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("[orders]", "[order]", "there is no key 'order'; did you mean 'orders'"),
        ("weight =", "wieght =", "orders.columns: there is no field 'wieght'; did you mean 'weight'"),
        ('["Disponent"]', '"Disponent"', "orders.ignore must be a list"),
        ('"hours"', '"weeks"', "'weeks' is not seconds"),
        (', on = { "Step ID" = "Step" }', "", "routings.join needs `on`"),
        ('"Fauf"', '"../orders.csv"', "has no table '../orders.csv'"),
        ("Phase =", "Stand =", "no column is headed 'Stand'"),
        ('"Nr."', '"No"', "no column is headed 'No'"),
        ('"Step" }', '"Schritt" }', "no column is headed 'Schritt', as the join says"),
        (', "2" = 2', "", "line 4, Prio: the mapping's values lack '2'"),
        ('"Step" }', '"Step" }, once = true', "line 3, Step ID: 'S2' matches more than one row"),
        ("[plan]", "[plan", "is not TOML"),
    ],
)
def test_a_mapping_that_does_not_fit_is_refused(old, new, cause, tmp_path):
    (tmp_path / "erp.toml").write_text(MAPPING.replace(old, new))
    assert cause in refusal_of(EXPORT, mapping=tmp_path / "erp.toml")


def test_a_column_flag_reaches_any_table_and_finds_it():
    tables = {"Fauf": "Nr.,Item,Anz\n7,Hub,3"}
    assert jobs_in(shop_of(tables, columns={"orders.job": "Nr.", "Orders.Quantity": "Anz"})) == ["7: 3 Hub"]
    assert "there is no table 'order'" in refusal_of(tables, columns={"order.job": "Nr."})


def test_parent_cells_on_a_first_row_several_headers_and_usual_values():
    tables = {"orders": "SO,Item,Code,Qty,Lots\nS,Hub,,1,1\n,,Lid,2,1.0"}
    rules = {"columns": {"job": "SO", "product": ["Nope", "Item", "Code"]}, "fill_down": ["SO"]}
    mapping = {"orders": rules | {"ignore_if": {"Lots": [1]}}}
    assert jobs_in(shop_of(tables, mapping=mapping)) == ["S / Hub: 1 Hub", "S / Lid: 2 Lid"]
    assert "'Lots, other than 1'" in left_out_of({"orders": tables["orders"] + "5"}, mapping=mapping)


@pytest.mark.parametrize(
    "tables",
    [
        STEPS_APART | {"Sheet2": THEIR_MACHINES},
        {"operations": "ID,Part,Seq\na2,A,2\na1,A,1\nb1,B,1", "Eligible": THEIR_MACHINES},
        {
            "operations": "Part,Op,Seq\nA,Cut,1\nA,Bend,2\nB,Cut,1",
            "Times": "Op,Product,Machine,Time\nbend,A,M3,7\ncut,A,M1,8\ncut,A,M2,5\ncut,B,M1,9",
        },
        {
            "operations": "Routing No,Op,Machine,Time\nR1,1,M1,8\nR1,1,M2,5\nR1,2,M3,7\nR2,1,M1,9",
            "Items": "Item,Routing No\nA,R1\nB,R2",
        },
        {
            "operations": "Routing No,Op No,Seq\nR1,a2,2\nR1,a1,1\nR2,b1,1",
            "Items": "Item,Routing No\nA,R1\nB,R2",
            "Sheet2": THEIR_MACHINES,
        },
    ],
)
def test_an_evident_key_needs_no_mapping(tables):
    assert times_in(shop_of(tables)) == {"A": "M1 8 | M2 5 > M3 7", "B": "M1 9"}


def test_orders_and_their_lines_are_joined():
    tables = {"orders": "Order,Due\nS,50", "Order lines": "Order,Item,Qty\nS,Hub,2\nS,Lid,3"}
    shop = shop_of(tables)
    assert jobs_in(shop) == ["S / Hub: 2 Hub", "S / Lid: 3 Lid"] and all(job.due for job in shop.jobs)


def test_keys_and_joined_cells_are_named_where_they_stand():
    def refusal(machines, steps=STEPS_APART["operations"]):
        return refusal_of({"operations": steps, "Sheet2": machines}, workbook=True)

    assert "cell B4, Op No: 'b1' matches nothing in sheet 'Sheet2'" in refusal(
        THEIR_MACHINES.replace("b1", "b2")
    )
    assert "sheet 'Sheet2', cell C3, Time: 'five'" in refusal(THEIR_MACHINES.replace("5", "five"))
    assert "'a1' is also on" in refusal(THEIR_MACHINES, STEPS_APART["operations"] + "\nC,a1,1")
    stray = left_out_of(STEPS_APART | {"Sheet2": THEIR_MACHINES + "\nz9,M1,1"})
    assert "Sheet2.csv, line 6, Op No: 'z9' matches nothing in operations.csv" in stray


def read_with_its_own_mapping(source, **settings):
    text = mapping_text(source, Request(settings=settings))
    return text, with_warnings(tsga.read, source, mapping=tomllib.loads(text), **settings)[0]


@pytest.mark.parametrize(
    "path", [*sorted(INPUTS.glob("**/*.csv")), *sorted(INPUTS.glob("**/*.xlsx"))], ids=lambda its: its.name
)
def test_what_is_understood_reads_back_to_the_same_shop(path):
    try:
        shop = with_warnings(tsga.read, path)[0]
    except tsga.InputError:
        assert "# Refused: " in mapping_text(path, Request())
    else:
        assert read_with_its_own_mapping(path)[1] == shop


@pytest.mark.parametrize("save", [save_folder, save_workbook])
def test_a_saved_mapping_names_every_table_and_has_each_doubt_as_a_comment(save, tmp_path):
    tables = TABLES | {"orders": 'Order,Item,Note,"Lot\n""A"""\nW1,Nut,x,5'}
    source = save(tables, tmp_path / "plant.xlsx")
    text, shop = read_with_its_own_mapping(source)
    saved = tomllib.loads(text)
    assert saved["orders"] == {
        "sheet": "orders",
        "ignore": ["Note"],
        "columns": {"job": "Order", "product": "Item"},
    }
    assert saved.keys() == {"ignore", *TABLES} - {"plan"}
    assert "# Left out: " in text and "# Not understood: " in text and len(shop.left_out) == 1


def test_a_refused_export_gets_a_mapping_to_begin_with(tmp_path):
    source = save_folder(
        {"operations": STEPS.replace("Workstation", "Where"), "orders": "Order,Item\n1,Hub"}, tmp_path
    )
    text = mapping_text(Path(source), Request())
    assert '# columns.machine = ""  # required' in text and '"Where"' in text
    assert tomllib.loads(text)["orders"]["columns"] == {"job": "Order", "product": "Item"}


def test_a_row_is_skipped_with_its_match():
    tables = {"Head": "Doc,Stage\n1,A\n2,X", "Pos": "No,Item\n1,Hub\n2,Lid"}
    rules = {"sheet": "Pos", "join": {"sheet": "Head", "on": {"No": "Doc"}}, "skip": {"Stage": "X"}}
    assert jobs_in(shop_of(tables, mapping={"orders": rules})) == ["1: 1 Hub"]


def test_progress_that_is_given_apart_keeps_its_own_headers(tmp_path):
    (floor := tmp_path / "floor.csv").write_text("job,operation,done\nHub,Pack,x")
    mapping = {"progress": {"sheet": "Log", "columns": {"job": "Ref", "operation": "What", "done": "OK"}}}
    shop = shop_of({"Log": "Ref,What,OK\nHub,Turn,x"}, mapping=mapping, progress=floor)
    assert [row.operation for row in shop.situation.progress] == ["Turn", "Pack"]


def test_a_saved_mapping_does_not_settle_a_doubt_by_itself(tmp_path):
    source = save_folder({"routings": "Item,Machine,Cycle Time\nA,M,2", "orders": "Item,Qty\nA,5"}, tmp_path)
    assert "not multiplied" in read_with_its_own_mapping(source)[1].left_out[0]
