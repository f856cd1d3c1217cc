"""The sheet Left out, which a plan has if it is made from part of its input."""

from collections.abc import Sequence

from tsga.report.left_out import HEADLINE, REMEDY
from tsga.report.workbook.sheet import Sheet

LEFT_OUT = "Left out"


def left_out_sheet(left_out: Sequence[str]) -> Sheet:
    """The remedy comes before the list, which may be long."""
    rows = [REMEDY, "Left out:", *left_out]
    return Sheet(LEFT_OUT, {HEADLINE: rows}, styles={0: ("alert",), 1: ("bold",)}, wrapped=[HEADLINE])
