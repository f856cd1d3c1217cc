"""Blank cells of .xls and .xlsb files, which may not be blank in the spreadsheet."""

from collections.abc import Collection

from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings, and_more


def report_doubtful_blanks(
    grid: Grid, numbers: Collection[int], columns: Collection[int], findings: Findings
) -> None:
    """In the used `columns`, from the first row of data to the last. A row of errors looks like a gap."""
    if not grid.hides_errors or not numbers:
        return
    span, used = range(min(numbers), max(numbers) + 1), sorted(set(columns))
    rows = ((number, row) for number, row in zip(grid.numbers, grid.rows, strict=True) if number in span)
    if blanks := [(number, c) for number, row in rows for c in used if not any(row[c : c + 1])]:
        findings.leave_out(
            grid.cell_place(*blanks[0]) + and_more(len(blanks)),
            "was read as blank, but in this format it could be an error such as #N/A. "
            "Save the workbook as .xlsx to be sure.",
        )
