"""What a command prints when part of its input is left out."""

from collections.abc import Sequence

from tsga.cli.console import out, plain
from tsga.report.left_out import REMEDY, left_out_count


def print_left_out(headline: str, left_out: Sequence[str], most: int, home_of_all: str) -> None:
    if not left_out:
        return
    out.print(f"\n{headline} Left out:", style="bold yellow")
    for entry in left_out[:most]:
        out.print(plain(f"- {entry}"))
    if len(left_out) > most:
        out.print(f"and {len(left_out) - most:,} more in {home_of_all}")
    out.print(REMEDY)


def left_out_sentence(left_out: Sequence[str]) -> str:
    return f"{left_out_count(left_out)}: see `tsga inspect`."


def print_last_line(line: str, left_out: Sequence[str], style: str = "") -> None:
    out.print(plain(f"{line}. But {left_out_sentence(left_out)}" if left_out else line, style))
