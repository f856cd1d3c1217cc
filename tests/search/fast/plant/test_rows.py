import numpy as np

from tsga.search.fast.plant.rows import Rows


def test_fields_go_by_name_and_those_not_given_are_zero():
    rows = Rows(np.dtype([("due", np.int64), ("price", np.float64), ("is_late", np.bool_)]))
    rows.add(is_late=True, due=7)
    assert (len(rows), rows.array().tolist()) == (1, [(7, 0.0, True)])
