"""Finding the table, its columns and its rows."""

import pytest

from tests.support.reading import problems_of, read_noisily, read_quietly, steps_of

HEADER = "job,operation,machine,duration\n"
ROWS = "A,1,Saw,3\nA,2,Mill,4\n"
STEPS = {"A/1": [{"Saw": 3}, {"Mill": 4}]}


@pytest.mark.parametrize(
    "text",
    [
        "sep=;\n" + (HEADER + ROWS).replace(",", ";"),
        "Plan for week 12, draft\nJob list\n\n" + HEADER + ROWS,
        HEADER + "A,1,Saw,3\n\n   \n,,,\nA,2,Mill,4\n,,,\n",
        "Plan\n" + HEADER + "A,1,Saw,3\nPlan\n" + HEADER.upper() + "A,2,Mill,4\n",
        ",job,,operation,machine,duration,\n0,A,,1,Saw,3,\n1,A,,2,Mill,4,\n",
        "Unnamed: 0," + HEADER + "0,A,1,Saw,3\n1,A,2,Mill,4\n",
        HEADER + '"A" , "1", "Saw" ,"3"\n A\xa0,2,\u200bMill , 4 \n',
        HEADER + "A,1,Saw,3\n,2,Mill,4\n",
        "Work Order No.,Op #,WORK_CENTRE,Run time (min)\n" + ROWS,
        "job_id,Seq,Machine name,duration_minutes\n" + ROWS,
        "工件号,工序号,设备名称,加工时间（分钟）\n" + ROWS,
        "Auftrag,Vorgang,Maschine,Dauer\n" + ROWS,
        "job,machine,duration\nA,Saw,3\nA,Mill,4\n",
        "job,operation,seq,machine,time\nA,Finish,2,Mill,4\nA,Cut,1,Saw,3\n",
        HEADER + ",,,(min)\n" + ROWS,
    ],
)
def test_harmless_forms_need_no_warning(text):
    assert steps_of(read_quietly(text)) == STEPS


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (HEADER + ROWS + "Total,,,7\n", "line 4: 'Total 7' is a total"),
        (HEADER + ROWS + "Printed on the first of May\n", "is a remark"),
        ("B,1,Saw,9\n" + HEADER + ROWS, "line 1: is above the header"),
        (HEADER + "A,1,Saw,3\na,2,Mill,4\n", "line 3, job: 'a' was read as 'A'"),
        (HEADER + ROWS + "A,2,Mill,4\n", "line 4: repeats line 3"),
        (HEADER + "A,1,Saw,3,urgent\nA,2,Mill,4\n", "column 5, which has no header, is not used"),
        (
            "job,step,machine,time,Qty\nA,1,Saw,3,2\nA,2,Mill,4,2\n,,,,4\n",
            "not multiplied by column 'Qty'",
        ),
        (
            "job,machine id,machine name,time\nA,Saw,Big saw,3\nA,Mill,Old mill,4\n",
            "'machine name' is not used",
        ),
    ],
)
def test_what_is_dropped_or_guessed_is_named(text, warning):
    shop, warned = read_noisily(text)
    assert steps_of(shop) == STEPS
    assert warning in warned


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (HEADER + "A,1,Lathe 1,3\nB,1,Lathe1,4\n", "were read as two machines"),
        (HEADER + "A,1,Saw/M2,3\nB,1,M2,4\n", "'Saw/M2' was read as one machine"),
        (HEADER + "A,1,tbd,3\n", "'tbd' was read as the name of a machine"),
        ("job,route,machine,time\nA,1,Saw,3\nA,1.0,Mill,4\n", "were read as two routes"),
        (HEADER + ROWS + ",3,Saw,1\n", "line 4, job: is blank, and was read as the job above"),
        (HEADER + "A,1,Saw,3\nA,,Mill,4\n", "read as another machine for the operation above"),
    ],
)
def test_likely_slips_are_named(text, warning):
    assert warning in read_noisily(text)[1]


def test_every_error_comes_in_one_report_in_order_of_line():
    text = HEADER + ',1,Saw,3\n"two\nlines",1,,x\nB,1,#REF!,1\nB,2,Saw,1,5\n'
    places = [problem.split(":")[0].removeprefix("shop.csv, ") for problem in problems_of(text)]
    assert places == [
        "line 2, job",
        "line 3, machine",
        "line 3, duration",
        "line 5, machine",
        "line 6, column 5",
    ]


def test_an_open_quote_does_not_swallow_the_rows_below():
    text = 'job,machine,duration,note\nA,Saw,3,"rush\nB,Saw,4,\n'
    assert "line 2: a cell that opens with a quote" in problems_of(text)[0]


def test_a_table_of_numbers_that_lacks_a_column_is_still_a_table():
    assert "no machine column" in problems_of("job\toperation\tduration\n1\t1\t3\n1\t2\t4\n")[0]


def test_two_candidates_that_disagree_need_the_flag():
    text = "order,lot,machine,time\nA,shaft,Saw,3\nB,shaft,Mill,4\n"
    assert "--column job=HEADER" in problems_of(text)[0]
    assert list(steps_of(read_noisily(text, columns={"job": "ORDER"})[0])) == ["A/1", "B/1"]


def test_other_headers_can_be_mapped():
    text = "Thing,Where,How long\nA,Saw,3\nA,Mill,4\n"
    columns = {"job": "thing", "Machine": " Where", "duration": "How long"}
    assert steps_of(read_quietly(text, columns=columns)) == STEPS
    assert "no column is headed 'Way'" in problems_of(text, columns=columns | {"route": "Way"})[0]
    assert "the fields are job" in problems_of(text, columns={"Thing": "job"})[0]
