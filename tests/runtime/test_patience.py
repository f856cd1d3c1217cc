from tsga.runtime.patience import BLIND_SECONDS, Expectation, Patience

SHORT = Expectation("descent", least_seconds=3)


def after_answers_in(*seconds):
    patience = Patience()
    for each in seconds:
        patience.expect(-1, SHORT, now=-each)
        patience.note_answer(-1, now=0)
    return patience


def seconds_at_which_overdue(patience, expectation, until):
    patience.expect(1, expectation, now=0)
    return [now for now in range(until) if patience.overdue(now + 0.5) == [1]]


def test_a_task_is_overdue_at_five_times_the_usual_and_again_each_time_that_doubles():
    # One answer from a node that had been silent does not change what is usual.
    assert seconds_at_which_overdue(after_answers_in(2, 60, 2), SHORT, 60) == [10, 20, 40]


def test_a_quick_kind_still_has_its_least_time():
    assert seconds_at_which_overdue(after_answers_in(0.01), SHORT, 5) == [3]


def test_a_kind_that_has_never_answered_gets_longer():
    assert seconds_at_which_overdue(after_answers_in(0.01), Expectation("new", 3), 15) == [10]
    assert seconds_at_which_overdue(after_answers_in(4), Expectation("new", 3), 30) == [20]
    assert seconds_at_which_overdue(Patience(), SHORT, 100) == [BLIND_SECONDS]


def test_what_has_ended_is_never_overdue():
    patience = after_answers_in(1)
    for ticket in range(3):
        patience.expect(ticket, SHORT, now=0)
    patience.note_answer(0, now=1)
    patience.forget(1)
    assert patience.overdue(1000) == [2]
