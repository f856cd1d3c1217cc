import numpy as np
import pytest

from tests.support.plain_scheduling import random_solution
from tests.support.shops import paper_shop
from tsga.search.encoding import flatten
from tsga.search.fast.elite_pool import survivors
from tsga.search.fast.scales import FIRST_CYCLE
from tsga.search.messages import Evaluation
from tsga.search.peers import peers_read
from tsga.search.presets import new_trajectory
from tsga.search.settings import PaperSettings, Settings

ARRAYS = flatten(paper_shop())
SOLUTION = random_solution(ARRAYS, np.random.default_rng(0))


def step_among(trajectory, *makespans):
    trajectory.propose([])
    return trajectory.accept(
        [Evaluation(SOLUTION._replace(makespan=each), 0, 0.0, True) for each in makespans]
    )


def paper_trajectory(tenure=7):
    return new_trajectory(ARRAYS, Settings("paper", trajectories=6, paper=PaperSettings(tenure)), 0, SOLUTION)


def test_the_paper_has_four_mutants_and_two_crosses():
    assert [each.move for each in paper_trajectory().propose([])] == ["mutation"] * 4 + ["crossover"] * 2


def test_a_tabu_makespan_is_passed_over_for_a_worse_one():
    trajectory = paper_trajectory()
    step_among(trajectory, 40, 35)

    step = step_among(trajectory, 35, 39, 38)

    assert (step.candidate, step.current, step.best, step.tabu) == (2, 38, 35, False)


def test_when_all_are_tabu_the_best_is_taken():
    trajectory = paper_trajectory()
    step_among(trajectory, 35)
    step_among(trajectory, 38)

    step = step_among(trajectory, 38, 35)

    assert (step.current, step.tabu, step.aspirated) == (35, True, False)


def test_a_value_is_free_again_after_its_tenure():
    trajectory = paper_trajectory(tenure=2)
    step_among(trajectory, 35)
    assert [step_among(trajectory, 35, worse).current for worse in (40, 41, 42)] == [40, 41, 35]


@pytest.mark.parametrize("preset", ["fast", "paper"])
def test_a_restored_trajectory_goes_on_as_the_original_does(preset):
    settings, stream = Settings(preset, trajectories=2), np.random.default_rng(1)
    original = new_trajectory(ARRAYS, settings, 1, SOLUTION)
    for _ in range(FIRST_CYCLE + 10):
        copy = new_trajectory(ARRAYS, settings, 1, SOLUTION)
        copy.restore(original.state())
        elites = [random_solution(ARRAYS, stream)]
        candidates = original.propose(elites)
        np.testing.assert_equal(copy.propose(elites), candidates)
        evaluations = [Evaluation(random_solution(ARRAYS, stream), 0, 0.0, True) for _ in candidates]
        np.testing.assert_equal(copy.accept(evaluations), original.accept(evaluations))
        np.testing.assert_equal(copy.state(), original.state())


def test_a_new_cycle_starts_afresh_but_keeps_the_best():
    trajectory, stream = new_trajectory(ARRAYS, Settings(), 0, SOLUTION), np.random.default_rng(1)
    moves, best = [], SOLUTION.makespan
    for _ in range(FIRST_CYCLE + 1):
        candidates = trajectory.propose([])
        moves.append(candidates[0].move)
        solutions = [random_solution(ARRAYS, stream) for _ in candidates]
        trajectory.accept([Evaluation(solution, 0, 0.0, True) for solution in solutions])
        best = min(best, *(solution.makespan for solution in solutions))

    assert (moves[0], moves[-2], moves[-1]) == ("restart", "relinking", "restart")
    assert trajectory.elite.makespan == best


def test_spacing_prefers_a_distant_solution_to_a_near_better_one():
    near = SOLUTION._replace(makespan=SOLUTION.makespan + 1, options=SOLUTION.options[:-1])
    far = random_solution(ARRAYS, np.random.default_rng(1))._replace(makespan=SOLUTION.makespan + 2)

    def second_kept(spacing):
        return survivors(ARRAYS, [far, near, SOLUTION, SOLUTION], 2, spacing)[1]

    assert second_kept(0) is near
    assert second_kept(5) is far


@pytest.mark.parametrize("count", [1, 2, 3, 8])
def test_a_trajectory_in_time_reads_every_other_and_only_their_past(count):
    reads = {iteration: peers_read(Settings(trajectories=count), 0, iteration) for iteration in range(1, 30)}

    assert all(earlier < iteration for iteration, (earlier, _) in reads.items())
    assert {peer for _, peers in reads.values() for peer in peers} == set(range(1, count))
