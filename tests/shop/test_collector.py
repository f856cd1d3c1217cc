import gc

import pytest

from tsga.shop.collector import no_garbage_collection


def test_the_collector_runs_again_after_the_outermost_block_even_if_that_fails():
    with pytest.raises(ZeroDivisionError), no_garbage_collection():
        with no_garbage_collection():
            pass
        assert not gc.isenabled()
        raise ZeroDivisionError
    assert gc.isenabled()
