"""The shipped mappings, on small made-up exports under each system's own headers."""

import csv
import io
from datetime import datetime, timedelta

import openpyxl
import pytest

import tsga
from tests.support.reading import outline, with_warnings
from tsga.shop.calendars import calendars_of

START = "2027-03-01"  # a Monday


def records(text):
    return list(csv.DictReader(text.splitlines()))


def with_cell(export, table, row, header, cell):
    """A header that the table lacks is added."""
    rows = [{header: ""} | its if header not in its else dict(its) for its in export[table]]
    rows[row][header] = cell
    return export | {table: rows}


def with_row(export, table, cells):
    return export | {table: [*export[table], dict.fromkeys(export[table][0], "") | cells]}


def grid_of(rows):
    return [list(rows[0]), *([row[header] for header in rows[0]] for row in rows)]


def as_folder(export, folder):
    for name, rows in export.items():
        csv.writer(text := io.StringIO()).writerows(grid_of(rows))
        (folder / f"{name}.csv").write_text(text.getvalue(), newline="")
    return folder


def as_workbook(export, path):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in export.items():
        sheet = book.create_sheet(name)
        for row in grid_of(rows):
            sheet.append(row)
    book.save(path)
    return path


def read(source, **options):
    return with_warnings(tsga.read, source, start=START, **options)[0]


def moment(shop, ticks):
    return None if ticks is None else f"{shop.plant.timescale.date_at(ticks):%d %H:%M}"


def orders_of(shop):
    return {
        job.name: (job.product, job.quantity, moment(shop, job.release), moment(shop, job.due), job.weight)
        for job in shop.jobs
    }


def open_hours(shop, machine, days=3):
    calendar = calendars_of(shop.plant, [machine])[machine]
    stretches = calendar.stretches(0, shop.plant.timescale.ticks_in(days * 86_400))
    return [f"{moment(shop, begin)}-{moment(shop, end)[3:]}" for begin, end in stretches]


ERPNEXT = {
    "Work Order": records(
        "ID,Status,Item To Manufacture,BOM No,Qty To Manufacture,Manufactured Qty,Planned Start Date,"
        "Expected Delivery Date,ID (Operations),Operation (Operations),Status (Operations),"
        "Completed Qty (Operations),Workstation Type (Operations),Workstation (Operations),"
        "Sequence ID (Operations),Time (Operations),Batch Size (Operations)"
        """
WO-4,Not Started,Hub,BOM-1,20.0,0.0,2027-03-01 09:00:00,2027-03-05,a,Turn,Pending,0.0,Turning,,0,200.0,5.0
,,,,,,,,b,Check,Pending,0.0,,Bench,0,20.0,1.0
,,,,,,,,c,Check,Pending,0.0,,Bench,0,30.5,1.0
WO-3,In Process,Hub,BOM-1,10.0,0.0,2027-02-26 09:00:00,,d,Saw,Completed,10.0,,Bench,0,15.0,1.0
,,,,,,,,e,Turn,Pending,0.0,Turning,Lathe B,0,100.0,1.0
WO-2,Closed,Hub,BOM-1,10.0,0.0,2027-02-25 09:00:00,,f,Turn,Pending,0.0,Turning,,0,100.0,1.0
,,,,,,,,g,Check,Work in Progress,1.0,,Bench,0,10.0,1.0
WO-1,Completed,Hub,BOM-1,10.0,10.0,2027-02-24 09:00:00,,h,Turn,Completed,10.0,,Lathe A,0,99.0,1.0"""
    ),
    "Workstation": records(
        "ID,Workstation Name,Workstation Type,Job Capacity,Holiday List,Status,Disabled,Net Hour Rate,"
        "Start Time (Working Hours),End Time (Working Hours),Enabled (Working Hours)"
        """
Lathe A,Lathe A,Turning,1,Works,Production,0,40.0,8:00:00,12:00:00,1
,,,,,,,,13:00:00,17:00:00,1
Lathe B,Lathe B,Turning,1,,Idle,0,40.0,8:00:00,12:00:00,1
Bench,Bench,,2,,Off,0,10.0,,,"""
    ),
    "Holiday List": records("""\
ID,Holiday List Name,From Date,To Date,Date (Holidays),Description (Holidays),Weekly Off (Holidays)
Works,Works,2027-01-01,2027-12-31,2027-02-28,Sunday,1
,,,,2027-03-02,Feast,0
Office,Office,2027-01-01,2027-12-31,2027-03-03,Outing,0"""),
    "BOM": records("""\
ID,Item,Quantity,Item Code (Items),Qty (Items),Operation (Operations),Operation Time  (Operations)
BOM-1,Hub,1.0,Bar,0.5,Turn,50.0
,,,,,Check,1.0"""),
    "Downtime Entry": records("""\
ID,Workstation / Machine,Operator,From Time,To Time,Downtime,Stop Reason
DT-1,Lathe B,EMP-1,2027-03-01 08:00:00,2027-03-01 10:00:00,120.0,Machine malfunction"""),
}


@pytest.mark.parametrize("is_workbook", [False, True])
def test_erpnext(is_workbook, tmp_path):
    source = as_workbook(ERPNEXT, tmp_path / "all.xlsx") if is_workbook else as_folder(ERPNEXT, tmp_path)
    shop = read(source, mapping="erpnext")
    assert shop.left_out == ()
    assert outline(shop) == (
        "WO-4: Lathe A 200|Lathe B 200 > Bench 1 20|Bench 2 20 > Bench 1 30.5|Bench 2 30.5; WO-3: Lathe B 100"
    )
    assert orders_of(shop) == {
        "WO-4": ("Hub", 20, "01 09:00", "06 00:00", 1),
        "WO-3": ("Hub", 10, "26 09:00", None, 1),
    }
    assert open_hours(shop, "Lathe A") == [
        "01 08:00-12:00",
        "01 13:00-17:00",
        "03 08:00-12:00",
        "03 13:00-17:00",
    ]
    assert open_hours(shop, "Lathe B") == ["01 10:00-12:00", "02 08:00-12:00", "03 08:00-12:00"]


def test_erpnext_needs_only_its_work_orders(tmp_path):
    as_folder({"Work Order": ERPNEXT["Work Order"]}, tmp_path)
    shop = read(tmp_path / "Work Order.csv", mapping="erpnext")
    assert (outline(shop), shop.left_out) == (
        "WO-4: Turning 200 > Bench 20 > Bench 30.5; WO-3: Lathe B 100",
        (),
    )


@pytest.mark.parametrize(("mapping", "hours"), [("erpnext", 200 / 60), ("odoo", 1.25)])
def test_minutes_stay_minutes_in_a_plan_of_hours(mapping, hours, tmp_path):
    shop = read(
        as_folder(ERPNEXT if mapping == "erpnext" else odoo(), tmp_path), mapping=mapping, unit="hours"
    )
    assert shop.plant.timescale.number(next(shop.operations()).least_ticks) == pytest.approx(hours)


def test_erpnext_counts_the_pieces_of_a_step_in_progress(tmp_path):
    export = with_cell(ERPNEXT, "Work Order", 4, "Status (Operations)", "Work in Progress")
    export = with_cell(export, "Work Order", 4, "Completed Qty (Operations)", "6.0")
    shop = read(as_folder(export, tmp_path), mapping="erpnext", now="2027-03-02 08:00")
    assert [(row.job, row.operation, row.pieces) for row in shop.situation.progress] == [("WO-3", "Turn", 6)]
    assert shop.left_out == ()


@pytest.mark.parametrize(
    ("table", "header", "cell", "named"),
    [
        ("Work Order", "Status", "Stopped", "Stopped"),
        ("Work Order", "Process Loss Qty (Operations)", "2.0", "Process Loss Qty"),
        ("Work Order", "Item Code (Required Items)", "Bar", "Required Items"),
        ("Work Order", "Cooling Hours", "4", "Cooling Hours"),
        ("Workstation", "Disabled", "1", "Disabled"),
        ("Workstation", "Status", "Maintenance", "Status"),
        ("Workstation", "Enabled (Working Hours)", "0", "Enabled"),
        ("Holiday List", "Is Half Day (Holidays)", "1", "Half Day"),
    ],
)
def test_erpnext_lists_what_is_not_modelled(table, header, cell, named, tmp_path):
    shop = read(as_folder(with_cell(ERPNEXT, table, 0, header, cell), tmp_path), mapping="erpnext")
    assert [named in entry for entry in shop.left_out] == [True], shop.left_out


ODOO_ORDERS = "Manufacturing Order (mrp.production)"
ODOO_CENTERS = "Work Center (mrp.workcenter)"
ODOO_BILLS = "Bill of Material (mrp.bom)"
ODOO_HOURS = "Resource Working Time (resource.calendar)"
ODOO_LEAVES = "Resource Time Off Detail (resource.calendar.leaves)"
# By file: its labels, its technical names, and its rows.
ODOO = {
    ODOO_ORDERS: (
        "Reference,Product,Quantity To Produce,Start,Deadline,Priority,State,Source,Work Orders/Work Order,"
        "Work Orders/Sequence,Work Orders/Work Center,Work Orders/Expected Duration,Work Orders/Status",
        "name,product_id,product_qty,date_start,date_deadline,priority,state,origin,workorder_ids/name,"
        "workorder_ids/sequence,workorder_ids/workcenter_id,workorder_ids/duration_expected,workorder_ids/state",
        """
MO/3,[D1] Desk,4.0,2027-03-01 08:00:00,2027-03-04 15:00:00,Urgent,Confirmed,S7,Cut,100,Saw,75.0,Ready
,,,,,,,,Fit,100,Line,120.0,Waiting for another WO
,,,,,,,,Fit,100,Line,22.5,Waiting for another WO
MO/2,Shelf,1.0,2027-02-26 08:00:00,,Normal,In Progress,,Cut,100,Saw,30.0,Finished
,,,,,,,,Fit,100,Line,45.0,Ready
MO/1,Shelf,1.0,2027-02-25 08:00:00,,Normal,Cancelled,,Cut,100,Saw,30.0,Cancelled
,,,,,,,,Fit,100,Line,45.0,Cancelled""",
    ),
    ODOO_CENTERS: (
        "Work Center,Code,Working Hours,Time Efficiency,Capacity,Setup Time,Cleanup Time,Cost per hour",
        "name,code,resource_calendar_id,time_efficiency,default_capacity,time_start,time_stop,costs_hour",
        """
Saw,S,Days,80.0,2.0,10.0,5.0,30.0
Line,L,Lates,100.0,1.0,0.0,0.0,50.0""",
    ),
    ODOO_HOURS: (
        "Name,Working Time/Name,Working Time/Day of Week,Working Time/Day Period,Working Time/Work from,"
        "Working Time/Work to",
        "name,attendance_ids/name,attendance_ids/dayofweek,attendance_ids/day_period,attendance_ids/hour_from,"
        "attendance_ids/hour_to",
        """
Days,Monday Morning,Monday,Morning,8.5,12.0
,Monday Lunch,Monday,Break,12.0,13.0
,Monday Afternoon,Monday,Afternoon,13.0,16.75
,Tuesday Morning,Tuesday,Morning,8.0,12.0
,Wednesday Morning,Wednesday,Morning,8.0,12.0
Lates,Tuesday Late,Tuesday,Afternoon,14.0,22.0
,Wednesday Late,Wednesday,Afternoon,14.0,22.0""",
    ),
    ODOO_BILLS: (
        "Product,Quantity,BoM Lines/Component,BoM Lines/Quantity",
        "product_tmpl_id,product_qty,bom_line_ids/product_id,bom_line_ids/product_qty",
        """
[D1] Desk,1.0,Board,1.0
,,Screw,8.0""",
    ),
    ODOO_LEAVES: (
        "Reason,Working Hours,Resource,Start Date,End Date,Time Type",
        "name,calendar_id,resource_id,date_from,date_to,time_type",
        """
Feast,Days,,2027-03-02 00:00:00,2027-03-02 23:59:59,Time Off
Service,Lates,Line,2027-03-03 14:00:00,2027-03-03 16:00:00,Time Off
MO/3 - Cut,Days,Saw,2027-03-01 08:30:00,2027-03-01 09:45:00,Other""",
    ),
}


def odoo(by_name=False):
    return {file: records(its[by_name] + its[2]) for file, its in ODOO.items()}


@pytest.mark.parametrize("by_name", [False, True])
def test_odoo(by_name, tmp_path):
    shop = read(as_folder(odoo(by_name), tmp_path), mapping="odoo")
    assert shop.left_out == ()
    assert outline(shop) == "MO/3: Saw 75 > Line 120 > Line 22.5; MO/2: Line 45"
    assert orders_of(shop) == {
        "MO/3": ("[D1] Desk", 4, "01 08:00", "04 15:00", 4),
        "MO/2": ("Shelf", 1, "26 08:00", None, 1),
    }
    assert open_hours(shop, "Saw") == ["01 08:30-12:00", "01 13:00-16:45", "03 08:00-12:00"]
    assert open_hours(shop, "Line") == ["02 14:00-22:00", "03 16:00-22:00"]


@pytest.mark.parametrize(
    ("table", "header", "cell", "named"),
    [
        (ODOO_ORDERS, "Work Orders/Status", "Waiting for components", "Waiting for components"),
        (ODOO_ORDERS, "Work Orders/Status", "In Progress", "In Progress"),
        (ODOO_ORDERS, "Work Orders/Blocked By", "MO/3 - Fit", "Blocked By"),
        (ODOO_ORDERS, "Component Status", "Not Available", "Component Status"),
        (ODOO_BILLS, "BoM Lines/Component", "Shelf", "'Shelf' has orders of its own"),
        (ODOO_CENTERS, "Alternative Workcenters", "Line", "Alternative Workcenters"),
        (ODOO_CENTERS, "Workcenter Status", "Blocked", "Workcenter Status"),
        (ODOO_HOURS, "Working Time/Week Number", "Second", "Week Number"),
        (ODOO_HOURS, "Working Time/Starting Date", "2027-06-01", "Starting Date"),
    ],
)
def test_odoo_lists_what_is_not_modelled(table, header, cell, named, tmp_path):
    shop = read(as_folder(with_cell(odoo(), table, 0, header, cell), tmp_path), mapping="odoo")
    assert [named in entry for entry in shop.left_out] == [True], shop.left_out


@pytest.mark.parametrize(
    ("table", "header"),
    [(ODOO_ORDERS, "State"), (ODOO_ORDERS, "Work Orders/Status"), (ODOO_LEAVES, "Time Type")],
)
def test_odoo_refuses_an_export_that_cannot_tell_which_rows_count(table, header, tmp_path):
    export = odoo()
    for row in export[table]:
        del row[header]
    with pytest.raises(tsga.InputError, match=header):
        read(as_folder(export, tmp_path), mapping="odoo")


def sheet(headers, *rows):
    """With every column that frePPLe writes, most of them blank."""
    audit = {"Source": "", "Last Modified": datetime(2027, 2, 1, 9, 30)}
    return [dict.fromkeys(headers.split(","), "") | row | audit for row in rows]


def operation(name, kind, fixed=None, each=None, **cells):
    times = {"Duration": fixed, "Duration Per Unit": each}
    return {"Name": name, "Type": kind, "Location": "Works", "Priority": 1, "Size Minimum": 1} | times | cells


def minutes(count):
    return timedelta(minutes=count)


FROM, UNTIL = datetime(1971, 1, 1), datetime(2030, 12, 31)
WEEK = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
LOAD = {"Quantity": 1, "Effective Start": FROM, "Effective End": UNTIL, "Priority": 1}
RESOURCE = {"Type": "default", "Maximum": 1, "Location": "Works"}
DEMAND = {"Customer": "Acme", "Location": "Works", "Due": datetime(2027, 3, 5, 12), "Priority": 10}
FREPPLE = {
    "operation": sheet(
        "Name,Type,Description,Category,Subcategory,Item,Location,Owner,Priority,Effective Start,"
        "Effective End,Release Fence,Post-Op Time,Size Minimum,Size Multiple,Size Maximum,Cost,Duration,"
        "Duration Per Unit,Search Mode,Available",
        operation("Cut", "time_per", minutes(10), minutes(5), Owner="Make stool", Priority=10),
        operation("Dry", "fixed_time", 1.5, Owner="Make stool", Priority=30),
        operation("Oil", "fixed_time", minutes(15), Owner="Make stool", Priority=20),
        operation("Make stool", "routing", Item="Stool"),
        operation("Make peg", "time_per", None, minutes(0.5), Item="Peg", Cost=2),
    ),
    "operation resource": sheet(
        "Operation,Resource,Skill,Quantity,Quantity Fixed,Effective Start,Effective End,Name,Priority,Setup,"
        "Search Mode",
        LOAD | {"Operation": "Cut", "Resource": "Saws"},
        LOAD | {"Operation": "Oil", "Resource": "Bench", "Setup": "oil"},
        LOAD | {"Operation": "Make peg", "Resource": "Bench", "Setup": "dry"},
    ),
    "resource": sheet(
        "Name,Owner,Description,Category,Subcategory,Type,Constrained,Maximum,Maximum Calendar,Available,"
        "Location,Cost,Max Early,Setup Matrix,Setup,Efficiency %,Efficiency % Calendar",
        RESOURCE | {"Name": "Bench", "Maximum": 2, "Constrained": True},
        RESOURCE | {"Name": "Saws"},
        RESOURCE | {"Name": "New saw", "Owner": "Saws", "Available": "Days", "Efficiency %": 100},
        RESOURCE | {"Name": "Old saw", "Owner": "Saws", "Available": "Days", "Efficiency %": 50},
    ),
    "location": sheet("Name,Owner,Description,Category,Subcategory,Available", {"Name": "Works"}),
    "calendar": sheet(
        "Name,Description,Category,Subcategory,Default Value", {"Name": "Days", "Default Value": 0}
    ),
    "calendar bucket": sheet(
        "Calendar,Start Date,End Date,Value,Priority",
        {"Calendar": "Days", "Start Date": FROM, "End Date": UNTIL, "Value": 1, "Priority": 1}
        | {day: day in ("Monday", "Wednesday") for day in WEEK}
        | {"Start Time": "08:00:00", "End Time": "16:00:00"},
    ),
    "sales order": sheet(
        "Name,Owner,Description,Category,Subcategory,Customer,Item,Location,Due,Status,Delivery Operation,"
        "Quantity,Priority,Minimum Shipment,Maximum Lateness,Policy,Batch,Delay,Planned Quantity,"
        "Delivery Date",
        DEMAND | {"Name": "SO1", "Item": "Stool", "Quantity": 20, "Status": "open", "Policy": "independent"},
        DEMAND | {"Name": "SO2", "Item": "Peg", "Quantity": 9, "Status": "quote"},
        DEMAND | {"Name": "SO3", "Item": "Peg", "Quantity": 5, "Status": "inquiry"},
        DEMAND | {"Name": "SO4", "Item": "Peg", "Quantity": 5, "Status": "closed"},
        DEMAND | {"Name": "SO5", "Item": "Peg", "Quantity": 5, "Status": "canceled"},
    ),
    "item": sheet("Name,Owner,Description", {"Name": "Stool"}, {"Name": "Peg"}),
    "customer": sheet("Name,Owner,Description", {"Name": "Acme"}),
}


def frepple(export, folder):
    return read(as_workbook(export, folder / "frepple.xlsx"), unit="minutes")


def test_frepple_is_recognised_unasked(tmp_path):
    shop = frepple(FREPPLE, tmp_path)
    assert shop.left_out == ()
    assert outline(shop) == (
        "SO1: New saw 110|Old saw 220 > Bench 1 15|Bench 2 15 > none 2160; SO2: Bench 1 4.5|Bench 2 4.5"
    )
    assert orders_of(shop) == {
        "SO1": ("Stool", 20, "01 00:00", "05 12:00", 1),
        "SO2": ("Peg", 9, "01 00:00", "05 12:00", 1),
    }
    assert open_hours(shop, "Old saw") == ["01 08:00-16:00", "03 08:00-16:00"]


def test_frepple_counts_in_days_and_does_not_warn_of_its_blank_columns(tmp_path):
    shop, warnings = with_warnings(tsga.read, as_workbook(FREPPLE, tmp_path / "frepple.xlsx"), start=START)
    assert "none 1.5" in outline(shop)
    assert warnings == []


def test_frepple_lists_its_materials_and_its_closed_buckets(tmp_path):
    materials = sheet("Operation,Item,Quantity,Type", {"Operation": "Oil", "Item": "Peg", "Quantity": -4})
    export = with_row(FREPPLE, "calendar bucket", FREPPLE["calendar bucket"][0] | {"Value": 0})
    left_out = "\n".join(frepple(export | {"operation material": materials}, tmp_path).left_out)
    assert "'calendar bucket'" in left_out and "'operation material'" in left_out


def test_frepple_setup_rules_are_changeovers_of_the_resources_that_name_their_matrix(tmp_path):
    rules = sheet(
        "Setup Matrix,Priority,From Setup,To Setup,Duration,Cost,Resource",
        {
            "Setup Matrix": "Wipe",
            "Priority": 1,
            "From Setup": "oil",
            "To Setup": "dry",
            "Duration": minutes(20),
        },
        {"Setup Matrix": "Wipe", "Priority": 2, "From Setup": ".*", "Duration": minutes(5)},
    )
    export = with_cell(FREPPLE, "resource", 0, "Setup Matrix", "Wipe") | {"setup matrix rule": rules}
    shop = frepple(export, tmp_path)
    changeovers = [(*its[:3], shop.plant.timescale.number(its.ticks)) for its in shop.plant.changeovers]
    assert changeovers == [("Bench", "oil", "dry", 20), ("Bench", "*", "*", 5)]
    assert ["Priority" in entry for entry in shop.left_out] == [True]


def test_frepple_gives_no_operation_the_item_of_the_row_above(tmp_path):
    with pytest.raises(tsga.InputError, match="cell F6, Item"):
        frepple(with_cell(FREPPLE, "operation", 4, "Item", ""), tmp_path)


@pytest.mark.parametrize(("header", "cell"), [("Type", "split"), ("Priority", 0)])
def test_frepple_refuses_the_steps_of_a_split_or_of_an_unused_routing(header, cell, tmp_path):
    with pytest.raises(tsga.InputError, match="'Make stool' matches no row"):
        frepple(with_cell(FREPPLE, "operation", 3, header, cell), tmp_path)


def test_frepple_refuses_an_operation_that_needs_two_resources(tmp_path):
    export = with_row(FREPPLE, "operation resource", LOAD | {"Operation": "Cut", "Resource": "Bench"})
    with pytest.raises(tsga.InputError, match="matches more than one row"):
        frepple(export, tmp_path)


@pytest.mark.parametrize(
    ("table", "row", "header", "cell", "named"),
    [
        ("operation", 0, "Size Multiple", 50, "Size Multiple"),
        ("operation", 0, "Post-Op Time", minutes(60), "Post-Op Time"),
        ("operation", 0, "Available", "Days", "Available"),
        ("operation", 3, "Size Minimum", 100, "Size Minimum"),
        ("operation", 3, "Effective End", datetime(2026, 1, 1), "Effective End"),
        ("operation resource", 0, "Quantity", 2, "Quantity"),
        ("operation resource", 0, "Skill", "Sawing", "Skill"),
        ("resource", 0, "Type", "infinite", "Type"),
        ("resource", 0, "Constrained", False, "Constrained"),
        ("resource", 0, "Maximum Calendar", "Days", "Maximum Calendar"),
        ("resource", 0, "Setup", "oil", "Setup"),
        ("location", 0, "Available", "Days", "Available"),
        ("calendar", 0, "Default Value", 1, "Default Value"),
        ("calendar bucket", 0, "End Date", datetime(2027, 3, 2), "End Date"),
        ("sales order", 0, "Priority", 1, "Priority"),
        ("sales order", 0, "Delivery Operation", "Ship", "Delivery Operation"),
    ],
)
def test_frepple_lists_what_is_not_modelled(table, row, header, cell, named, tmp_path):
    left_out = frepple(with_cell(FREPPLE, table, row, header, cell), tmp_path).left_out
    assert left_out and all(named in entry for entry in left_out), left_out
