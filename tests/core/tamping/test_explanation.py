import pytest

from tests.core.tamping.problems import line
from trackwear.core.tamping.explanation import Delay, cost_one_by_one, explain


@pytest.mark.parametrize(
    ("obstacle", "possession", "problem", "plan"),
    [
        ("already_due", None, line([-9], [5]), {0: [0]}),
        ("no_possession", None, line([50], [51]), {0: [0]}),
        ("no_possession", None, line([-9], []), {}),
        ("left_out", 0, line([50], [5], leaves_out=[0]), {}),
        ("closed", 0, line([50], [5], closed=[0]), {}),
        ("too_short", 0, line([50], [5], minutes=59), {}),
        ("locked", 1, line([50, 50], [5, 5], locked={1: [1]}), {1: [1]}),
        ("full", 0, line([50, 50], [5], minutes=65), {0: [1]}),
        ("budget", 0, line([50, 90], [5, 80], max_shifts=1), {1: [0, 1]}),
        ("cheaper_late", 1, line([50], [5, 40, 45, 55], closed=[2]), {3: [0]}),
        ("cheaper_late", 0, line([-9], [5, 8]), {1: [0]}),
    ],
)
def test_a_late_section_is_told_the_nearest_that_any_possession_came(obstacle, possession, problem, plan):
    (delay,) = explain(problem, plan).delays
    assert (delay.section, delay.obstacle, delay.possession) == (0, obstacle, possession)


def test_a_machine_that_works_elsewhere_is_an_obstacle():
    problem = line([50, 50], [5, 5])
    problem.possessions.start_km[1] = 0.2
    assert explain(problem, {1: [1]}).delays == [Delay(0, 50, None, None, "machine_elsewhere", 0)]


def test_a_fast_section_is_flagged_and_its_later_due_dates_follow_the_plan():
    problem = line([50, 300], [40, 200, 290], cycle=150)
    found = explain(problem, {0: [0], 1: [0], 2: [1]})
    assert found.due_days == {(0, 0): 50, (1, 0): 190, (2, 1): 300}
    assert [delay[:4] for delay in found.delays] == [(0, 190, 200, 40), (0, 350, None, 200)]
    assert found.fast == {0: 2}
    assert cost_one_by_one(problem) == (3 + 1) * 8300


def test_a_fast_section_is_flagged_where_the_plan_never_tamps_it():
    assert explain(line([-400, 50, 300], [], cycle=150), {}).fast == {0: 0, 1: 0}
    assert explain(line([-400], [], cycle=500), {}).fast == {}
