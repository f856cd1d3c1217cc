"""The `tsga` command: its subcommands, and how errors become exit statuses."""

import sys
import warnings
from typing import Annotated

import typer

import tsga
from tsga.cli.console import err, print_error, warn
from tsga.errors import InputError, InputWarning, RunError

app = typer.Typer(
    help="Pick routes and order machines in a job shop, for the shortest makespan.",
    epilog="Exit status: 0 done, 1 violations found, 2 bad input or usage, 3 the run failed, 130 interrupted.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)

# Commands, in the order of --help: app.command()(NAME)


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


def main() -> None:
    with warnings.catch_warnings():
        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = lambda message, *_, **__: warn(message)
        try:
            app(prog_name="tsga")
        except InputError as error:
            for problem in error.problems:
                print_error(problem)
            sys.exit(2)
        except RunError as error:
            print_error(error)
            sys.exit(3)
        except KeyboardInterrupt:
            err.print("Interrupted.")
            sys.exit(130)
