"""Write the reports again, from nothing but the run folder."""

from pathlib import Path

from tsga.errors import InputError
from tsga.report.files import CHANGES, PAGE, WORKBOOK, write_reports
from tsga.runs.atomic import latest
from tsga.runs.folder import locked
from tsga.runs.reader import StoredRun, open_run
from tsga.shop.verifier import violations


def rewrite_reports(folder: Path) -> list[Path]:
    """Returns the files written."""
    open_run(folder)  # so that no lock file is left in a folder that is not a run's
    with locked(folder):
        run = open_run(folder)
        check_feasible(run)
        try:
            write_reports(run)
        except OSError as error:
            raise InputError(f"{folder}: cannot write the reports: {error.strerror or error}.") from error
    names = PAGE, WORKBOOK, *([CHANGES] if run.shop.situation.earlier else [])
    return [latest(folder / name) for name in names]


def check_feasible(run: StoredRun) -> None:
    """Its schedule.csv may have been edited."""
    if faults := violations(run.shop, run.schedule):
        more = f" `tsga verify` lists all {len(faults)} violations." if len(faults) > 1 else ""
        raise InputError(f"{run.path / 'schedule.csv'}: is not feasible: {faults[0].rstrip('.')}.{more}")
