"""The `tsga` command: its subcommands, and how errors become exit statuses."""

import gc
import os
import sys
import traceback
import warnings
from typing import Annotated

import typer

import tsga
from tsga.cli.bench import bench
from tsga.cli.board import board
from tsga.cli.compare import compare
from tsga.cli.compile import compile
from tsga.cli.console import escape_what_cannot_be_shown, print_error, warn
from tsga.cli.convert import convert
from tsga.cli.generate import generate
from tsga.cli.help import tidy_command
from tsga.cli.inspect import inspect
from tsga.cli.report import report
from tsga.cli.resume import resume
from tsga.cli.runs import runs
from tsga.cli.solve import solve
from tsga.cli.template import template
from tsga.cli.verify import verify
from tsga.driver.background import any_running
from tsga.errors import InputError, InputWarning, RunError

# At Python's 700, the collector walks the libraries and the shop again and again while they load.
ALLOCATIONS_BETWEEN_COLLECTIONS = 100_000

app = typer.Typer(
    help="Plan a job shop: pick routes and order the work on machines, to finish soonest or on time.",
    epilog="Exit status: 0 done, 1 violations, 2 bad input or usage, 3 the run failed, 130 interrupted.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)

# In the order of --help.
app.command()(board)
app.command()(solve)
app.command()(resume)
app.command()(report)
app.command()(compare)
app.command()(runs)
app.command()(verify)
app.command()(inspect)
app.command()(template)
app.command()(convert)
app.command()(generate)
app.command()(bench)
app.command()(compile)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"tsga {tsga.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", help="Show the version.", callback=_print_version, is_eager=True)
    ] = False,
) -> None:
    pass


def main(command: typer.Typer = app, name: str = "tsga") -> None:
    gc.set_threshold(ALLOCATIONS_BETWEEN_COLLECTIONS)
    escape_what_cannot_be_shown()
    status = _run(command, name)
    if any_running():
        # The run is saved, and nobody wants what the compiler or the LP solver is still working on.
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(status)
    gc.freeze()  # spares the exit a slow walk over a large shop and numba's objects
    sys.exit(status)


def _run(command: typer.Typer, name: str) -> int:
    with warnings.catch_warnings():
        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = lambda message, *_, **__: warn(message)
        try:
            tidy_command(command)(prog_name=name)
        except SystemExit as end:
            return int(end.code or 0)
        except InputError as error:
            for problem in error.problems:
                print_error(problem)
            return 2
        except RunError as error:
            print_error(error)
            return 3
        except KeyboardInterrupt:
            return 130
        except Exception:  # Python's own status, 1, would read as "violations found"
            print_error(f"This is a fault in tsga.\n{traceback.format_exc().rstrip()}")
            return 3
    return 0
