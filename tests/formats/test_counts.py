"""Benchmark text whose numbers of jobs and machines are not its first line."""

import pytest

from tests.support.reading import outline, outline_of, problems_of, read_noisily, read_quietly

JOBS = "2 6 0 3 1 5\n0 4 2 7 1 2\n"
SHOP = "J1: 2 6 > 0 3 > 1 5; J2: 0 4 > 2 7 > 1 2"


@pytest.mark.parametrize(
    "text",
    [
        "2\n3\n" + JOBS,
        "2 # jobs\n3 # machines\n\n" + JOBS,
        "# 2 3\n" + JOBS,
        "# 2 jobs, 3 machines\n" + JOBS,
        "// jobs = 2\n// machines = 3\n" + JOBS,
        "Jobs: 2\nMachines: 3\n" + JOBS,
        "n=2 m=3\n" + JOBS,
        "Number of jobs\n2\nNumber of machines\n3\n" + JOBS,
        "# 2 jobs and 3 machines\n2 3\n" + JOBS,
        "2 3 16 16\n" + JOBS,
        "2 3\n1 2 6 0 3 1 5\n2 0 4 2 7 1 2\n",
        "2 3\nJob 1: 2 6 0 3 1 5\nJob 2: 0 4 2 7 1 2\n",
        "2 3\nFirst job\n2 6 0 3 1 5\nSecond job\n0 4 2 7 1 2\n",
        "2\n3\n6 3 5\n4 7 2\n2 0 1\n0 2 1\n",
        "# 2 jobs, 3 machines\n6 3 5\n4 7 2\n\n2 0 1\n0 2 1\n",
        "2 3\nProcessing times\n6 3 5\n4 7 2\nMachine order\n2 0 1\n0 2 1\n",
        "# jobs: 2, machines: 3\n3 1 2 6 1 0 3 1 1 5\n3 1 0 4 1 2 7 1 1 2\n",
    ],
)
def test_counts_written_another_way(text):
    assert outline(read_quietly(text, "shop.txt")) == SHOP


@pytest.mark.parametrize("text", [JOBS, "Machines\n2 0 1\n0 2 1\nTimes\n6 3 5\n4 7 2\n"])
def test_no_counts_at_all(text):
    shop, warned = read_noisily(text, "shop.txt")
    assert outline(shop) == SHOP
    assert "gives no numbers of jobs and machines, so the file was read as 2 jobs" in warned


@pytest.mark.parametrize("first", ["2 3 0 6 1 8", "1 3 0 6 2 8", "0 3 2 6 1 8"])
@pytest.mark.parametrize("copies", [1, 2])
def test_a_first_line_of_pairs_is_a_job_even_where_it_would_do_as_counts(first, copies):
    assert outline_of(f"{first}\n{JOBS}" * copies, "shop.txt").count("J") == 3 * copies


def test_counts_in_comments_are_checked():
    assert "promises 3 jobs and the file holds 2" in problems_of("# 3 jobs, 3 machines\n" + JOBS)[0]


def test_only_several_instances_are_offered_the_flag():
    problem = "\n".join(
        problems_of("54 79 16 66\n83 3 89 58\nand then\n15 11 49 31\n71 99 15 68\n", "shop.txt")
    )
    assert "--instance" not in problem
    assert "1: 54 79 16 66" in problem and "The nearest layout" in problem
