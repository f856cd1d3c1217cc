"""The program of a private Ray's worker processes: Ray's own, less the imports that tsga has no use for."""

import gc
import importlib.util
import runpy
import sys


def _import_lazily(name: str) -> None:
    spec = importlib.util.find_spec(name)
    if spec is not None and spec.loader is not None:
        spec.loader = importlib.util.LazyLoader(spec.loader)
        sys.modules[name] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(sys.modules[name])


def main() -> None:
    gc.disable()  # imports make many objects and no garbage
    # Ray loads these, where it finds them, only to register serializers.
    sys.modules.update(dict.fromkeys(["pyarrow", "pydantic", "starlette"]))  # type: ignore[arg-type]
    _import_lazily("requests")
    _import_lazily("yaml")
    importlib.import_module("ray")
    importlib.import_module("tsga.runtime.ray_remote")
    gc.freeze()
    gc.enable()
    runpy.run_module("ray._private.workers.default_worker", run_name="__main__")


if __name__ == "__main__":
    main()
