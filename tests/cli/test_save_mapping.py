"""`tsga inspect --save-mapping`."""

import json
from pathlib import Path

import pytest

from tests.support.tsga_main import run_main
from tsga.formats.mapping import saving
from tsga.formats.mapping.saving import mapping_text

JOBS = "job,machine,duration\na,saw,2\n"
SAVE = ("inspect", "jobs.csv", "--save-mapping")


@pytest.fixture(autouse=True)
def jobs(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    Path("jobs.csv").write_text(JOBS)
    monkeypatch.setattr(
        saving, "mapping_text", lambda source, request: f"# {source}, {request.format}, 车床\n"
    )


def test_it_is_written_for_the_flags_given_and_json_stays_alone_on_standard_output():
    status, out, err = run_main(*SAVE, "m.toml", "--format", "csv", "--json")
    assert (status, json.loads(out)["jobs"]) == (0, 1)
    assert Path("m.toml").read_text(encoding="utf-8") == "# jobs.csv, csv, 车床\n"
    assert "Wrote m.toml" in err


def test_it_is_written_even_if_the_input_is_refused():
    Path("jobs.csv").write_text(JOBS.replace("2", "soon"))
    status, _, err = run_main(*SAVE, "m.toml")
    assert (status, "'soon'" in err, Path("m.toml").exists()) == (2, True, True)


def test_a_file_is_replaced_only_if_asked():
    Path("m.toml").write_text("# mine")
    status, _, err = run_main(*SAVE, "m.toml")
    assert (status, "--overwrite" in err, Path("m.toml").read_text()) == (2, True, "# mine")
    assert run_main(*SAVE, "m.toml", "--overwrite")[0] == 0
    assert Path("m.toml").read_text(encoding="utf-8").startswith("# jobs.csv")


def test_the_input_is_never_replaced(tmp_path):
    status, _, err = run_main(*SAVE, tmp_path / "jobs.csv", "--overwrite")
    assert (status, "is the input" in err, Path("jobs.csv").read_text()) == (2, True, JOBS)


def test_a_place_that_cannot_be_written_is_bad_usage():
    status, _, err = run_main(*SAVE, Path("nowhere", "m.toml"))
    assert (status, "cannot write the mapping" in err) == (2, True)


def test_what_is_saved_reads_the_same_shop_with_no_other_flag(monkeypatch):
    monkeypatch.setattr(saving, "mapping_text", mapping_text)
    Path("jobs.csv").write_text(JOBS.replace("machine", "Zelle 7"))
    _, by_flag, _ = run_main(*SAVE, "m.toml", "--column", "machine=Zelle 7", "--json")
    _, by_mapping, _ = run_main("inspect", "jobs.csv", "--mapping", "m.toml", "--strict", "--json")
    assert json.loads(by_flag)["machine_loads"] == json.loads(by_mapping)["machine_loads"]
