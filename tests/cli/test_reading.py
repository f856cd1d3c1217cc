"""The flags that say how to read a file reach the reader alike from every command."""

import pytest

from tests.support.tsga_main import run_main
from tsga.errors import InputError
from tsga.formats import reading

COMMANDS = [("solve", "in"), ("inspect", "in"), ("convert", "in", "out.json"), ("verify", "in", "plan.csv")]


@pytest.fixture
def request_from(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    requests = []

    def refuse(_source, _findings, request):
        requests.append(request)
        raise InputError("enough")

    def request_from(*arguments):
        assert run_main(*arguments) == (2, "", "error: enough\n")
        return requests.pop()

    monkeypatch.setattr(reading, "read_source", refuse)
    return request_from


@pytest.mark.parametrize("command", COMMANDS)
def test_each_flag_is_passed_on_as_typed(command, request_from):
    settings = {"start": "2027-01-04", "now": "5", "unit": "hours", "objective": "tardiness"}
    request = request_from(
        *command,
        *("--format", "csv", "--sheet", "2", "--instance", "la01", "--mapping", "odoo", "--strict"),
        *("--column", "machine=Cell", "--column", "orders.job=Prod. Order"),
        *(f"--{name}={value}" for name, value in settings.items()),
    )
    columns = {"machine": "Cell", "orders.job": "Prod. Order"}
    assert request == reading.Request(
        "csv", "2", "la01", columns, {"progress": None}, settings, mapping="odoo", strict=True
    )


@pytest.mark.parametrize("command", COMMANDS)
def test_by_default_there_is_no_mapping_and_reading_is_not_strict(command, request_from):
    request = request_from(*command)
    assert (request.mapping, request.strict) == (None, False)
