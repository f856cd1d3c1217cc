"""Write a shop in the format that a file's extension names."""

import warnings
from pathlib import Path

from tsga.errors import InputError, InputWarning
from tsga.formats import shop_json
from tsga.formats.benchmark_text import writing as benchmark_text
from tsga.formats.containers import delimited, files
from tsga.formats.findings import Findings, quoted
from tsga.formats.reading import parse
from tsga.formats.tables.headers import SHOP_FIELDS
from tsga.formats.tables.layouts.long_layout import rows_of_shop
from tsga.shop.model import Shop

EXTENSIONS = {
    ".csv": "csv",
    ".tsv": "tsv",
    ".xlsx": "xlsx",
    ".json": "json",
    ".parquet": "parquet",
    ".fjs": "fjs",
    ".txt": "orlib",
    ".jsp": "orlib",
}


def format_for(path: Path) -> str:
    if path.suffix.lower() not in EXTENSIONS:
        raise InputError(
            f"{path}: the name must end in one of {', '.join(EXTENSIONS)}, which sets the format"
        )
    return EXTENSIONS[path.suffix.lower()]


def write(shop: Shop, path: str | Path) -> None:
    """Replaces the file, but only with one that reads back as the same shop."""
    path = Path(path)
    format = format_for(path)
    try:
        data = _encode(shop, format)
        if format != "json":
            _check_reads_back(shop, data, path, format)
    except InputError as error:
        raise InputError(f"{path}: {error.problems[0]}. A .json file holds any shop.") from None
    files.write_bytes(path, data)


def _encode(shop: Shop, format: str) -> bytes:
    if format == "json":
        return shop_json.dumps(shop).encode()
    if format in ("orlib", "fjs"):
        return benchmark_text.dumps(shop, format)
    if format == "xlsx":
        from tsga.formats.containers import workbook

        return workbook.write_rows(SHOP_FIELDS.names, rows_of_shop(shop))
    if format == "parquet":
        from tsga.formats.containers import arrow

        return arrow.write_rows(SHOP_FIELDS.names, rows_of_shop(shop))
    return delimited.write_rows(SHOP_FIELDS.names, rows_of_shop(shop), 4, "\t" if format == "tsv" else ",")


def _check_reads_back(shop: Shop, data: bytes, path: Path, format: str) -> None:
    findings = Findings("it would not read back")
    copy = parse(data, path, findings, format=format)
    findings.raise_errors()
    if copy == shop:
        return
    if format in ("orlib", "fjs"):
        message = f"{path}: the format holds no names, so jobs, operations and machines were numbered anew"
        warnings.warn(message, InputWarning, stacklevel=3)
        return
    changed = next(job for job, other in zip(shop.jobs, [*copy.jobs, None], strict=False) if job != other)
    raise InputError(
        f"a table cannot hold job {quoted(changed.name)} as it is: in a table, names that differ only in "
        "case or spacing are one, numbered operations run by number, and a repeated operation is one step"
    )
