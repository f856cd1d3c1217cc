import subprocess
import sys
from pathlib import Path

import pyarrow as pa
import pytest

import tsga
from tsga.formats.containers.arrow_arrays import array_of, empty_table
from tsga.runs.schemas import EVALUATIONS


@pytest.mark.parametrize(
    ("values", "kind"),
    [
        (["saw", "", "车床", "Fräse"], pa.string()),
        ([True, False, False, True, True, False, True, False, True], pa.bool_()),  # more than a byte
        ([0, -1, 2**31 - 1], pa.int32()),
        ([2**62, -3], pa.int64()),
        ([1, 0.25], pa.float64()),
        ([-1, 1_799_042_400], pa.timestamp("s")),
    ],
)
def test_an_array_equals_pyarrows_own(values, kind):
    for some in (values, []):
        array = array_of(some, kind)
        array.validate(full=True)
        assert array.equals(pa.array(some, kind))


def test_an_empty_table_equals_pyarrows_own():
    assert empty_table(EVALUATIONS).equals(EVALUATIONS.empty_table())


def test_a_results_table_is_made_without_pandas():
    code = """
import sys
from datetime import datetime
from tsga.formats.schedules.schedule_file import schedule_table
from tsga.shop.schedule import Booking, Schedule
from tsga.shop.timescale import Timescale
schedule_table(Schedule((Booking("a", "1", "10", "saw", 0, 1),)), Timescale(datetime(2027, 1, 4), "hours"))
sys.exit("pandas" in sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", code], cwd=Path(tsga.__file__).parents[1]).returncode == 0
