"""How people are told that a plan is made from part of its input."""

from collections.abc import Sequence

HEADLINE = "This plan is made from part of the input."
REMEDY = "Correct the input, or settle it in a mapping: see `tsga inspect --save-mapping`."


def left_out_count(left_out: Sequence[str]) -> str:
    count = len(left_out)
    return "1 part of the input is left out" if count == 1 else f"{count:,} parts of the input are left out"


def proof_scope(left_out: Sequence[str]) -> str:
    """Follows any word of an optimum, which says nothing of the input as a whole."""
    return " only for what was read" if left_out else ""
