import ast
import json
import os
import shutil
import subprocess
import sys
import zipfile
from contextlib import closing
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import tsga
from tsga.bench.board.client import BoardClient

ROOT = Path(__file__).parents[1]
LAYERS = [
    *("errors", "shop", "formats", "kernels", "exact", "search", "runtime", "runs", "report"),
    *("result", "driver", "api", "board", "bench", "cli", "__main__"),
]


def python(*arguments, **options):
    done = subprocess.run(
        [sys.executable, *arguments], capture_output=True, text=True, timeout=600, **options
    )
    assert done.returncode == 0, done.stderr
    return done


@pytest.mark.parametrize(
    ("arguments", "needed", "unwanted"),
    [
        (["-c", "import tsga"], "tsga", {"ray", "ortools", "numba", "numpy", "pyarrow"}),
        (["-m", "tsga", "--help"], "typer", {"ray", "ortools", "numba", "numpy", "pyarrow"}),
        (["-c", "from tsga import *"], "pyarrow", {"ray", "ortools", "numba"}),
        (
            ["-c", "import tsga.runtime.executor"],
            "numpy",
            {"ray", "ortools", "numba", "pyarrow"},
        ),  # as in an actor
    ],
)
def test_heavy_libraries_load_only_when_needed(arguments, needed, unwanted):
    loaded = {
        line.split("|")[-1].strip() for line in python("-X", "importtime", *arguments).stderr.splitlines()
    }
    assert needed in loaded
    assert not loaded & unwanted


def test_imports_point_up_the_list_of_layers():
    wrong = []
    for path in set((ROOT / "tsga").rglob("*.py")) - {ROOT / "tsga" / "__init__.py"}:
        layer = path.relative_to(ROOT / "tsga").parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import | ast.ImportFrom):
                prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                for name in (prefix + alias.name for alias in node.names):
                    package, imported, *_ = *name.split("."), None
                    if package == "tsga" and imported in LAYERS[LAYERS.index(layer) + 1 :]:
                        wrong.append(f"{path} imports {name}")
    assert wrong == []


def names_used_in(path):
    """Dotted names, wherever they stand: in a function or under TYPE_CHECKING too."""
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Attribute) and getattr(node.value, "id", None) == "tsga":
            yield f"tsga.{node.attr}"


def test_no_modules_import_each_other_in_a_circle():
    paths = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
        for path in (ROOT / "tsga").rglob("*.py")
    }
    # The package loads a public name on first use, so whoever uses `tsga.solve` imports its home.
    del paths["tsga"]
    homes = {f"tsga.{name}": home for name, home in tsga._HOMES.items()}

    def module_of(name):
        return name if name in paths else homes.get(name, name.rpartition(".")[0])

    imports = {
        module: set(map(module_of, names_used_in(path))) & paths.keys() for module, path in paths.items()
    }
    TopologicalSorter(imports).prepare()  # its CycleError names the circle


def test_a_wheel_solves_and_serves_a_board_from_outside_the_checkout(tmp_path):
    python("-m", "hatchling", "build", "--target", "wheel", "--directory", tmp_path, cwd=ROOT)
    (wheel,) = tmp_path.glob("*.whl")
    site = tmp_path / "site"
    python("-m", "pip", "install", "--no-index", "--no-deps", "--no-compile", "--target", site, wheel)
    files = {
        path for path in (ROOT / "tsga").rglob("*") if path.is_file() and "__pycache__" not in path.parts
    }
    assert {path.relative_to(ROOT).as_posix() for path in files} <= set(zipfile.ZipFile(wheel).namelist())

    shutil.copy(ROOT / "examples" / "paper.csv", tmp_path)
    # The compiler has its own tests, and would take most of a minute here.
    outside = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site), "NUMBA_DISABLE_JIT": "1"}}
    where = python("-c", "import tsga; print(tsga.__file__, tsga.__version__)", **outside).stdout
    assert where.strip() == f"{site / 'tsga' / '__init__.py'} {tsga.__version__}"
    quick = ("--config", ROOT / "tests" / "support" / "quick.toml", "--preset", "paper", "--iterations", "1")
    printed = json.loads(
        python(site / "bin" / "tsga", "solve", "paper.csv", *quick, "--json", **outside).stdout
    )
    assert printed["makespan"] >= 32  # the optimum
    assert (tmp_path / printed["folder"] / "report.html").exists()

    with closing(BoardClient(tmp_path / "board", **outside)) as board:
        assert board.edit("example")["scenarios"][0]["rows"]["orders"] > 0
        assert b"function showPlan" in board.exchange("/static/board.js")[1]


def test_solving_loads_nothing_of_the_board(tmp_path):
    quick = ("--config", ROOT / "tests" / "support" / "quick.toml", "--preset", "paper", "--iterations", "1")
    solve = ("-m", "tsga", "solve", ROOT / "examples" / "paper.csv", *quick, "--executor", "serial")
    imports = python("-X", "importtime", *solve, cwd=tmp_path).stderr
    assert "tsga.driver" in imports
    assert not any(name in imports for name in ("tsga.board", "fastapi", "uvicorn", "starlette"))


def test_the_serial_executor_needs_no_ray(tmp_path):
    without_ray = "import sys; sys.modules['ray'] = None; from tsga.cli.main import main; main()"
    quick = ("--config", ROOT / "tests" / "support" / "quick.toml", "--preset", "paper", "--iterations", "1")
    solve = ("solve", ROOT / "examples" / "paper.csv", *quick, "--executor", "serial", "--json")
    assert json.loads(python("-c", without_ray, *solve, cwd=tmp_path).stdout)["iterations"] == 1
