import duckdb
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

import tsga
from tests.support.solving import QUICK, record_of, rows_of
from tsga.runs.saving import log
from tsga.runs.saving.log import Log, Mark

SCHEMA = pa.schema([("iteration", pa.int64())])


def numbers(start, stop):
    return pa.table([range(start, stop)], schema=SCHEMA)


def test_parts_follow_the_logs_size_and_not_the_number_of_saves(monkeypatch, tmp_path):
    monkeypatch.setattr(log, "PART_BYTES", 8 * 40)
    written = Log(tmp_path, SCHEMA, Mark())
    marks = [written.append(numbers(start, start + 2)) for start in range(0, 100, 2)]
    assert marks[-1] == Mark(part=2, rows=20)  # 100 rows of 8 bytes, 40 to a part
    assert len(list(tmp_path.iterdir())) == 3
    assert pq.read_table(tmp_path) == numbers(0, 100)


def test_reopening_at_a_mark_drops_all_that_came_after_it(monkeypatch, tmp_path):
    monkeypatch.setattr(log, "PART_BYTES", 8 * 40)
    written = Log(tmp_path, SCHEMA, Mark())
    marks = [written.append(numbers(start, start + 10)) for start in range(0, 100, 10)]
    written.write_tail(numbers(100, 105))
    Log(tmp_path, SCHEMA, marks[4]).append(numbers(50, 53))
    assert pq.read_table(tmp_path) == numbers(0, 53)


def test_the_logs_read_with_plain_tools_in_the_users_units_and_labels(tmp_path):
    builder = tsga.ShopBuilder()
    for job in "abc":
        # The search numbers routes shortest first, which is not their order here.
        builder.add_route(job, [("mill", 100)], route="slow")
        builder.add_route(job, [("saw", 1.5), ("drill", 2.25)], route="007")
    builder.add_route("d", [("drill", 2.25), ("saw", 1.5)], route="only")
    builder.add_route("e", [("saw", 5), ("drill", 5), ("saw", 0.25)], route="long")
    result = tsga.solve(builder.build(), config=QUICK, preset="paper", iterations=6, out=tmp_path)

    frame = pd.read_parquet(tmp_path / "evaluations")
    best = frame.loc[frame.makespan.idxmin()]
    assert list(best.routes) == ["007", "007", "007", "only", "long"]
    assert result.makespan <= best.makespan < 100
    count, seconds = duckdb.sql(
        f"select count(*), sum(seconds) from '{tmp_path}/evaluations/*.parquet'"
    ).fetchall()[0]
    record = record_of(tmp_path)
    assert (count, round(seconds, 6)) == (record["tasks"], record["task_seconds"])
    taken = frame.set_index(["iteration", "trajectory", "candidate"]).makespan
    for step in rows_of(tmp_path, "steps"):
        assert step["current_makespan"] == taken[step["iteration"], step["trajectory"], step["candidate"]]
