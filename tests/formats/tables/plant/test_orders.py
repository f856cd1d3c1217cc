"""Orders as systems export them: statuses, lines, parents, priorities and bills of materials."""

from itertools import pairwise

import pytest

from tests.support.exports import jobs_in, left_out_of, refusal_of, shop_of, times_in

PARTS = "Item,Machine,per_piece\nBike,Stand,10\nWheel,Jig,6\nSpoke,Saw,1\nFrame,Weld,9"
BIKES = {"operations": PARTS, "orders": "Order,Item,Qty\nW1,Bike,3"}


@pytest.mark.parametrize(
    ("orders", "jobs"),
    [
        (
            "Order,Item,Qty,Status\nA,Hub,1,Closed\nB,Hub,2,Released\nC,Gone,0,canceled\nD,Lid,4,",
            ["B: 2 Hub", "D: 4 Lid"],
        ),
        ("Order,Item,System Status\nA,Hub,TECO PRT CNF\nB,Hub,REL PRT", ["B: 1 Hub"]),
        ("Order,Item,Qty,Produced Qty\nA,Hub,30,12\nB,Hub,5,5\nC,Lid,2,", ["A: 18 Hub", "C: 2 Lid"]),
        (
            "Order,Item,Parent order\nA,Hub,\nB,Lid,A\nC,Lid,a",
            ["A: 1 Hub after B, C", "B: 1 Lid", "C: 1 Lid"],
        ),
        ("Order,Item,After,State\nA,Hub,B,open\nB,Lid,,done", ["A: 1 Hub"]),
        (
            "Order,Item,After\nS,Hub,\nS,Lid,\nT,Hub,S",
            ["S / Hub: 1 Hub", "S / Lid: 1 Lid", "T: 1 Hub after S / Hub, S / Lid"],
        ),
        ("Order,Line,Item,Status\nS,10,Hub,closed\nS,20,Hub,open", ["S / 20: 1 Hub"]),
        ("Order,Item,Qty\nS,Hub,5\nS,Hub,7", ["S / 1: 5 Hub", "S / 2: 7 Hub"]),
        ("Product,Units\nHub,5\nHub,7\nLid,1", ["Hub / 1: 5 Hub", "Hub / 2: 7 Hub", "Lid: 1 Lid"]),
        ("Prod. Order,Material,Qty,Units,Customer\nA,Hub,5,pcs,Acme", ["A: 5 Hub"]),
        ("Order,Item Name,Item Code\nA,A big hub,Hub", ["A: 1 Hub"]),
        ("Order,Item,Status\nS,Hub,done\n,Lid,\nT,Hub,\n,Lid,", ["T / Hub: 1 Hub", "T / Lid: 1 Lid"]),
        ("Order,Item,Pieces\nA,Hub,5", ["A: 5 Hub"]),
        ("Order,Item,Qty\n,,pcs\nA,Hub,5\nTotal,,5", ["A: 5 Hub"]),
    ],
)
def test_the_jobs_that_rows_come_to(orders, jobs):
    assert jobs_in(shop_of({"orders": orders})) == jobs


def test_priorities_in_words_are_weights():
    shop = shop_of({"orders": "Order,Item,Priority\nA,Hub,Low\nB,Hub,\nC,Hub,HIGH\nD,Hub,Very urgent"})
    assert [job.weight for job in shop.jobs] == [0.5, 1, 2, 4]


@pytest.mark.parametrize(
    ("orders", "entry"),
    [
        (
            "Order,Item,Priority\nA,Hub,1\nB,Hub,3",
            "line 2, Priority (and 1 more): is not used: 1 may be the highest",
        ),
        ("Order,Item,Status\nA,Hub,On hold", "the status 'On hold' is not known, so it is planned"),
        ("Order,Item,Parent\nA,Hub,SO-7", "Parent: is not used: it names none of these orders"),
        ("Order,Item,Promised\nA,Hub,2027-03-01", "column 'Promised' is not used"),
        ("Order,Item,Customer priority\nA,Hub,2", "column 'Customer priority' is not used"),
    ],
)
def test_what_is_left_out(orders, entry):
    assert entry in left_out_of({"orders": orders})
    assert entry in refusal_of({"orders": orders}, strict=True)


@pytest.mark.parametrize(
    ("orders", "cause"),
    [
        ("Order,Item,Qty\nS,Hub,5\nS,Hub,5", "line 3, Order: 'S' is on line 2 too"),
        ("Order,Item,Parent\nA,Hub,B\nB,Hub,Q", "line 3, Parent: there is no job 'Q'"),
        ("Order,Item,Status\nA,Hub,closed", "nothing to plan"),
    ],
)
def test_refusals(orders, cause):
    assert cause in refusal_of({"orders": orders})


def test_finished_and_cancelled_steps_are_not_planned():
    steps = (
        "Order,Route,Op,Machine,Time,Status\nA,x,10,Saw,1,Done\n,,20,Mill,2,Ready\n,,30,Paint,3,Cancelled\n"
        ",,40,Pack,4,Pending\nA,y,10,Laser,1,\nB,x,10,Saw,1,Done\nC,x,10,Old,1,obsolete\nC,x,10,New,5,active"
    )
    assert times_in(shop_of({"operations": steps})) == {"A": "Mill 2 > Pack 4", "C": "New 5"}


def test_a_fixed_time_is_not_multiplied_and_the_others_are():
    steps = "Item,Op,Machine,Operation Time,Fixed Time,Base Quantity\nHub,1,Oven,60,1,\nHub,2,Saw,6,0,4"
    assert times_in(shop_of({"operations": steps, "orders": "Item,Qty\nHub,10"})) == {
        "Hub": "Oven 60 > Saw 15"
    }


@pytest.mark.parametrize(
    ("bom", "jobs"),
    [
        (
            "Parent,Child,Qty per\nBike,Wheel,2\n,Bell,1\nWheel,Spoke,30",
            [
                "W1 / Wheel / Spoke: 180 Spoke",
                "W1 / Wheel: 6 Wheel after W1 / Wheel / Spoke",
                "W1: 3 Bike after W1 / Wheel",
            ],
        ),
        (
            "Item,Component,Qty\nBike,Kit,2\nKit,Spoke,5\nBike,Spoke,1",
            ["W1 / Spoke: 33 Spoke", "W1: 3 Bike after W1 / Spoke"],
        ),
        (
            "Item,BOM Quantity,Component,Qty\nBike,10,Frame,5",
            ["W1 / Frame: 1.5 Frame", "W1: 3 Bike after W1 / Frame"],
        ),
    ],
)
def test_components_are_made_for_each_order(bom, jobs):
    assert jobs_in(shop_of(BIKES | {"Bill of Materials": bom})) == jobs


@pytest.mark.parametrize(
    "bom",
    [
        "Part,Parent,Usage\nWheel,Bike,2",
        "Product,Quantity,BoM Lines/Component,BoM Lines/Quantity\nBike,5,Wheel,10",
    ],
)
def test_a_bill_is_told_by_its_headers(bom):
    assert jobs_in(shop_of(BIKES | {"Sheet3": bom}))[0] == "W1 / Wheel: 6 Wheel"


def test_without_orders_only_the_end_products_are_ordered():
    shop = shop_of({"operations": PARTS, "bom": "product,component\nBike,Wheel\nBike,Frame\nWheel,Spoke"})
    assert [job.name for job in shop.jobs] == ["Bike / Wheel / Spoke", "Bike / Wheel", "Bike / Frame", "Bike"]


def test_a_component_with_orders_of_its_own_needs_a_parent():
    tables = BIKES | {"bom": "Item,Component,Qty\nBike,Wheel,2"}
    orders = "Order,Item,Qty,Parent\nW1,Bike,3,\nW2,Wheel,6,"
    assert "'Wheel' has orders of its own, and 'W1' waits for none" in left_out_of(
        tables | {"orders": orders}
    )
    assert jobs_in(shop_of(tables | {"orders": orders + "W1"})) == ["W1: 3 Bike after W2", "W2: 6 Wheel"]


def chain(levels, width):
    names = [["Bike"], *([f"P{level}-{n}" for n in range(width)] for level in range(levels))]
    rows = [f"{a},{b}" for above, below in pairwise(names) for a in above for b in below]
    steps = [f"{name},Saw,1" for its in names[1:] for name in its]
    return {"operations": "\n".join([PARTS, *steps]), "bom": "\n".join(["product,component", *rows])}


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"bom": "product,component\nBike,Wheel\nWheel,Spoke\nSpoke,Bike"}, "in a cycle: "),
        (chain(40, 2), "parts to be made for the orders, and the limit is 200,000"),
        (chain(3000, 1), "51 levels of parts below"),
        ({"bom": "product,component\nBOM-1,Wheel"}, "none of its products has a routing"),
        ({"bom": "product,component,Anz\nBike,Wheel,2"}, "no quantity column, and 'Anz' could be it"),
        ({"BOM": "Level,Item,Qty\n0,Bike,1\n1,Wheel,2"}, "has no component column"),
    ],
)
def test_bills_that_are_refused(tables, cause):
    assert cause in refusal_of(BIKES | tables)


def test_a_stray_full_stop_loses_no_step_and_no_part_in_silence():
    slipped, meant = (BIKES | {"operations": f"{PARTS}\n{name},Oven,5"} for name in ("Bike.", "Bike"))
    assert shop_of(slipped) == shop_of(meant)
    assert "did you mean 'Bike'" in refusal_of(BIKES | {"bom": "product,component\nBike.,Wheel\nWheel,Spoke"})


def test_one_columns_decimal_commas_show_anothers_thousands():
    assert times_in(shop_of({"operations": 'Item,Machine,Setup,per_piece\nA,M,1.200,"0,5"'})) == {
        "A": "M 1200.5"
    }
