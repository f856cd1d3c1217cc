"""One table as a Parquet file."""

import pyarrow as pa
import pyarrow.parquet as pq

from tsga.formats.plant_writing.sheet import Sheet, is_exact_number


def parquet_bytes(sheet: Sheet) -> bytes:
    columns = []
    for cells, texts in zip(zip(*sheet.rows, strict=True), zip(*sheet.texts(), strict=True), strict=True):
        numeric = all(cell is None or is_exact_number(cell) for cell in cells)
        convert = str if not numeric else float if any("." in text for text in texts) else int
        columns.append(pa.array([convert(text) if text else None for text in texts]))
    file = pa.BufferOutputStream()
    pq.write_table(pa.table(columns, list(sheet.header)), file)
    return file.getvalue().to_pybytes()
