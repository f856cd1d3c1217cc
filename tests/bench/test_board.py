import re

from tsga.bench.board import answers, page
from tsga.formats.plant_writing.template import template_sheets
from tsga.formats.plant_writing.workbook import workbook_bytes


def test_the_boards_answers_are_timed(tmp_path, monkeypatch):
    for module, count in ((answers, "REPLANS"), (answers, "PROMISES"), (page, "OPENINGS")):
        monkeypatch.setattr(module, count, 1)
    (plant := tmp_path / "plant.xlsx").write_bytes(workbook_bytes(template_sheets()))
    table = answers.board_times([plant], seconds=0.1)
    ((name, *cells),) = table.rows
    assert (name, len(cells)) == ("plant.xlsx", len(table.header) - 1)
    assert all(re.fullmatch(r"[\d.]+ m?s \([\d.]+\)", cell) for cell in cells[:3])
