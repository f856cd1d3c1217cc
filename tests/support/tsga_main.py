"""Run the `tsga` command in this process."""

import io
from contextlib import redirect_stderr, redirect_stdout
from unittest.mock import patch

from tsga.cli.main import _run, app


def run_main(*arguments):
    """The exit status, standard output and standard error."""
    out, err = io.StringIO(), io.StringIO()
    with patch("sys.argv", ["tsga", *map(str, arguments)]), redirect_stdout(out), redirect_stderr(err):
        status = _run(app, "tsga")
    return status, out.getvalue(), err.getvalue()
