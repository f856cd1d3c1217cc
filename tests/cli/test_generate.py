import pytest
from typer.testing import CliRunner

import tsga
from tsga.cli.main import app
from tsga.shop.generator import generate


def run(*arguments):
    return CliRunner().invoke(app, ["generate", *map(str, arguments)], catch_exceptions=False)


@pytest.mark.parametrize("extension", ["csv", "tsv", "xlsx", "json", "parquet"])
def test_the_file_holds_the_seeded_shop(tmp_path, extension):
    path = tmp_path / f"shop.{extension}"
    done = run(
        path, "--jobs", 3, "--machines", 4, "--routes", 2, "--operations", 5, "--options", 2, "--seed", 7
    )
    assert "jobs 3, operations 30, machines 4" in done.stdout
    assert tsga.read(path) == generate(3, 4, routes=2, operations=5, options=2, seed=7)


def test_a_format_without_routes_takes_only_a_shop_without_them(tmp_path):
    with pytest.raises(tsga.InputError, match="route"):
        run(tmp_path / "shop.fjs", "--routes", 2)
    assert not (tmp_path / "shop.fjs").exists()


def test_a_file_is_replaced_only_when_asked(tmp_path):
    path = tmp_path / "shop.csv"
    path.write_text("mine")
    with pytest.raises(tsga.InputError, match="--overwrite"):
        run(path)
    assert path.read_text() == "mine"
    run(path, "--overwrite")
    assert tsga.read(path) == generate(10, 10)
