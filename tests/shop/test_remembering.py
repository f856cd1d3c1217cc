from dataclasses import replace

from tests.support.staffed import staffed_plant
from tsga.search.encoding import flatten
from tsga.shop.model import Shop
from tsga.shop.remembering import once_a_shop


def test_each_shop_is_worked_on_once():
    asked, (one, other) = [], map(staffed_plant, (1, 2))
    name_of = once_a_shop(lambda shop: asked.append(shop) or len(asked))
    assert [name_of(shop) for shop in (one, other, one, other)] == [1, 2, 1, 2]


def test_a_copy_of_the_last_shop_is_not_compared_with_it_for_each_step(monkeypatch):
    shop, comparisons = staffed_plant(1), []
    flatten(shop)
    monkeypatch.setattr(Shop, "__eq__", lambda *_: comparisons.append(1) or True)
    flatten(replace(shop))
    assert comparisons == []
