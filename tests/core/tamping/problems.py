"""Small simulated tamping problems, and their best plans by exhaustive search."""

from itertools import combinations, product

import numpy as np

from trackwear.core.tamping.checking import breaches, cost_of
from trackwear.core.tamping.problem import Possessions, Prices, Sections, Tamper, TampingProblem

PRICES = Prices(shift=8000, run=300, metre=10, late_day=60)


def line(due_days, nights, *, cycle=1000, minutes=300, leaves_out=(), closed=(), prices=PRICES, **limits):
    """One track of 200 m sections, all offered to one machine on each night."""
    n, m = len(due_days), len(nights)
    sections = Sections(
        np.zeros(n, int),
        np.arange(n) / 5,
        np.arange(1, n + 1) / 5,
        np.array(due_days, float),
        np.full(n, cycle * 1.0),
    )
    possessions = Possessions(
        track=np.zeros(m, int),
        day=np.array(nights, int),
        start_km=np.zeros(m),
        end_km=np.full(m, n / 5),
        minutes=np.full(m, minutes * 1.0),
        machine=np.zeros(m, int),
        usable=~np.isin(np.arange(m), closed),
    )
    tamper = Tamper(1200, 20, 40, 10, np.isin(np.arange(n), leaves_out))
    return TampingProblem(sections, possessions, [tamper], prices, 364, **limits)


def awkward(seed, n, m):
    """With gaps, uneven and fast sections, machines that clash or leave stretches out, free items, and limits."""
    rng = np.random.default_rng(seed)
    tracks = np.sort(rng.integers(0, 1 + (n > 4 and rng.random() < 0.5), n))
    lengths, gaps = rng.integers(50, 400, n), rng.integers(1, 900, n) * (rng.random(n) < 0.2)
    ends = np.cumsum(lengths + gaps)
    cycles = rng.choice([70.5, 150, 400, 1500], n)
    sections = Sections(tracks, (ends - lengths) / 1000, ends / 1000, rng.integers(-30, 480, n) * 1.0, cycles)
    possessions = Possessions(
        track=rng.choice(tracks, m),
        day=rng.choice(rng.integers(0, 365, m + 1), m),
        start_km=rng.uniform(-0.6, 0.3, m) * ends[-1] / 1000,
        end_km=rng.uniform(0.7, 1.6, m) * ends[-1] / 1000,
        minutes=rng.choice([30.0, 65, 80, 110, 300], m, p=[0.05, 0.2, 0.25, 0.25, 0.25]),
        machine=rng.integers(0, 2, m),
        usable=rng.random(m) < 0.9,
    )
    tampers = [Tamper(speed, 20, 35, rng.choice([0, 15]), rng.random(n) < 0.1) for speed in (700, 2500)]
    prices = Prices(
        *(rng.choice(each) for each in ([0, 900, 8000], [0, 300, 3000], [0, 2, 10], [20, 60, 1e5]))
    )
    problem = TampingProblem(sections, possessions, tampers, prices, 364)
    lock = {int(rng.integers(m)): sorted(rng.choice(n, 2, replace=False).tolist())}
    locked = lock if rng.random() < 0.5 and not list(breaches(problem, lock)) else {}
    budget = int(rng.integers(len(locked), m + 1)) if rng.random() < 0.3 else None
    return TampingProblem(sections, possessions, tampers, prices, 364, budget, locked)


def least_cost(problem):
    """Over every way to fill every possession."""
    n, choices = len(problem.sections), []
    subsets = [list(members) for size in range(1, n + 1) for members in combinations(range(n), size)]
    for p in range(len(problem.possessions)):
        allowed = [each for each in subsets if all(b.possession != p for b in breaches(problem, {p: each}))]
        choices.append([problem.locked[p]] if p in problem.locked else [[], *allowed])
    plans = ({p: members for p, members in enumerate(choice) if members} for choice in product(*choices))
    return min(sum(cost_of(problem, plan)) for plan in plans if not any(breaches(problem, plan)))
