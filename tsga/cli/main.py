"""The `tsga` command: its subcommands, and how errors become exit statuses."""

import typer

app = typer.Typer(
    help="Pick routes and order machines in a job shop, for the shortest makespan.",
    no_args_is_help=True,
    add_completion=False,
)


def main() -> None:
    app()
