from pathlib import Path

import pytest

import tsga
from tests.support.solving import contents, essence, open_shop, record_of, solve_quickly
from tsga.runs.folder import Destination, input_hash, locked, new_folder
from tsga.shop.model import Shop


def test_a_run_is_not_overwritten_unasked(tmp_path):
    solve_quickly(tmp_path, iterations=1)
    before = contents(tmp_path)
    with pytest.raises(tsga.InputError, match="already holds a run"):
        solve_quickly(tmp_path, iterations=1)
    assert contents(tmp_path) == before


def test_nor_is_a_file_of_the_user_that_has_a_run_files_name(tmp_path):
    (tmp_path / "schedule.xlsx").write_text("last week")
    with pytest.raises(tsga.InputError, match=r"schedule\.xlsx"):
        solve_quickly(tmp_path, iterations=1)
    assert contents(tmp_path) == {Path("schedule.xlsx"): b"last week"}


def test_overwriting_replaces_the_run_and_keeps_other_files(tmp_path):
    folder = tmp_path / "deep" / "run"
    solve_quickly(folder, iterations=3, seed=1)
    notes = [folder / "notes.txt", folder / "steps" / "_notes.txt"]
    for path in notes:
        path.write_text("mine")
    solve_quickly(folder, iterations=2, overwrite=True)
    solve_quickly(tmp_path / "fresh", iterations=2)
    assert essence(folder) == essence(tmp_path / "fresh")
    assert [path.read_text() for path in notes] == ["mine", "mine"]


def test_a_locked_folder_is_neither_resumed_nor_overwritten(tmp_path):
    solve_quickly(tmp_path, iterations=1)
    before = contents(tmp_path)
    with locked(tmp_path):
        with pytest.raises(tsga.InputError, match="another tsga process"):
            tsga.resume(tmp_path, iterations=2)
        with pytest.raises(tsga.InputError, match="another tsga process"):
            solve_quickly(tmp_path, iterations=1, overwrite=True)
    assert contents(tmp_path) == before


@pytest.mark.parametrize("out", ["file", "file/below"])
def test_a_file_in_the_way_is_bad_input(out, tmp_path):
    (tmp_path / "file").write_text("mine")
    with pytest.raises(tsga.InputError, match="file"):
        solve_quickly(tmp_path / out, iterations=1, overwrite=True)
    assert contents(tmp_path) == {Path("file"): b"mine"}


def test_default_folders_are_distinct_and_stay_under_tsga_runs(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    shop = Shop(open_shop().jobs, "../week 3")
    with new_folder(Destination(), shop, {}) as first, new_folder(Destination(), shop, {}) as second:
        assert sorted(Path("tsga-runs").iterdir()) == sorted([first, second])
    assert first.name.startswith("week-3-20")


def test_the_hash_follows_the_shop_and_not_its_name(tmp_path):
    solve_quickly(tmp_path, iterations=1)
    jobs = open_shop().jobs
    assert (
        record_of(tmp_path)["input_hash"] == input_hash(Shop(jobs, "renamed")) != input_hash(Shop(jobs[1:]))
    )
