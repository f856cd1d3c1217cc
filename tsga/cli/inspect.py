"""`tsga inspect`: how a file was understood."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tsga.cli.console import err, plain, print_json
from tsga.cli.convert import check_free
from tsga.cli.flag_groups import with_flag_groups
from tsga.cli.reading import FileFlags, PlanFlags, read_explained, request_of
from tsga.errors import InputError

if TYPE_CHECKING:
    from tsga.formats.reading import Request


@with_flag_groups
def inspect(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The shop: a file, or a plant's folder.")],
    *,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
    save_mapping: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="Write what was understood as a mapping, with each doubt as a comment, even if the input is "
            "refused. Edit it, and give it as --mapping.",
        ),
    ] = None,
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="Replace the file of --save-mapping if it exists.")
    ] = False,
    reading: FileFlags,
    plan: PlanFlags,
) -> None:
    """Show how a file was understood: its rows and columns, routes, orders, shifts and bottlenecks."""
    from tsga.cli.inspection.facts import facts_of
    from tsga.cli.inspection.printing import print_facts

    request = request_of(reading, plan)
    if save_mapping is not None:
        _save_mapping(file, request, save_mapping, overwrite)
    shop, findings = read_explained(file, request)
    facts = facts_of(shop, findings)
    if as_json:
        print_json(facts)
    else:
        print_facts(shop, facts, findings.facts["account"])


def _save_mapping(source: Path, request: "Request", target: Path, overwrite: bool) -> None:
    from tsga.formats.mapping.saving import mapping_text

    if os.path.realpath(target) == os.path.realpath(source):
        raise InputError(f"{target}: is the input. Give the mapping a name of its own, such as mapping.toml.")
    check_free(target, overwrite)
    text = mapping_text(source, request)
    try:
        target.write_text(text, encoding="utf-8", errors="replace")
    except OSError as error:
        raise InputError(f"{target}: cannot write the mapping: {error.strerror or error}.") from error
    err.print(plain(f"Wrote {target}. Edit it, and give it as --mapping."))
