"""Write the reports again, from nothing but the run folder."""

from pathlib import Path

from tsga.errors import InputError
from tsga.report.files import PAGE, WORKBOOK, write_reports
from tsga.runs.folder import locked
from tsga.runs.reader import open_run
from tsga.shop.verifier import violations


def rewrite_reports(folder: Path) -> list[Path]:
    """Returns the files written."""
    open_run(folder)  # so that no lock file is left in a folder that is not a run's
    with locked(folder):
        run = open_run(folder)
        if faults := violations(run.shop, run.schedule):
            more = f" `tsga verify` lists all {len(faults)} violations." if len(faults) > 1 else ""
            raise InputError(f"{folder / 'schedule.csv'}: is not feasible: {faults[0].rstrip('.')}.{more}")
        try:
            write_reports(run)
        except OSError as error:
            raise InputError(f"{folder}: cannot write the reports: {error.strerror or error}.") from error
    return [folder / PAGE, folder / WORKBOOK]
