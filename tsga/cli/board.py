"""`tsga board`."""

from pathlib import Path
from typing import Annotated

import typer

from tsga.cli.running import AddressOption


def board(
    folder: Annotated[
        Path, typer.Argument(metavar="FOLDER", help="Where the board is kept. It is made if need be.")
    ],
    port: Annotated[
        int,
        typer.Option(metavar="N", min=0, max=65535, show_default=False, help="Default: any that is free."),
    ] = 0,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
    address: AddressOption = None,
) -> None:
    """Open the planning board in the browser: bring data in, plan, overrule, ask and hand out.

    It serves this machine alone. The first line printed is its address, with the token.

    Example: tsga board my-plant
    """
    from tsga.board.launch import serve

    serve(folder, port, address, opens_browser=not no_browser)
