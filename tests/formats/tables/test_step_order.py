import pytest

from tsga.formats.tables.step_order import step_order


@pytest.mark.parametrize(
    ("names", "steps"),
    [
        ("Op10|Op5|op 20", [[1], [0], [2]]),
        ("20|010|10|20.0", [[1, 2], [0, 3]]),  # a shared number is one step, wherever its rows stand
        ("10.5|10|9", [[2], [1], [0]]),
        ("1.10|1.1|1.9", [[1], [2], [0]]),  # an outline, not decimals
        ("1,000|990", [[1], [0]]),
        ("工序2|工序1", [[1], [0]]),
        ("J1-10|J1-5", [[1], [0]]),
        ("O2_2|O2_1", [[1], [0]]),
        ("2.0E+01|5.0E+00", [[1], [0]]),
        ("2nd|1st", [[1], [0]]),
        ("20 Mill|10 Saw", [[1], [0]]),
        ("10b|10a|20", [[1], [0], [2]]),
        ("Wash|wash|Paint|Wash", [[0, 1], [2], [3]]),  # a name that returns later is a new step
        ("Wash 2|Paint 1", [[0], [1]]),  # numbers under different words order nothing
        ("Drill 8mm|Drill 5mm", [[0], [1]]),
        ("3D print|2D cut", [[0], [1]]),
    ],
)
def test_rows_of_each_step(names, steps):
    assert list(map(list, step_order(tuple(names.split("|"))).steps)) == steps


@pytest.mark.parametrize(
    ("names", "doubtful"),
    [
        ("20|10", False),
        ("10|Check|20", False),
        ("20|Check|10", True),
        ("Coat 1|Coat 2", False),
        ("Bore 9|Bore 5", True),
    ],
)
def test_an_order_that_could_be_meant_otherwise_is_flagged(names, doubtful):
    assert bool(step_order(tuple(names.split("|"))).doubt) == doubtful
