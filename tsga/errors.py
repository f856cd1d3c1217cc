"""The errors and the warning that tsga raises on purpose."""

import traceback


class InputError(ValueError):
    """A file, shop, setting or run folder cannot be used. Each problem names its place and its cause."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(self.problems)


class RunError(RuntimeError):
    """The search could not go on. Its run folder keeps the best schedule so far."""


class InputWarning(UserWarning):
    """Part of the input was rounded, guessed or left unused."""


def cause_of(error: Exception) -> str:
    """The message of an error that was raised on purpose, and the traceback of any other."""
    if isinstance(error, InputError | RunError):
        return str(error)
    return "".join(traceback.format_exception(error)).rstrip()
