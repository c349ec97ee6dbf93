from dataclasses import replace

import numpy as np
import pytest

from tests.core.tamping.problems import line
from trackwear.core.tamping.checking import Breach, breaches, cost_of, minutes_needed


def test_a_plan_costs_its_shifts_its_runs_the_cycles_cut_short_and_the_days_late():
    cost = cost_of(line([120, -5, 300, 90], [20, 100], cycle=200), {0: [0, 1], 1: [0, 3]})
    assert cost.shifts == 2 * 8000
    assert cost.runs == 3 * 300
    assert cost.early == pytest.approx(2000 * (100 + 120) / 200)
    assert cost.late == 60 * (64 + (20 + 144) + 64 + (10 + 64))


def test_a_shift_sets_up_starts_each_run_works_and_travels():
    assert minutes_needed(line([0] * 9, [0]), 0, [1, 2, 8]) == pytest.approx(40 + 2 * 10 + 30 + 3)


def narrowed(**changes):
    problem = line([0, 0], [5])
    return replace(problem, possessions=replace(problem.possessions, **changes))


@pytest.mark.parametrize(
    ("problem", "plan", "breach"),
    [
        (narrowed(start_km=np.array([0.1])), {0: [0, 1]}, Breach("outside", 0, 0)),
        (narrowed(end_km=np.array([0.39])), {0: [0, 1]}, Breach("outside", 0, 1)),
        (narrowed(track=np.array([1])), {0: [1]}, Breach("outside", 0, 1)),
        (line([0, 0], [5], leaves_out=[1]), {0: [0, 1]}, Breach("left_out", 0, 1)),
        (line([0, 0], [5], minutes=69.99), {0: [0, 1]}, Breach("overruns", 0)),
        (line([0, 0], [5], closed=[0]), {0: [0]}, Breach("closed", 0)),
        (line([0, 0], [5, 5]), {0: [0], 1: [1]}, Breach("machine_twice", 1)),
        (line([0, 0], [5], locked={0: [0]}), {0: [0, 1]}, Breach("lock_broken", 0)),
        (line([0, 0], [5], locked={0: [0]}), {}, Breach("lock_broken", 0)),
        (line([0, 0], [5, 6], max_shifts=1), {0: [0], 1: [1]}, Breach("over_budget")),
    ],
)
def test_each_broken_rule_is_found(problem, plan, breach):
    assert list(breaches(problem, plan)) == [breach]
