from tests.support.stored_runs import steps_table
from tsga.report.page.history import MOST_POINTS_A_LINE, POINTS_IN_ALL, traces


def test_a_line_has_each_improvement_and_its_end():
    first, second = traces(steps_table([[14, 14, 12, 12, 12], [13]]))
    assert first["best"] == [[1, 14], [3, 12], [5, 12]]
    assert first["current"] == [[1, 15], [2, 15], [3, 13], [4, 13], [5, 13]]
    assert second == {"trajectory": 1, "best": [[1, 13]], "current": [[1, 14]]}


def test_no_steps_give_no_lines():
    assert traces(steps_table([])) == []


def test_thinning_keeps_the_start_and_the_moment_of_the_best():
    [trace] = traces(steps_table([[*range(5000, 0, -1), *[1] * 1000]]))
    assert len(trace["best"]) == MOST_POINTS_A_LINE + 1
    assert len(trace["current"]) == MOST_POINTS_A_LINE
    assert [trace["best"][0], *trace["best"][-2:]] == [[1, 5000], [5000, 1], [6000, 1]]


def test_many_trajectories_share_the_points():
    lines = traces(steps_table([range(50, 0, -1)] * 500))
    assert len(lines) == 500
    assert sum(len(line["best"]) for line in lines) <= POINTS_IN_ALL
