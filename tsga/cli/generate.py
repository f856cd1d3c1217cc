"""`tsga generate`."""

import os
from pathlib import Path
from typing import Annotated

import typer

from tsga.cli.console import out as console
from tsga.cli.console import plain
from tsga.errors import InputError


def generate(
    out: Annotated[
        Path,
        typer.Argument(
            metavar="OUT",
            help="The new file: .csv, .tsv, .xlsx, .json, .parquet, .fjs, or .txt for OR-Library.",
        ),
    ],
    jobs: Annotated[int, typer.Option(metavar="N", help="Jobs in the shop.")] = 10,
    machines: Annotated[int, typer.Option(metavar="N", help="Machines in the shop.")] = 10,
    routes: Annotated[int, typer.Option(metavar="N", help="Alternative routes a job.")] = 1,
    operations: Annotated[
        int | None, typer.Option(metavar="N", help="Operations a route. Default: one on each machine.")
    ] = None,
    options: Annotated[int, typer.Option(metavar="N", help="Alternative machines an operation.")] = 1,
    seed: Annotated[int, typer.Option(metavar="N", help="One seed and size give one shop.")] = 0,
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace OUT if it exists.")] = False,
) -> None:
    """Write a random shop of a given size.

    Routes visit the machines in random order.
    Durations run from 1 to 99, give or take a quarter on an alternative machine.

    Example: tsga generate shop.csv --jobs 50 --machines 15 --routes 3 --seed 1
    """
    from tsga.formats.writing import format_for, write
    from tsga.shop import generator

    format_for(out)
    if os.path.lexists(out) and not overwrite:
        raise InputError(f"{out}: already exists. Add --overwrite to replace it.")
    shop = generator.generate(
        jobs, machines, routes=routes, operations=operations, options=options, seed=seed
    )
    write(shop, out)
    size = f"jobs {len(shop.jobs):,}, operations {shop.operation_count:,}, machines {len(shop.machines):,}"
    console.print(plain(f"Wrote {out}: {size}"))
