"""One small shop of two jobs on three machines, in each layout."""

import pytest

from tests.support.reading import problems_of, read_noisily, read_quietly, steps_of

ORLIB = "2 3\n0 5 1 6 2 7\n2 8 0 9 1 4\n"
TAILLARD = "2 3 111 222 30 21\nTimes\n 5 6 7\n 8 9 4\nMachines\n 1 2 3\n 3 1 2\n"
TITLE = "Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound\n"


def expected(first):
    a, b, c = (str(first + machine) for machine in range(3))
    return {"J1/1": [{a: 5}, {b: 6}, {c: 7}], "J2/1": [{c: 8}, {a: 9}, {b: 4}]}


@pytest.mark.parametrize(
    ("text", "first"),
    [
        (ORLIB, 0),
        (ORLIB.replace("2 3", "2 3 30"), 0),
        ("#++++\n# instance tiny\nA made-up 2x3 shop\n" + ORLIB + "++++ EOF\n", 0),
        ("2\t3\r\n1 5 2 6 3 7 -1 -1\r\n\r\n3 8 1 9 2 4 -1 -1", 1),
        ("2 3\n0 5 1 6\n2 7\n2 8 0 9\n1 4\n", 0),
        (TAILLARD, 1),
        (TITLE + TAILLARD, 1),
        ("2 3\n5 6 7\n8 9 4\n0 1 2\n2 0 1\n", 0),
        ("2 3 1\n3 1 1 5 1 2 6 1 3 7\n3 1 3 8 1 1 9 1 2 4\n", 1),
        ("2 3\n3 1 0 5 1 1 6 1 2 7\n3 1 2 8 1 0 9 1 1 4\n", 0),
        ("2 3 1.0\n3\n1 1 5\n1 2 6\n1 3 7\n3\n1 3 8\n1 1 9\n1 2 4\n", 1),
    ],
)
def test_layout_is_told_by_content(text, first):
    assert steps_of(read_quietly(text, "shop")) == expected(first)


def test_lines_may_differ_in_length_and_revisit():
    shop = read_quietly("2 3\n0 5 1 6 0 7 0 0\n2 8\n")
    assert steps_of(shop) == {"J1/1": [{"0": 5}, {"1": 6}, {"0": 7}, {"0": 0}], "J2/1": [{"2": 8}]}


def test_numbers_that_fit_two_layouts_need_the_flag():
    text = "1 5\n1 2 1 4 2 5\n"
    assert "--format orlib or --format fjs" in problems_of(text)[0]
    assert steps_of(read_quietly(text, format="fjs")) == {"J1/1": [{"1": 4, "2": 5}]}
    assert steps_of(read_quietly(text, format="orlib")) == {"J1/1": [{"1": 2}, {"1": 4}, {"2": 5}]}


@pytest.mark.parametrize(
    ("text", "pick", "first"),
    [
        (TITLE + TAILLARD.replace("5 6", "1 1") + TITLE + TAILLARD, 2, 1),
        (TAILLARD + TAILLARD.replace("5 6", "1 1"), "1", 1),
        ("instance one\n1 2\n0 1 1 1\n+++\ninstance two\nA second shop\n" + ORLIB, "TWO", 0),
        ("1 2\n0 1 1 1\n" + ORLIB, 2, 0),
    ],
)
def test_one_of_several_instances_must_be_picked(text, pick, first):
    assert "holds 2 instances. Pick one with --instance" in problems_of(text)[0]
    assert "has no instance '3'" in problems_of(text, instance=3)[0]
    assert steps_of(read_quietly(text, instance=pick)) == expected(first)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (ORLIB + "0 1 1 1 2 1\n", "promises 2 jobs and the file holds 3"),
        (ORLIB.replace("2 8", "3 8"), "line 3: machine '3' is not one of the header's 3, numbered from 0"),
        (ORLIB.replace(" 9", " x"), "line 3, duration: 'x'"),
        (ORLIB[:-3], "line 3: holds 5 numbers"),
        (TAILLARD[:-7], "the Machines matrix holds 1"),
        (TAILLARD.replace("9 4", "9"), "line 4: holds 2 numbers"),
        ("1 2 1\n2 1 1 5 2 1 5\n", "line 2: the line ends inside operation 2"),
        ("1 2 1\n1 2 1 5 1 6\n", "lists one machine twice"),
        ("0 3\n", "does not give the numbers of jobs and machines"),
    ],
)
def test_errors(text, cause):
    assert cause in problems_of(text)[0]


def test_a_file_cut_between_pairs_is_suspected():
    assert "cut off" in read_noisily(ORLIB[:-5])[1]
