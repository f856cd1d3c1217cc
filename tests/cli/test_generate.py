import pytest
from typer.testing import CliRunner

import tsga
from tsga.cli.main import app
from tsga.shop.generator import generate, generate_plant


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


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", ["works.xlsx", "works.json", "works"])
def test_a_plant_goes_to_a_workbook_json_or_a_folder(tmp_path, name):
    run(tmp_path / name, "--plant", "--jobs", 12, "--seed", 3)
    shop, expected = tsga.read(tmp_path / name), generate_plant(12, seed=3)
    assert (shop.jobs, shop.plant.objective) == (expected.jobs, "tardiness")


def test_a_plant_is_refused_what_does_not_suit_it(tmp_path):
    for arguments, message in [
        (["works.csv"], r"\.json file holds any"),
        (["works", "--options", 2], "group"),
    ]:
        with pytest.raises(tsga.InputError, match=message):
            run(tmp_path / arguments[0], "--plant", *arguments[1:])
    assert not list(tmp_path.iterdir())
