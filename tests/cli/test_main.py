import os
import subprocess
import sys

import pytest
import typer

from tests.support.tsga_main import run_main
from tsga.cli.main import app
from tsga.search import evaluation


@pytest.mark.parametrize("command", ["", *typer.main.get_command(app).commands])
def test_help_gives_a_flag_no_type(command):
    status, out, _ = run_main(*command.split(), "--help")
    assert status == 0
    assert "--help" in out
    assert "<bool>" not in out


def test_compile_prepares_every_kit(monkeypatch):
    prepared = []
    monkeypatch.setattr(evaluation, "compile_kernels", prepared.append)
    assert run_main("compile")[:2] == (0, "Already compiled.\n")
    assert prepared == ["fast", "paper", "staffed"]


def test_names_outside_the_consoles_code_page_are_escaped(tmp_path):
    (tmp_path / "车间.csv").write_text(
        "job,route,machine,duration\n轴,车,车床,2\n轴,铣,铣床,3\n", encoding="utf-8"
    )

    def printed(*arguments):
        environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
        command = [sys.executable, "-m", "tsga", *arguments]
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, check=True).stdout

    assert b"\\u8f74" in printed("solve", "车间.csv", "--executor", "serial")
    assert b"\\u8f66\\u95f4" in printed("runs", "--csv")
