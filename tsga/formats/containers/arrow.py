"""Parquet files, Arrow tables and data frames."""

import datetime as dt
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from tsga.errors import InputError
from tsga.formats import limits
from tsga.formats.containers.grid import Grid, cell_text
from tsga.formats.findings import Findings
from tsga.shop.ticks import DECIMALS

_FAULTS = (pa.ArrowException, OSError, ValueError, TypeError, OverflowError)


def parquet_grid(data: bytes, findings: Findings) -> Grid:
    findings.facts["format"] = "parquet"
    try:
        file = pq.ParquetFile(pa.BufferReader(data))
        about = file.metadata
        _check_size(about.num_rows, about.num_columns, findings)
        unpacked = sum(about.row_group(group).total_byte_size for group in range(about.num_row_groups))
        limits.check(findings.source, unpacked, limits.UNPACKED_BYTES, "bytes when unpacked")
        return _grid(file.read(use_threads=False))
    except InputError:
        raise
    except _FAULTS as error:
        raise findings.refusal(f"is not Parquet, or is damaged ({str(error).strip()})") from error


def frame_grid(frame: Any, findings: Findings) -> Grid:
    try:
        try:
            table = pa.table(frame)
        except (pa.ArrowInvalid, pa.ArrowTypeError):
            if not hasattr(frame, "astype"):
                raise
            # A pandas column may mix numbers and text, which Arrow cannot hold.
            table = pa.table(frame.astype("string"))
        _check_size(table.num_rows, table.num_columns, findings)
        return _grid(table)
    except InputError:
        raise
    except _FAULTS as error:
        raise findings.refusal(f"cannot be read as a table ({error})") from error


def _check_size(rows: int, columns: int, findings: Findings) -> None:
    limits.check(findings.source, rows, limits.ROWS, "rows")
    limits.check(findings.source, rows * columns, limits.CELLS, "cells")


def _grid(table: pa.Table) -> Grid:
    table.validate(full=True)
    rows = [table.column_names, *map(list, zip(*map(_texts, table.columns), strict=True))]
    return Grid(rows, range(len(rows)))


def _texts(column: pa.ChunkedArray) -> list[str]:
    if pa.types.is_float32(column.type):
        # By way of its shortest spelling, or 0.1 would become 0.10000000149.
        column = column.cast(pa.string()).cast(pa.float64())
    elif pa.types.is_duration(column.type):
        column = column.cast(pa.duration("us"), safe=False)
    elif pa.types.is_timestamp(column.type):
        moments = column.cast(pa.timestamp("us", column.type.tz), safe=False).to_pylist()
        # pandas has no type for dates: it keeps them as midnights.
        dates = all(moment.time() == dt.time() for moment in moments if moment)
        return [cell_text(m and (m.date() if dates else m.replace(tzinfo=None))) for m in moments]
    if column.type in (pa.int32(), pa.int64(), pa.string(), pa.large_string()):
        # Each distinct value is converted once, and equal cells share its string.
        distinct = column.unique()
        texts = list(map(cell_text, distinct.to_pylist()))
        return list(map(texts.__getitem__, pc.index_in(column, distinct).to_pylist()))
    return [cell_text(value) for value in column.to_pylist()]


def write_rows(header: Sequence[str], rows: Iterable[Sequence[str]]) -> bytes:
    """Each row holds names, then one number, which gets the plainest type that holds it exactly."""
    *names, numbers = zip(*rows, strict=True)
    if all(map(str.isdigit, numbers)):
        last = pa.array(map(int, numbers), pa.int64())
    elif max(map(len, numbers)) <= 15:
        last = pa.array(map(float, numbers), pa.float64())
    else:
        last = pa.array(map(Decimal, numbers), pa.decimal128(20, DECIMALS))
    file = pa.BufferOutputStream()
    pq.write_table(pa.table([*(pa.array(column, pa.string()) for column in names), last], list(header)), file)
    return file.getvalue().to_pybytes()
