import tomllib
from pathlib import Path

import pytest

from tests.support.shops import paper_shop
from tsga.errors import InputError
from tsga.search.crew import with_crew
from tsga.search.encoding import flatten
from tsga.search.messages import Solution
from tsga.search.settings import Settings, resolve_settings, settings_from_dict
from tsga.search.stopping import effective_time_limit, stop_reason

ROOT = Path(__file__).parents[2]


@pytest.fixture
def config(tmp_path):
    def write(text, encoding="utf-8"):
        (tmp_path / "mine.toml").write_text(text, encoding)
        return tmp_path / "mine.toml"

    return write


@pytest.mark.parametrize("preset", ["fast", "paper"])
def test_each_config_file_spells_out_its_preset(preset):
    path = ROOT / "configs" / f"{preset}.toml"
    assert resolve_settings(config=path) == resolve_settings(preset)
    assert tomllib.loads(path.read_text())[preset] == Settings().as_dict()[preset]


def test_every_setting_is_documented():
    page, values = (ROOT / "docs" / "settings.md").read_text(), Settings().as_dict()
    names = [*values, *values.pop("fast"), *values.pop("paper")]
    assert [name for name in names if f"`{name}`" not in page] == []


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_flags_beat_the_file_which_beats_the_preset(config, encoding):
    path = config("seed = 4\niterations = 9\n[paper]\ntenure = 3", encoding)

    settings = resolve_settings("paper", path, seed=5, iterations=None)

    assert (settings.seed, settings.iterations, settings.paper.tenure, settings.paper.population) == (
        5,
        9,
        3,
        50,
    )
    assert settings_from_dict(settings.as_dict()) == settings


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("sede = 1", "mine.toml: sede is not a setting. Did you mean seed"),
        ("tenure = 1", "tenure is not a setting. It belongs under .fast. or .paper."),
        (
            "[paper]\ncrossover_rate = 1.5",
            "mine.toml: paper.crossover_rate must be a number from 0 to 1, not 1.5",
        ),
        ("time_limit = 0", "time_limit must be a number above 0"),
        ("time_limit = nan", "time_limit must be a number above 0"),
        ("iterations = 2.5", "iterations must be a whole number"),
        ("workers = true", "workers must be a whole number"),
        ("executor = 'dask'", "executor must be 'ray' or 'serial', not 'dask'"),
        ("fast = 3", "fast must be a table"),
        ("seed = ", "mine.toml: is not valid TOML.*line 1|end of document"),
        ("executor = 'serial'\naddress = 'head:6379'", "Drop one of them"),
    ],
)
def test_a_wrong_setting_is_named_with_its_cause(config, text, message):
    with pytest.raises(InputError, match=message):
        resolve_settings(config=config(text))


def test_all_wrong_settings_come_in_one_report(config):
    with pytest.raises(InputError) as caught:
        resolve_settings(config=config("seed = -1\n[fast]\neffort = 0\nspeed = 1"))
    assert len(caught.value.problems) == 3


def test_default_trajectories_follow_the_jobs_or_the_cores_but_never_the_workers():
    six_jobs = flatten(paper_shop())
    assert with_crew(Settings("paper"), six_jobs, 64).trajectories == 6
    assert with_crew(Settings(workers=1), six_jobs, 64).trajectories == 64
    assert with_crew(Settings(), six_jobs, 1).trajectories == 2


@pytest.mark.parametrize(
    ("settings", "iteration", "makespan", "reason"),
    [
        (Settings(), 1, 10, "optimal"),
        (Settings(), 100, 11, None),
        (Settings(), 101, 11, "stall"),
        (Settings(time_limit=5), 5000, 11, None),
        (Settings(iterations=500), 499, 11, None),
        (Settings(iterations=500), 500, 11, "iterations"),
        (Settings("paper"), 50, 11, "iterations"),
        (Settings("paper", time_limit=5), 50, 11, None),
    ],
)
def test_stop_rules(settings, iteration, makespan, reason):
    assert (
        stop_reason(
            settings, iteration=iteration, best_iteration=1, best=Solution(makespan, *[None] * 3), bound=10
        )
        == reason
    )


def test_only_a_fast_run_without_limits_gets_a_minute():
    limits = map(effective_time_limit, [Settings(), Settings(iterations=9), Settings("paper")])
    assert list(limits) == [60, None, None]


def test_a_file_cannot_insist_on_ray(config):
    assert not resolve_settings(config=config('executor = "ray"')).insists_on_ray
    with pytest.raises(InputError, match="insists_on_ray is not a setting"):
        resolve_settings(config=config("insists_on_ray = true"))
