import signal

import pytest
from hypothesis import HealthCheck, settings

# Seeded, and never timed: a first call may compile kernels.
settings.register_profile(
    "tsga", derandomize=True, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("tsga")


@pytest.fixture(autouse=True, scope="session")
def no_outside_cluster():
    """A developer's RAY_ADDRESS must not send the tests to a real cluster."""
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("RAY_ADDRESS", raising=False)
        yield


@pytest.fixture(autouse=True, scope="session")
def ctrl_c_is_heard():
    """A shell starts its background jobs with Ctrl-C ignored, and the tests' processes would inherit that."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A file's tests share a process. So do all that start a cluster, or count those on this machine.

    Those take longest, so they go first, and the other process does not end up waiting for them.
    """
    items.sort(key=lambda item: not sees_clusters(item))
    for item in items:
        item.add_marker(pytest.mark.xdist_group("clusters" if sees_clusters(item) else item.path.stem))


def sees_clusters(item):
    return item.path.parent.name in ("cluster", "ray") and item.path.name != "test_relay.py"
