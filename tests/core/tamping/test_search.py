from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.core.tamping.problems import PRICES, awkward, least_cost, line
from trackwear.core.tamping import search
from trackwear.core.tamping.checking import breaches, cost_of, runs_of
from trackwear.core.tamping.explanation import explain
from trackwear.core.tamping.search import find_plan


@pytest.mark.parametrize(("n", "m"), [(4, 3), (6, 2), (3, 4)])
def test_it_finds_the_best_plan_of_a_tiny_line(n, m):
    for seed in range(12):
        problem = awkward(seed, n, m)
        assert sum(cost_of(problem, find_plan(problem))) == pytest.approx(least_cost(problem), rel=1e-6), seed


@given(st.integers(0, 2**32), st.integers(2, 60), st.integers(1, 25))
def test_every_plan_keeps_the_rules_and_tamps_nothing_without_a_reason(seed, n, m):
    problem = awkward(seed, n, m)
    with pytest.MonkeyPatch.context() as patch:
        # A hurried search has the least time to mend what it has broken.
        patch.setattr(search, "search_steps", lambda _: 200_000)
        plan = find_plan(problem)
    assert list(breaches(problem, plan)) == []
    due = explain(problem, plan).due_days
    for p in plan.keys() - problem.locked.keys():
        for run in runs_of(problem, plan[p]):
            assert max(due[p, run[0]], due[p, run[-1]]) < problem.last_day


def test_the_same_problem_gives_the_same_plan_whoever_watches():
    problem, seen = awkward(3, 12, 10), []
    assert find_plan(problem) == find_plan(problem, seen.append) != {}
    assert seen == sorted(seen)
    assert seen[-1] == 1


def test_a_sound_section_is_tamped_only_where_it_costs_less_than_another_run():
    dues = [100, 900, 100]
    assert find_plan(line(dues, [90])) == {0: [0, 2]}
    assert find_plan(line(dues, [90], prices=replace(PRICES, run=2000))) == {0: [0, 1, 2]}
    assert find_plan(line(dues, [90], prices=replace(PRICES, run=2000), leaves_out=[1])) == {0: [0, 2]}


def test_a_fast_section_is_tamped_again_and_again():
    problem = line([50], [45, 100, 140, 235, 300, 330], cycle=100, prices=replace(PRICES, late_day=1000))
    assert sorted(find_plan(problem)) == [0, 2, 3, 5]


def test_a_shift_may_fill_its_possession_exactly():
    assert find_plan(line([10] * 3, [5], minutes=80)) == {0: [0, 1, 2]}
    assert len(find_plan(line([10] * 3, [5], minutes=79.999))[0]) == 2


@pytest.mark.parametrize(
    "problem", [line([500], [5]), line([10], []), line([10], [5], closed=[0]), line([], [5])]
)
def test_with_nothing_to_do_or_no_night_the_plan_is_empty(problem):
    assert find_plan(problem) == {}
