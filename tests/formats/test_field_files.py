"""A small file of each kind that people publish. Each optimum is proved anew from the shop as read."""

import pytest

import tsga
from tests.support.oracle import proved_optimum
from tests.support.reading import INPUTS, outline, problems_of, with_warnings
from tsga.shop.ticks import to_number

FIELD = INPUTS / "field"


@pytest.mark.parametrize(
    ("name", "optimum"),
    [
        ("alt-numbers-machines.csv", 17),
        ("machine-list-in-cell.csv", 14),
        ("zero-means-cannot.csv", 13),
        ("job-with-several-parts.csv", 24),
        ("sequence-column-overruled.csv", 19),
        ("mixed-unit-column.csv", 175),
        ("units-in-cells.csv", 100),
        ("pairs-without-counts.txt", 23),
        ("counts-in-comments.txt", 16),
        ("machine-time-column-pairs.csv", 11),
        ("column-for-each-machine.csv", 11),
        ("two-sheets.xlsx", 22),
        ("route-in-one-cell.csv", 13),
        ("erp-headers.csv", 75),
        ("routing-is-the-job.csv", 10),
        ("json-table-under-a-key.json", 13),
        ("json-matrices.json", 18),
        ("feature-quantity-and-setup.csv", 90),
        ("feature-like-machines.xlsx", 10),
    ],
)
def test_optimum(name, optimum):
    assert to_number(proved_optimum(with_warnings(tsga.read, FIELD / name)[0])) == optimum


def test_releases_stand_in_the_routings():
    assert [to_number(job.release) for job in tsga.read(FIELD / "feature-release.csv").jobs] == [10, 0]


def test_drying_needs_no_machine():
    shop = tsga.read(FIELD / "feature-step-without-machine.csv")
    assert outline(shop) == "Panel: Booth 2 > none 12; Frame: Booth 3 > none 12"
    assert shop.machines == ("Booth",)


@pytest.mark.parametrize(
    ("name", "first"),
    [
        ("shared-sequence-number.csv", "lines 3 and 4 of job 'WO-71' share 'Sequence ID' '2'"),
        ("error-cells.xlsx", "cell A4, job: '#N/A' is a spreadsheet's error"),
    ],
)
def test_refusal(name, first):
    assert first in problems_of((FIELD / name).read_bytes(), name)[0]
