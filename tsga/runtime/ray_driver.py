"""Make this process a Ray driver, quietly, and leave the process as it was found."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

import ray
from ray._private import ray_constants, utils, worker
from ray.job_config import JobConfig
from ray.util import serialization_addons

from tsga.runtime.ray_scopes import do_nothing, environment, replaced


@contextmanager
def ray_settings(**variables: str | None) -> Iterator[None]:
    """Apply Ray's variables, even those that it has read already, and silence its log."""
    logger = logging.getLogger("ray")
    level = logger.level
    try:
        logger.setLevel(logging.CRITICAL)
        with environment(**variables):
            _read_settings_again()
            yield
    finally:
        _read_settings_again()
        logger.setLevel(level)


def _read_settings_again() -> None:
    ray._config.initialize("")
    ray._raylet.AuthenticationTokenLoader.instance().reset_cache()


class _JobWithoutDriverPaths(JobConfig):
    """Ray puts the driver's current folder first on the workers' path, where any file can hide a module."""

    def _serialize(self) -> str:
        self._py_driver_sys_path.clear()
        return super()._serialize()


@contextmanager
def connection(address: str, *, loopback: bool) -> Iterator[None]:
    try:
        with (
            environment(PYTHONBREAKPOINT=None),  # which Ray sets
            replaced(logging.getLogger("ray"), handlers=[]),  # which Ray clears
            replaced(utils, set_sigterm_handler=do_nothing),
            replaced(worker, listen_error_messages=do_nothing),  # it prints on standard output
            replaced(
                ray_constants,
                # Else Ray swaps a loopback address for the one on the route to the internet.
                ENABLE_RAY_CLUSTER=ray_constants.ENABLE_RAY_CLUSTER and not loopback,
                RAY_DISABLE_FAILURE_SIGNAL_HANDLER=True,
                RAY_ENABLE_UV_RUN_RUNTIME_ENV=False,
            ),
        ):
            ray.init(
                address, job_config=_JobWithoutDriverPaths(), configure_logging=False, log_to_driver=False
            )
        # Spares importing pydantic and the like, for serializers that tsga's messages do not need.
        with replaced(serialization_addons, apply=do_nothing):
            worker.global_worker.get_serialization_context()
        yield
    finally:
        ray.shutdown()
