"""Help as people read it."""

from typing import Any

import typer


def tidy_command(app: typer.Typer) -> Any:
    """Typer shows `<bool>` beside each flag, as if the flag took a value."""
    command = typer.main.get_command(app)
    _hide_flag_types(command, None)
    return command


def _hide_flag_types(command: Any, parent: typer.Context | None) -> None:
    context = typer.Context(command, parent, **command.context_settings)
    for parameter in command.get_params(context):
        if getattr(parameter, "is_flag", False):
            parameter.metavar = ""
    for subcommand in getattr(command, "commands", {}).values():
        _hide_flag_types(subcommand, context)
