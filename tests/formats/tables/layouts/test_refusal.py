import pytest

from tests.support.reading import problems_of, workbook_of


def test_a_refusal_shows_the_rows_and_the_nearest_layout():
    [problem] = problems_of("Job;Kone;Time\nA;Saw;3\n")
    assert problem.splitlines() == [
        "shop.csv, line 1: there is no machine column. The columns found are 'Job', 'Kone', 'Time'. "
        "To use one under another header, add --column 'machine=Kone'.",
        "The first rows, as they were seen:",
        "    1: Job | Kone | Time",
        "    2: A | Saw | 3",
        "The nearest layout has a row for each step, or for each machine that can do it:",
        "    job,operation,machine,duration",
        "    Shaft,10,Saw,5",
        "    Shaft,20,Lathe,12",
    ]


@pytest.mark.parametrize(
    ("content", "nearest"),
    [
        ("job,operation,duration\nA,1,3\n", "a row for each step"),
        ("job,machine,colour\nA,Saw,red\n", "a row for each step"),
        ("Job,Route\nA,Saw -> Mill\n", "its whole route in one cell"),
        ("Job,Machine 1,Time 1,Machine 2\nA,Saw,3,Mill\n", "a machine column and a time column"),
        (workbook_of(Times="Job,O1,O2\nA,4,3\nB,6,1\n"), "a sheet of machines beside a sheet of times"),
        ("A,1,Saw,3\nA,2,Mill,4\n", "a row for each step"),
    ],
    ids=range(6),
)
def test_no_flag_is_offered_where_none_could_work(content, nearest):
    [problem] = problems_of(content)
    assert nearest in problem
    assert "--" not in problem


def test_unknown_headers_over_numbers_are_not_taken_for_machines():
    for text in ("Job,Op,Kone,Kesto\nA,1,2,30\nA,2,1,40\n", "Job,Kone,Kesto\nA,2,30\nB,1,40\n"):
        assert "--column machine=HEADER --column duration=HEADER" in problems_of(text)[0]
