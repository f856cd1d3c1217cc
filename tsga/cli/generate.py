"""`tsga generate`."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from tsga.cli.console import out as console
from tsga.cli.console import plain
from tsga.cli.convert import check_free
from tsga.errors import InputError


def _size_option(text: str) -> object:
    return typer.Option(metavar="N", help=text)


def generate(
    out: Annotated[
        Path,
        typer.Argument(
            metavar="OUT",
            help="The new file: .csv, .tsv, .xlsx, .json, .parquet, .fjs, or .txt for OR-Library. "
            "A plant needs .xlsx, .json, or a name with no ending for a folder of CSV files.",
        ),
    ],
    plant: Annotated[
        bool, typer.Option("--plant", help="A metal works with orders, due dates, shifts and changeovers.")
    ] = False,
    staffed: Annotated[
        bool, typer.Option("--staffed", help="A plant that also has operators, tools, ovens and overlap.")
    ] = False,
    jobs: Annotated[int | None, _size_option("Jobs in the shop. Default: 10; a plant: 40.")] = None,
    machines: Annotated[
        int | None, _size_option("Machines in the shop. Default: 10; a plant: more for more jobs.")
    ] = None,
    routes: Annotated[
        int | None, _size_option("Alternative routes a job. Default: 1; a plant: up to 2.")
    ] = None,
    operations: Annotated[
        int | None, _size_option("Operations a route. Default: one on each machine; a plant: about 5.")
    ] = None,
    options: Annotated[
        int | None, _size_option("Alternative machines an operation. Default: 1. A plant has groups instead.")
    ] = None,
    seed: Annotated[int, _size_option("One seed and size give one shop.")] = 0,
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace OUT if it exists.")] = False,
) -> None:
    """Write a random shop or plant of a given size.

    In a shop, routes visit the machines in random order.
    Durations run from 1 to 99, give or take a quarter on an alternative machine.

    Example: tsga generate shop.csv --jobs 50 --machines 15 --routes 3 --seed 1

    Example: tsga generate works.xlsx --plant --jobs 200
    """
    from tsga.formats.writing import format_for, write
    from tsga.shop import generator
    from tsga.shop.model import Shop

    format_for(out)
    check_free(out, overwrite)
    if (plant or staffed) and options is not None:
        raise InputError("--options does not go with --plant: a step can use any machine of its group")
    sizes = {
        "jobs": jobs,
        "machines": machines,
        "routes": routes,
        "operations": operations,
        "options": options,
    }
    make: Callable[..., Shop] = (
        partial(generator.generate_plant, staffed=staffed) if plant or staffed else generator.generate
    )
    shop = make(**{name: size for name, size in sizes.items() if size is not None}, seed=seed)
    write(shop, out)
    size = f"jobs {len(shop.jobs):,}, operations {shop.operation_count:,}, machines {len(shop.machines):,}"
    console.print(plain(f"Wrote {out}: {size}"))
