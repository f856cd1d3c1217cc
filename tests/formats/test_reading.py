"""Files as people save them, each with its known outcome."""

import re
import subprocess
import sys

import pytest

import tsga
from tests.support.oracle import proved_optimum
from tests.support.reading import INPUTS, problems_of, read_noisily, read_quietly, with_warnings
from tests.support.shops import PAPER, paper_shop
from tsga.formats import limits
from tsga.shop.ticks import to_number


@pytest.mark.parametrize(
    ("name", "optimum", "warnings"),
    [
        ("wide.csv", 32, []),
        ("wide-chinese-gbk.csv", 32, []),
        ("unicode-text.txt", 32, []),
        ("sorted-by-machine.csv", 32, []),
        ("awkward-names.csv", 32, []),
        ("merged-cells.xlsx", 32, []),
        ("extra-columns.csv", 32, ["not multiplied by column 'quantity'", "'due date' is not used"]),
        ("semicolon-cp1252.csv", 8, ["read as cp1252. If 'Fräse'"]),  # the example in quarters
        ("clock-times.csv", 320, []),  # the example in tens of minutes
        ("revisit.csv", 10, []),
        ("either-machine.csv", 6, []),
        ("idle-machine.csv", 6, []),
        ("zero-duration.csv", 10, []),
        ("thirds.csv", 0.999999, ["rounded to 0.333333"]),
        ("one-step.csv", 3, []),
    ],
)
def test_sample_has_its_optimum(name, optimum, warnings):
    shop, messages = with_warnings(tsga.read, INPUTS / name)
    assert to_number(proved_optimum(shop)) == optimum
    assert all(part in message for part, message in zip(warnings, messages, strict=True))


@pytest.mark.parametrize(
    ("name", "patterns"),
    [
        ("bad-negative.csv", ["line 3, duration: -2 is negative"]),
        ("bad-blank-duration.csv", ["line 3, duration: is blank", "line 4, duration: 'tbd'"]),
        ("bad-conflict.csv", ["line 3: machine 'Saw' has two durations.*3 on line 2"]),
        ("bad-no-machine-column.csv", ["no machine column.*'job', 'operation', 'duration'"]),
        ("bad-header-only.csv", ["no operations"]),
        ("bad-truncated.txt", ["promises 3 jobs and the file holds 2"]),
    ],
)
def test_bad_sample_names_place_and_cause(name, patterns):
    problems = problems_of((INPUTS / name).read_bytes(), name)
    assert all(re.search(pattern, problem) for pattern, problem in zip(patterns, problems, strict=True))


def test_names_stay_as_typed():
    names = [job.name for job in tsga.read(INPUTS / "awkward-names.csv").jobs]
    assert names == ["007", "7", "=1+1", "<img src=x onerror=alert(1)>", "NA", "1e3"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("separator", [",", ";", "\t", "|", " "])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_the_example_saved_any_way(encoding, separator, line_end):
    text = PAPER.read_text().replace(",", separator).replace("\n", line_end)
    assert read_quietly(text.encode(encoding), "export.dat") == paper_shop()


@pytest.mark.parametrize(
    ("encoding", "machines"),
    [
        ("cp1252", ["Fräse", "Größe prüfen"]),
        ("cp1252", ["Ébavurage", "Contrôle"]),
        ("mac_roman", ["Fräse", "Prüfplatz"]),
        ("cp850", ["Fräse", "Prüfplatz"]),
        ("cp1250", ["Piła", "Wiertarka słupowa"]),
        ("cp1251", ["Пила", "Токарный станок"]),
        ("gbk", ["车床", "铣床"]),
        ("gbk", ["磨1", "车2"]),
        ("big5", ["車床", "銑床"]),
        ("cp932", ["旋盤", "フライス盤"]),
    ],
)
def test_code_page_is_guessed_aloud(encoding, machines):
    text = "job,machine,duration\n" + "".join(f"A,{machine},1\n" for machine in machines)
    shop, warned = read_noisily(text.encode(encoding))
    assert list(shop.machines) == machines
    assert "is not UTF-8" in warned


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (b"", {}, "is empty"),
        (b",,\n,,\n", {}, "every cell is blank"),
        (b"\x1f\x8b\x08", {}, "gzip"),
        (bytes(range(1, 200)), {}, "neither text"),
        (b"<html><table>", {}, "web page"),
        (b"PK\x03\x04broken", {}, "damaged"),
        (b"PAR1broken", {}, "damaged"),
        (b"PAR1", {"format": "csv"}, "is parquet, not csv"),
        (b"job", {"format": "doc"}, "the formats are csv"),
        ("job,machine,duration\nÄÄ,Säge,1\nÄÄ,".encode() + b"S\xe4ge,1", {}, "line 3: is not valid UTF-8"),
    ],
)
def test_what_is_no_shop_is_named(content, options, cause):
    assert cause in problems_of(content, **options)[0]


def test_missing_file_folder_and_wrong_type(tmp_path):
    for source, cause in [(tmp_path / "x.csv", "no such file"), (tmp_path, "is a folder"), (3, "not int")]:
        with pytest.raises(tsga.InputError, match=cause):
            tsga.read(source)


def test_a_flag_that_does_not_apply_is_not_ignored_silently():
    assert "--sheet does not apply" in read_noisily(PAPER.read_text(), sheet="Routes")[1]


@pytest.mark.parametrize(
    ("limit", "value", "what"),
    [("FILE_BYTES", 648, "649 bytes"), ("ROWS", 50, "51 rows"), ("OPERATIONS", 50, "51 operations")],
)
def test_limits_hold_exactly(monkeypatch, limit, value, what):
    monkeypatch.setattr(limits, limit, value + 1)
    assert tsga.read(PAPER) == paper_shop()
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(tsga.InputError, match=f"{what}, and the limit is {value}"):
        tsga.read(PAPER)


def test_total_time_is_limited():
    assert "limit on total time" in problems_of("job,machine,duration\nA,M,6e11\nB,M,6e11\n")[0]


def test_a_plain_table_loads_no_heavy_library():
    heavy = {"pyarrow", "python_calamine", "charset_normalizer", "numpy", "xlsxwriter"}
    code = f"import sys, tsga; tsga.read({str(PAPER)!r}); print(*{heavy!r} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == []
