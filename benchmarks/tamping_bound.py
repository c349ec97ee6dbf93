"""A plan's request as a mixed-integer programme for HiGHS, which proves how cheap a plan can be.

It holds where each track's sections touch and no cycle ends within the period, so that one tamping is enough.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array

Json = dict[str, Any]
Terms = Iterable[tuple[int, float]]


class Programme:
    """Variables lie between 0 and 1."""

    def __init__(self) -> None:
        self.prices: list[float] = []
        self.whole: list[bool] = []
        self.entries: list[tuple[float, int, int]] = []
        self.limits: list[float] = []

    def variable(self, price: float = 0, *, whole: bool = False) -> int:
        self.prices.append(price)
        self.whole.append(whole)
        return len(self.prices) - 1

    def at_most(self, terms: Terms, limit: float) -> None:
        self.entries += [(factor, len(self.limits), variable) for variable, factor in terms]
        self.limits.append(limit)

    def ordered(self, lower: int, upper: int) -> None:
        self.at_most([(lower, 1), (upper, -1)], 0)


def solve(request: Json, seconds: float) -> tuple[float, float]:
    """The cost of the best plan found, and a cost that no plan can beat. It stops when they are 0.1% apart."""
    costs, programme = request["costs"], Programme()

    def day(text: str) -> int:
        return (date.fromisoformat(text) - date.fromisoformat(request["start_date"])).days

    def lateness(section: Json, until: str) -> float:
        return float(costs["late_day"] * max(day(until) - max(day(section["due_date"]), 0), 0))

    def price(section: Json, night: str) -> float:
        """Against never tamping it."""
        share = min(max((day(section["due_date"]) - day(night)) / section["cycle_days"], 0), 1)
        waste: float = costs["metre"] * 1000 * (section["end_km"] - section["start_km"]) * share
        return waste + lateness(section, night) - lateness(section, request["end_date"])

    rivals = defaultdict(list)
    for offer in request["possessions"]:
        inside = [
            section
            for section in request["sections"]
            if section["track"] == offer["track"]
            and offer["start_km"] <= section["start_km"] < section["end_km"] <= offer["end_km"]
        ]
        tamped = [programme.variable(price(section, offer["date"]), whole=True) for section in inside]
        rivals[offer["machine"], offer["date"]].append(_add_shift(programme, request, offer, inside, tamped))
        for section, variable in zip(inside, tamped, strict=True):
            rivals[section["section_id"], "once"].append(variable)
    for variables in rivals.values():
        programme.at_most([(variable, 1) for variable in variables], 1)
    # The cost of doing nothing, as a variable that must be 1, so that the solver's gap is a share of the whole.
    idle = programme.variable(sum(lateness(section, request["end_date"]) for section in request["sections"]))
    programme.at_most([(idle, -1)], -1)

    factors, rows, columns = zip(*programme.entries, strict=True)
    result = milp(
        programme.prices,
        integrality=programme.whole,
        bounds=Bounds(0, 1),
        constraints=LinearConstraint(coo_array((factors, (rows, columns))), -np.inf, programme.limits),
        options={"mip_rel_gap": 1e-3, "time_limit": seconds},
    )
    return result.fun, result.mip_dual_bound


def _add_shift(
    programme: Programme, request: Json, offer: Json, inside: Sequence[Json], tamped: Sequence[int]
) -> int:
    """Gives the variable that says whether the shift is worked.

    The machine passes a section if it has `begun` by there and has work `ahead` from there.
    """
    costs, machine = request["costs"], request["machines"][offer["machine"]]
    working, travelling = 60_000 / machine["work_m_per_hour"], 60 / machine["travel_km_per_hour"]
    worked = programme.variable(costs["shift"], whole=True)
    begun, ahead = ([programme.variable() for _ in inside] for _ in range(2))
    minutes = [(worked, machine["setup_minutes"] - offer["minutes"])]
    for i, section in enumerate(inside):
        km, starts_run = section["end_km"] - section["start_km"], programme.variable(costs["run"])
        programme.at_most([(tamped[i], 1), (starts_run, -1), *([(tamped[i - 1], -1)] if i else [])], 0)
        programme.at_most([(tamped[i], 1), (worked, 1), (begun[i], -1), (ahead[i], -1)], 0)
        programme.ordered(begun[i], begun[i + 1] if i + 1 < len(inside) else worked)
        programme.ordered(ahead[i], ahead[i - 1] if i else worked)
        minutes += [(starts_run, machine["run_minutes"]), (tamped[i], km * (working - travelling))]
        minutes += [(begun[i], km * travelling), (ahead[i], km * travelling), (worked, -km * travelling)]
    programme.at_most(minutes, 0)
    return worked
