"""Make this process a Ray driver, quietly, and leave the process as it was found."""

import logging
import secrets
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

import ray
from ray._private import ray_constants, utils, worker
from ray.job_config import JobConfig

from tsga.errors import RunError
from tsga.runtime.ray_folder import temporary_folder
from tsga.runtime.ray_node import loopback_node
from tsga.runtime.ray_scopes import do_nothing, environment, replaced

# What the caller has set for some other Ray must not reach a private one.
_NOT_FOR_LOCAL_RUNS = (
    "RAY_AUTH_TOKEN_PATH",
    "RAY_ENABLE_K8S_TOKEN_AUTH",
    "RAY_GCS_SERVER_PORT",
    "RAY_JOB_CONFIG_JSON_ENV_VAR",
    "RAY_OVERRIDE_RESOURCES",
    "RAY_REDIS_ADDRESS",
    "RAY_RUNTIME_ENV_HOOK",
)


@contextmanager
def local_ray(cpus: int) -> Iterator[None]:
    """Start a private Ray and connect to it."""
    with ExitStack() as stack:
        stack.enter_context(loopback_settings(secrets.token_hex(32)))
        try:
            folder = stack.enter_context(temporary_folder())
            node = stack.enter_context(loopback_node(folder, cpus, private=True))
            stack.enter_context(connection(node.gcs_address, loopback=True))
        except Exception as error:
            raise RunError(f"Ray could not start: {error}\n--executor serial runs without Ray.") from error
        yield


@contextmanager
def loopback_settings(token: str) -> Iterator[None]:
    """What a loopback node and the process that starts it need to have set."""
    with ray_settings(
        RAY_AUTH_MODE="token",
        RAY_AUTH_TOKEN=token,
        RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER="0",
        RAY_USAGE_STATS_ENABLED="0",
        **dict.fromkeys(_NOT_FOR_LOCAL_RUNS),
    ):
        yield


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
        yield
    finally:
        ray.shutdown()
