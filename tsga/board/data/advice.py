"""The readers advise flags. On the board the same is done with menus and settings."""

import re

_IN_THE_BOARDS_TERMS = (
    (r"(?:add )?--column '(?:\w+\.)?(\w+)=HEADER'", r"choose \1 in its menu"),
    (r"(?:add )?--column '(?:\w+\.)?(\w+)=(.+?)'(?=[ .,;]|$)", r"choose \1 in the menu of '\2'"),
    (r"--column (?:\w+\.)?(\w+)=HEADER", r"\1 in a column's menu"),
    (r"in the plan table, or (?:with --start|add --unit)", "in the settings"),
    (r"add --unit", "choose it in the settings"),
    (r"with --unit", "in the settings"),
    (r"with --sheet NAME", "as the routings in its menu"),
)


def in_the_boards_terms(message: str) -> str:
    for flag, words in _IN_THE_BOARDS_TERMS if "--" in message else ():
        message = re.sub(flag, words, message)
    return message
