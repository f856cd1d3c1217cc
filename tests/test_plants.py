"""Whole plants, from their files to their schedules. plants/expected.csv says why each value is right."""

import csv
import shlex
from pathlib import Path

import pandas as pd
import pytest

import tsga
from tests.support.solving import QUICK
from tsga.formats.writing import write

PLANTS = Path(__file__).with_name("plants")
CASES = list(csv.DictReader((PLANTS / "expected.csv").read_text().splitlines()))
DAILY = list(csv.DictReader((PLANTS / "daily" / "expected.csv").read_text().splitlines()))

# Some of the cases have changeovers for a family that nobody ordered.
pytestmark = pytest.mark.filterwarnings("ignore:.*no step is of the family")


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["folder"])
def test_each_case_reaches_its_value(case, tmp_path):
    (config := tmp_path / "small.toml").write_text("[fast]\neffort = 0.02\nexact = 0")
    shop = tsga.read(PLANTS / case["folder"])
    result = tsga.solve(shop, config=config, iterations=5, trajectories=2, seed=1, executor="serial")
    assert (result.objective, result.value) == (case["objective"], int(case["value"]))
    assert result.value_bound <= result.value


@pytest.mark.parametrize("case", DAILY, ids=lambda case: case["folder"])
def test_each_daily_case_is_proved_at_its_value_and_survives_converting(case, tmp_path):
    folder, now = PLANTS / "daily" / case["folder"], (shlex.split(case["args"]) or [None])[-1]
    if case["value"] == "error":
        with pytest.raises(tsga.InputError, match=r"(?s)did you mean 'Band saw'.*did you mean 'Mill'"):
            tsga.read(folder)
        return
    shop = tsga.read(folder, now=now)
    result = tsga.solve(shop, config=QUICK, iterations=20)
    assert (result.value, result.value_bound) == (int(case["value"]),) * 2
    for name in ("plant.xlsx", "plant.json", "plant"):
        write(shop, tmp_path / name)
        assert tsga.read(tmp_path / name) == shop


def test_a_workbook_a_folder_and_data_frames_give_one_shop_and_one_schedule(tmp_path):
    folder = PLANTS / "everything-tardiness"
    dates = {"orders": ["release", "due"], "downtime": ["from", "to"]}
    frames = {file.stem: pd.read_csv(file, parse_dates=dates.get(file.stem)) for file in folder.iterdir()}
    with pd.ExcelWriter(tmp_path / "saved.xlsx") as book:
        for name, frame in frames.items():
            frame.to_excel(book, sheet_name=name.upper(), index=False)
    write(tsga.read(folder), tmp_path / "converted.xlsx")
    first, *others = shops = [
        *map(tsga.read, (folder, tmp_path / "saved.xlsx", tmp_path / "converted.xlsx")),
        tsga.read(frames.pop("routings"), **frames),
    ]
    assert others == [first] * 3
    first, *others = [tsga.solve(shop, config=QUICK, iterations=2).schedule for shop in shops]
    assert others == [first] * 3
