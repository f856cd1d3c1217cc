"""A damaged file gives a sound shop or an InputError, and nothing else."""

import io
import zipfile
from contextlib import suppress

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tsga
from tests.support.reading import INPUTS, read_noisily, with_warnings
from tests.support.shops import PAPER, paper_shop
from tsga.formats import shop_json
from tsga.formats.schedules.schedule_file import read_schedule
from tsga.shop.verifier import violations

FRAME = pd.read_csv(PAPER).head(6)
SAMPLES = {path.name: path.read_bytes() for path in sorted(INPUTS.glob("[mrsuw]*"))}
SAMPLES |= {path.name: path.read_bytes() for path in sorted(INPUTS.glob("field/*")) if path.suffix != ".xlsx"}
SAMPLES |= {
    "lists": b'{"jobs": [{"id": "A", "steps": [[0, 4], [[1, 3], [2, 5]]]}, {"id": "B", "steps": [[1, 6]]}]}',
    "stacked": b"Machines\nJob,O1,O2\nA,Saw,Mill\nB,Mill,\n\nTimes\nJob,O1,O2\nA,4,3\nB,6,\n",
    "needs": b"job,op,machine,time,wait,unbroken,needs,count\nA,1,M,1,2,yes,-,2\nA,2,N,1,,,-,\nA,3,M,1,,,1;2",
    "orlib": b"# tiny\n2 3\n0 5 1 6 2 7\n2 8 0 9 -1 -1\n",
    "taillard": b"2 3 1 2 3 4\nTimes\n5 6 7\n8 9 4\nMachines\n1 2 3\n3 1 2\n",
    "fjs": b"2 3 1.5\n2 2 1 5 2 6 1 3 7\n1 1 3 8\n",
    "nested": shop_json.dumps(tsga.read(INPUTS / "either-machine.csv")).encode(),
    "records": FRAME.to_json(orient="records").encode(),
    "parquet": FRAME.to_parquet(),
}
SIGNS = [*',;\t\n\r"()[]{}:.-09 ²٣\x00', "null", "1e99", "Total", "job", "sep=", "\\ud800"]
PIECES = st.binary(max_size=3) | st.sampled_from([sign.encode() for sign in SIGNS])


@st.composite
def mangled(draw, data):
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        data = data[:start] + draw(PIECES) + data[start + draw(st.sampled_from([0, 1, 1, 2, 9, 999])) :]
    return data


def check(content):
    with suppress(tsga.InputError):
        shop, _ = read_noisily(content)
        assert all(route.operations for job in shop.jobs for route in job.routes)
        assert all(machine and ticks >= 0 for step in shop.operations() for machine, ticks in step.options)
        assert shop_json.loads(shop_json.dumps(shop).encode().decode()) == shop


@pytest.mark.parametrize("name", SAMPLES)
@settings(max_examples=30)
@given(st.data())
def test_shops(name, data):
    check(data.draw(mangled(SAMPLES[name])))


@settings(max_examples=60)
@given(st.data())
def test_damage_inside_a_workbook(data):
    file = io.BytesIO()
    with zipfile.ZipFile(INPUTS / "merged-cells.xlsx") as source, zipfile.ZipFile(file, "w") as copy:
        for name in source.namelist():
            content = source.read(name)
            copy.writestr(name, data.draw(mangled(content)) if "sheet2" in name else content)
    check(file.getvalue())


@settings(max_examples=200)
@given(content=mangled(b"job,operation,machine,start,end\nJ1,1,M2,0,5\nJ1,2,M4,5,11\nJ2,1,M2,5,9\n"))
def test_schedules(tmp_path_factory, content):
    path = tmp_path_factory.getbasetemp() / "mangled.csv"
    path.write_bytes(content)
    with suppress(tsga.InputError):
        schedule, _ = with_warnings(read_schedule, path, paper_shop())
        assert violations(paper_shop(), schedule)  # most jobs are missing
