"""A 0 beside real times says that the machine cannot do the step."""

import json

import pytest

import tsga
from tests.support.reading import outline, outline_of, read_noisily, with_warnings
from tsga.formats import shop_json
from tsga.formats.writing import write

OPTIONS = [{"machine": "1", "duration": 0}, {"machine": "2", "duration": 5}]
EXACT = json.dumps({"jobs": [{"name": "J1", "routes": [{"operations": [{"options": OPTIONS}]}]}]})


@pytest.mark.parametrize(
    "text",
    [
        "job,operation,machine,duration\nJ1,1,1,0\nJ1,1,2,5\n",
        "1 2 2\n1 2 1 0 2 5\n",
        json.dumps([[OPTIONS]]),
        json.dumps({"machines": [[[1, 2]]], "times": [[[0, 5]]]}),
    ],
)
def test_in_every_format(text):
    shop, warned = read_noisily(text)
    assert outline(shop) == "J1: 2 5"
    assert "is 0 beside real times for the step, so '1' cannot do it" in warned


def test_a_step_with_only_zeros_takes_no_time():
    assert outline_of("1 2 2\n1 2 1 0 2 0\n") == "J1: 1 0|2 0"


def test_the_nested_json_stays_exact_and_says_so(tmp_path):
    shop, warned = read_noisily(EXACT)
    assert outline(shop) == "J1: 1 0|2 5"
    assert "options[0].duration: is 0 beside real times" in warned
    assert with_warnings(shop_json.loads, shop_json.dumps(shop)) == (shop, [])
    with pytest.raises(tsga.InputError, match="cannot do the step"):
        write(shop, tmp_path / "shop.fjs")
