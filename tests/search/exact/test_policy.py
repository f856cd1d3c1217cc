from tsga.search.exact.policy import GREATEST_EFFORT, ProofPolicy


def attempts(policy, iterations, bound_after):
    """The iteration and the effort of each attempt, in a search that finds nothing better."""
    made = []
    for iteration in range(1, iterations + 1):
        if policy.is_due:
            made.append((iteration, policy.effort))
            policy.note_attempt(policy.value, bound_after(policy))
        policy.note_iteration(policy.value)
    return made


def test_there_is_no_attempt_while_the_search_improves():
    policy = ProofPolicy(120, 1000, 0)
    for iteration in range(200):
        policy.note_iteration(1000 - iteration // 5)
        assert not policy.is_due


def test_attempts_that_close_the_gap_grow_and_follow_one_another_closely():
    made = attempts(ProofPolicy(120, 1000, 0), 16, lambda policy: (policy.value + policy.bound) // 2)
    assert made == [(9, 0.075), (12, 0.3), (15, 1.2)]


def test_attempts_that_gain_little_get_less_and_less():
    made = attempts(ProofPolicy(120, 1000, 0), 4000, lambda policy: policy.bound + 1)
    assert made == [(9, 0.075), (54, 0.3), (234, 1.2), (954, GREATEST_EFFORT), (3834, GREATEST_EFFORT)]


def test_a_small_shop_tries_again_sooner():
    made = attempts(ProofPolicy(50, 1000, 0), 100, lambda policy: policy.bound)
    assert [iteration for iteration, _ in made] == [9, 15, 37]


def test_a_larger_shop_waits_longer_and_a_proof_is_the_last_attempt():
    assert attempts(ProofPolicy(600, 1000, 0), 500, lambda policy: policy.value) == [(33, 0.075)]


def test_it_stores_values_beyond_64_bits():
    policy = ProofPolicy(50, 10**30, 10**29, stall=2, attempts=1, has_gained=True)
    assert ProofPolicy.from_stored(policy.stored) == policy
