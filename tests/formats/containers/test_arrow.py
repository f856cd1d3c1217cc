import pandas as pd
import pyarrow as pa
import pytest

import tsga
from tests.support.reading import read_quietly, steps_of
from tests.support.shops import PAPER, paper_shop

pytestmark = pytest.mark.filterwarnings("error::tsga.InputWarning")


class Stream:
    """All that tsga knows of a polars frame."""

    def __init__(self, table):
        self.__arrow_c_stream__ = table.__arrow_c_stream__


def test_frames_and_tables():
    frame = pd.read_csv(PAPER)
    table = pa.table(frame)
    kinds = frame.astype({"machine": "category", "route": float})
    for source in (frame, kinds, frame.set_index("job"), table, table.to_batches()[0], Stream(table)):
        assert tsga.read(source) == paper_shop()


def test_the_index_of_a_sorted_frame_is_no_column():
    shop = tsga.read(pd.read_csv(PAPER).sort_values("machine"))
    assert steps_of(shop) == steps_of(paper_shop())


@pytest.mark.parametrize(
    ("durations", "values"),
    [
        (pd.Series([0.1, 2.5], dtype="float32"), [0.1, 2.5]),
        (pd.to_timedelta(["90s", "26h"]), [1.5, 1560]),
        ([3, "1,5"], [3, 1.5]),
    ],
)
def test_column_types(durations, values):
    shop = tsga.read(pd.DataFrame({"job": "A", "machine": "M", "duration": durations}))
    assert [step["M"] for step in steps_of(shop)["A/1"]] == values


def test_a_missing_value_names_its_row():
    with pytest.raises(tsga.InputError, match="the table, row 2, duration: is blank"):
        tsga.read(pd.DataFrame({"job": "A", "machine": "M", "duration": [1, None]}))


def test_what_pandas_saves():
    frame = pd.read_csv(PAPER)
    orients = [frame.to_json(orient=orient) for orient in ("records", "columns", "split", "table", "index")]
    for content in (
        frame.to_parquet(),
        frame.to_csv(),
        frame.to_json(orient="records", lines=True),
        *orients,
    ):
        assert read_quietly(content, "saved") == paper_shop()
