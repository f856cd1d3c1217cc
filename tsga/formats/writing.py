"""Write a shop in the format that a file's extension names, or as a folder of tables."""

import tempfile
import warnings
from collections.abc import Mapping
from pathlib import Path

from tsga.errors import InputError, InputWarning
from tsga.formats import shop_json
from tsga.formats.benchmark_text import writing as benchmark_text
from tsga.formats.containers import delimited, files
from tsga.formats.findings import Findings
from tsga.formats.plant_writing.likeness import first_difference
from tsga.formats.plant_writing.sheet import Sheet
from tsga.formats.plant_writing.tables import plant_sheets, single_sheet
from tsga.formats.reading import parse, read_source
from tsga.formats.schema import TABLES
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
_PLAIN_HEADER = ("job", "route", "operation", "machine", "duration")
_NO_READ_BACK = "it would not read back"


def format_for(path: Path) -> str:
    if path.suffix.lower() in EXTENSIONS:
        return EXTENSIONS[path.suffix.lower()]
    if not path.suffix or path.is_dir():
        return "folder"
    raise InputError(
        f"{path}: the name must end in one of {', '.join(EXTENSIONS)}, which sets the format. "
        "A name with no ending makes a folder of CSV files."
    )


def write(shop: Shop, path: str | Path) -> None:
    """Replaces the file, or the folder's tables, but only with what reads back as the same shop."""
    path = Path(path)
    format = format_for(path)
    try:
        contents = _folder_files(shop, path) if format == "folder" else {path: _file(shop, path, format)}
    except InputError as error:
        raise InputError(f"{path}: {error.problems[0].rstrip('.')}. A .json file holds any shop.") from None
    for file, data in contents.items():
        files.write_bytes(file, data)
    if format == "folder":
        # A table that is left from another plant would be read as part of this one.
        for stale in {path / f"{kind}.csv" for kind in TABLES} - contents.keys():
            stale.unlink(missing_ok=True)


def _folder_files(shop: Shop, folder: Path) -> Mapping[Path, bytes]:
    contents = {folder / f"{kind}.csv": _delimited(sheet, ",") for kind, sheet in plant_sheets(shop).items()}
    with tempfile.TemporaryDirectory() as trial:
        for file, data in contents.items():
            files.write_bytes(Path(trial, file.name), data)
        _check_same(shop, read_source(trial, Findings(_NO_READ_BACK)))
    return contents


def _file(shop: Shop, path: Path, format: str) -> bytes:
    if format == "json":
        return shop_json.dumps(shop).encode()
    if format in ("orlib", "fjs"):
        data = benchmark_text.dumps(shop, format)
    else:
        has_more = shop.plant.timescale.unit or shop_json.has_plant_data(shop)
        data = _plant_table(shop, format) if has_more else _plain_table(shop, format)
    findings = Findings(_NO_READ_BACK)
    copy = parse(data, path, findings, format=format)
    findings.raise_errors()
    if format not in ("orlib", "fjs"):
        _check_same(shop, copy)
    elif copy != shop:
        message = f"{path}: the format holds no names, so jobs, operations and machines were numbered anew"
        unit = shop.plant.timescale.unit
        warnings.warn(
            message + f". Nor does it say that times are in {unit}." * bool(unit), InputWarning, stacklevel=3
        )
    return data


def _plain_table(shop: Shop, format: str) -> bytes:
    if format == "xlsx":
        from tsga.formats.containers import workbook

        return workbook.write_rows(_PLAIN_HEADER, rows_of_shop(shop))
    if format == "parquet":
        from tsga.formats.containers import arrow

        return arrow.write_rows(_PLAIN_HEADER, rows_of_shop(shop))
    return delimited.write_rows(_PLAIN_HEADER, rows_of_shop(shop), 4, "\t" if format == "tsv" else ",")


def _plant_table(shop: Shop, format: str) -> bytes:
    if format == "xlsx":
        from tsga.formats.plant_writing.workbook import workbook_bytes

        return workbook_bytes(plant_sheets(shop))
    if format == "parquet":
        from tsga.formats.plant_writing.parquet import parquet_bytes

        return parquet_bytes(single_sheet(shop))
    return _delimited(single_sheet(shop), "\t" if format == "tsv" else ",")


def _delimited(sheet: Sheet, separator: str) -> bytes:
    return delimited.write_rows(sheet.header, sheet.texts(), len(sheet.header), separator)


def _check_same(shop: Shop, copy: Shop) -> None:
    if difference := first_difference(shop, copy):
        raise InputError(difference)
