"""Arrow arrays from plain values. `pyarrow.array` would first import pandas, which is slow to load."""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa

_NUMPY_TYPES = {
    pa.int32(): "int32",
    pa.int64(): "int64",
    pa.float64(): "float64",
    pa.timestamp("s"): "int64",  # seconds since 1970
}


def array_of(values: Sequence[object] | np.ndarray, kind: pa.DataType) -> pa.Array:
    """Only a text may be None."""
    present = None
    if kind == pa.string():
        texts = [b"" if value is None else str(value).encode() for value in values]
        if not all(texts):
            present = pa.py_buffer(np.packbits([value is not None for value in values], bitorder="little"))
        buffers = [np.cumsum([0, *map(len, texts)], dtype=np.int32), b"".join(texts)]
    elif kind == pa.bool_():
        buffers = [np.packbits(np.array(values, bool), bitorder="little")]
    else:
        buffers = [np.ascontiguousarray(values, _NUMPY_TYPES[kind])]
    return pa.Array.from_buffers(kind, len(values), [present, *map(pa.py_buffer, buffers)])


def empty_table(schema: pa.Schema) -> pa.Table:
    return pa.Table.from_arrays([pa.nulls(0, field.type) for field in schema], schema=schema)
