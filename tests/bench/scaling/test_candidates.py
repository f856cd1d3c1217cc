from tests.support.shops import paper_shop
from tsga.bench.scaling import candidates


def test_the_ratio_is_of_the_first_iterations_that_reach_each_value(monkeypatch):
    curves = {2: [90, 80, 70, 70, 70, 50, 50, 40, 30], 16: [70, 50, 45, 40]}
    monkeypatch.setattr(candidates, "_mean_values", lambda shop, tasks, *_: curves[tasks])
    monkeypatch.setattr(candidates, "MARKS", (5 / 9, 7 / 9, 1))

    table = candidates.candidates(paper_shop(), seeds=1, iterations=9)

    assert table.rows == [["70", "3", "1", "3.0"], ["50", "6", "2", "3.0"], ["30", "9", "over 4", "-"]]
