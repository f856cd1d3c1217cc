"""What follows from the declaration of the tables."""

import runpy
from dataclasses import replace
from pathlib import Path

import pytest

from tsga.formats.schema import TABLES
from tsga.formats.shop_json.records import KEYS
from tsga.formats.tables.headers import FIELDS

ROOT = Path(__file__).parents[2]
COLUMNS = [(table, column) for table in FIELDS for column in TABLES[table].columns.values()]


def test_the_page_of_columns_is_up_to_date(capsys):
    runpy.run_path(str(ROOT / "scripts" / "column-docs"))
    assert capsys.readouterr().out == (ROOT / "docs" / "columns.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("table", FIELDS)
def test_each_column_is_found_under_its_own_name(table):
    names = list(TABLES[table].columns)
    assert replace(FIELDS[table], asleep=frozenset()).candidates(names) == {
        name: [at] for at, name in enumerate(names)
    }


def test_each_column_that_lands_in_the_model_has_a_key_in_the_json():
    landings = [column.lands for _, column in COLUMNS if column.lands]
    assert landings and [its for its in landings if its[1] not in KEYS[its[0]]] == []
