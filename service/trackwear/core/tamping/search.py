"""Finds a plan: several coolings from nothing, of which the best parts are kept.

A cooling lets shifts overrun for a fine, since tight possessions would otherwise leave no way from one good plan
to the next. Each shift's fine rises while it overruns and falls while it fits. At first shifts also cost more
than they do, or the spare minutes of a needless shift would always outweigh its price. The effort is counted in
steps, never in seconds, so the same problem gives the same plan on any machine and under any load.
"""

from collections.abc import Callable, Iterator

import numpy as np

from trackwear.core.tamping.annealing import anneal
from trackwear.core.tamping.crossing import take_better_parts
from trackwear.core.tamping.draft import FORBIDDING, SECTION, SHIFT, TALLY, Draft
from trackwear.core.tamping.layout import Layout
from trackwear.core.tamping.problem import TampingProblem

# Steps grow with about the square of the tampings up to `_USUAL_STEPS`, and far beyond that in proportion.
_STEPS_PER_PAIR, _USUAL_STEPS, _STEPS_PER_TAMPING = 40_000, 110_000_000, 100_000
_COOLING_STEPS_PER_TAMPING, _MOST_COOLINGS = 200_000, 10
_STAGE_STEPS, _FEWEST_STAGES, _MOST_STAGES = 80_000, 10, 200
# As shares of a decision's worth.
_HOT, _COLD, _LEAST_FINE = 0.15, 0.01, 0.005
_FINE_UP, _FINE_DOWN = 1.3, 0.95
# The surcharge on shifts fades over this share of a cooling. Overruns are forbidden from the next one on.
_SURCHARGE, _SURCHARGE_UNTIL, _FINES_UNTIL = 0.4, 0.6, 0.9


def search_steps(problem: TampingProblem) -> int:
    """The effort that `find_plan` spends. One core takes some 30 million steps a second."""
    tampings = int(np.minimum(problem.tampings_on_time(), 3).sum())
    return max(min(_STEPS_PER_PAIR * tampings * (tampings + 5), _USUAL_STEPS), _STEPS_PER_TAMPING * tampings)


def find_plan(problem: TampingProblem, report: Callable[[float], None] | None = None) -> dict[int, list[int]]:
    """The cheapest plan found: the sections that each shift tamps, by the index of its possession.

    `report` is told the share of the search that is done, many times, and may raise to stop it.
    """
    steps = search_steps(problem)
    if not steps or not len(problem.possessions):
        return {possession: sorted(members) for possession, members in problem.locked.items()}
    layout = Layout(problem)
    best = _settled(layout.draft(seed=0))
    coolings = min(max(steps // (_COOLING_STEPS_PER_TAMPING * len(best.due) or 1), 1), _MOST_COOLINGS)
    for number in range(coolings if len(best.shifts) and len(best.due) else 0):
        draft = _settled(layout.draft(seed=number + 1))
        for done in _cool(draft, *layout.scales(), steps // coolings):
            take_better_parts(best, draft)
            if report:
                report((number + done) / coolings)
    return layout.shifts(_settled(best))


def compile_search() -> None:
    """Makes the machine code now, by a search on a draft that holds nothing."""
    rows, table = np.zeros(0, dtype=np.int64), np.zeros((0, 3), dtype=np.int64)
    records = np.zeros(0, SECTION), np.zeros(0, SHIFT), np.zeros(0, np.uint8), np.zeros(1, TALLY)
    anneal(Draft(*records, rows, rows, table, rows, table, rows, table), 0, 0)


def _cool(draft: Draft, coarse: float, fine: float, steps: int) -> Iterator[float]:
    """Anneals stage by stage, and yields the share that is done after each."""
    tally, shifts = draft.tally[0], draft.shifts
    start, shift_price = int(tally["work"]), int(tally["shift"])
    # Each stage ends with a pass over all the tables, which must stay a small part of it.
    stage_steps = max(_STAGE_STEPS, 20 * (len(draft.sections) + len(shifts)) + len(draft.cells) // 10)
    stages = min(max(steps // stage_steps, _FEWEST_STAGES), _MOST_STAGES)
    fines = np.full(len(shifts), _LEAST_FINE * coarse)
    for stage, temperature in enumerate(_temperatures(_HOT * coarse, _COLD * fine, stages)):
        done, is_open = stage / stages, shifts["open"] == 1
        fines *= np.where(shifts["over"] > 0, _FINE_UP, np.where(is_open, _FINE_DOWN, 1))
        if is_open.any():
            # Or a shift that has never been tried would be the cheap place to overrun.
            fines[~is_open] = np.maximum(fines[~is_open], np.median(fines[is_open]))
        fines = fines.clip(_LEAST_FINE * fine if done < _FINES_UNTIL else FORBIDDING, FORBIDDING)
        price = int(shift_price * (1 + _SURCHARGE * max(1 - done / _SURCHARGE_UNTIL, 0)))
        whole_fines = fines.astype(np.int64)
        tally["cost"] += (whole_fines - shifts["fine"]) @ shifts["over"] + (price - tally["shift"]) * tally[
            "open"
        ]
        shifts["fine"], tally["shift"], tally["scale"] = whole_fines, price, max(fine, temperature / _HOT)
        anneal(draft, temperature, start + steps * (stage + 1) // stages)
        yield (stage + 1) / stages


def _temperatures(hot: float, cold: float, stages: int) -> Iterator[int]:
    """Falling by a constant factor, which is rounded since processors differ in the last digit of a power."""
    factor = round((cold / hot) ** (1 / (stages - 1)), 6)
    for _ in range(stages):
        yield int(hot)
        hot *= factor


def _settled(draft: Draft) -> Draft:
    """With each section placed as cheaply as the others allow, so that none is tamped without a reason."""
    cost = None
    while cost != draft.tally[0]["cost"]:
        cost = draft.tally[0]["cost"]
        anneal(draft, -1, 0)
    return draft
