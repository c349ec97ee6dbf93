"""Finds the cheapest policy: a race over the whole range of policies, then a descent from its winner."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.special import gammainc, gammainccinv

from trackwear.core.policies.inspection.descent import descend
from trackwear.core.policies.inspection.model import InspectionModel, Policies
from trackwear.core.policies.inspection.pricing import compare, scatter
from trackwear.core.types import BoolArray, FloatArray

# Each heat of a race: its share of the race's cycles, and how many policies go on.
_HEATS = ((0.45, 40), (0.3, 8), (0.25, 1))
_RISK_FACTORS = (0.01, 0.1, 0.4, 1.5, 6.0, 40.0)
_LIFE_SHARES = (0.0, 0.15, 0.35, 0.55, 0.75, np.inf)
_LOG_PERIOD_RADIUS = 0.2
_MARK_RADIUS = 0.7
# The rounds of the descent that moves the marks together, and of the one that moves them apart.
_ROUNDS_TOGETHER, _ROUNDS_APART = 3, 6
# The relative standard error that a round aims for, with one axis. The cost lost to it grows with the axes.
_ROUND_ERROR = 0.004
# The least and the most cycles of a round, as shares of the race's.
_ROUND_SHARES = (0.1, 0.7)
_SURE = 1e-3
# A mark of zero starts its descent this many spreads into the range where marks shrink geometrically.
_DEEPEST_START = -6.0


@dataclass(frozen=True)
class PolicySearch:
    """What may vary, and the cycles of a typical race, by which all other work is measured."""

    model: InspectionModel
    periods: FloatArray  # to try first, in rising order; the search keeps between the ends
    cycles: float
    rng: np.random.Generator

    def best_period(self, marks: FloatArray) -> Policies:
        """The cheapest policy with the given `marks` (k, 1)."""
        entrants = Policies(self.periods, marks.repeat(len(self.periods), axis=1))
        return self._refine(entrants, np.zeros(self.model.indicators, dtype=bool))

    def best_policy(self) -> Policies:
        return self._refine(self._entrants(), np.ones(self.model.indicators, dtype=bool))

    def best_alone(self) -> tuple[int, Policies]:
        """The cheapest policy in which one indicator alone has a preventive threshold, and that indicator."""
        model, family = self.model, self._entrants()
        count, each = model.indicators, np.arange(len(family.period))
        # With many indicators to try, each gets a part of the family.
        stride = 1 if len(self.periods) == 1 else next(s for s in (1, 5) if count <= 3 * s)
        entrants = family.take(np.tile(each, count)[::stride])
        watched = np.arange(count).repeat(len(each))[::stride]
        alone = np.arange(count)[:, None] == watched
        entrants = Policies(entrants.period, np.where(alone, entrants.marks, model.limits))
        winner = self._race(entrants)
        return int(watched[winner]), self._descend(entrants.take([winner]), alone[:, winner])

    def _refine(self, entrants: Policies, free: BoolArray) -> Policies:
        return self._descend(entrants.take([self._race(entrants)]), free)

    def _entrants(self) -> Policies:
        """For each period, marks at which all indicators run the same risk, or are reached at the same age."""
        model = self.model
        by_risk = [model.limits - self._gaps(self.periods, factor) for factor in _RISK_FACTORS]
        by_age = [np.minimum(model.shapes * share, model.limits) for share in _LIFE_SHARES]
        marks = np.hstack(by_risk + [np.repeat(mark, len(self.periods), axis=1) for mark in by_age])
        distinct = np.unique(np.vstack([np.resize(self.periods, marks.shape[1]), marks]), axis=1)
        return Policies(distinct[0], distinct[1:])

    def _gaps(self, period: FloatArray, factor: float = 1.0) -> FloatArray:
        """How far below failure the risk of waiting one more period costs `factor` times what it saves."""
        costs, horizon = self.model.costs, period + self.model.delay
        loss = max(costs.corrective - costs.preventive, 0) + costs.downtime * horizon / 2
        saving = factor * horizon * (costs.preventive + costs.inspection)
        gaps = gammainccinv(self._exposure(period), saving / (saving + loss))
        return np.asarray(np.minimum(gaps, self.model.limits))

    def _exposure(self, period: FloatArray) -> FloatArray:
        """The shapes (k, n) over a period and the delay, towards the end of a life."""
        horizon = period + self.model.delay
        end = np.maximum(horizon, 1)
        return self.model.shapes * self.model.elapsed(end - horizon, end)

    def _race(self, entrants: Policies) -> int:
        """Successive halving: price all entrants roughly, and the best again with more cycles. Returns the winner."""
        running = np.arange(len(entrants.period))
        for share, places in _HEATS:
            heat = entrants.take(running)
            rates, _ = compare(
                self.model, heat, self.model.affordable(share * self.cycles, heat.period), self.rng
            )
            running = running[np.argsort(rates, kind="stable")[:places]]
        return int(running[0])

    def _descend(self, start: Policies, free: BoolArray) -> Policies:
        """A point is the log of the period, then each mark's offset from where `_gaps` puts it.

        So marks follow the period along the valley of the cost. Near zero they shrink geometrically, because
        gamma wear passes a low level in a time that depends on the level's logarithm.
        """
        model = self.model
        spread = np.minimum(1 + np.sqrt(self._exposure(start.period)) / 2, model.limits / 6)

        def policies(points: FloatArray) -> Policies:
            period = np.clip(np.exp(points[:, 0]), self.periods[0], self.periods[-1])
            marks = spread * np.logaddexp(0, (model.limits - self._gaps(period)) / spread + points[:, 1:].T)
            return Policies(period, np.where(free[:, None], np.minimum(marks, model.limits), start.marks))

        def objective(points: FloatArray, cycles: int) -> tuple[FloatArray, FloatArray]:
            rates, errors = compare(model, policies(points), cycles, self.rng)
            rates = np.maximum(rates, errors + np.finfo(float).tiny)
            return np.log(rates), errors / rates

        height = np.maximum(start.marks / spread, np.exp(_DEEPEST_START))
        offsets = height + np.log(-np.expm1(-height)) - (model.limits - self._gaps(start.period)) / spread
        point = np.append(np.log(start.period), offsets)
        variance = (scatter(model, start, self.rng) / _ROUND_ERROR) ** 2
        least, most = (model.affordable(share * self.cycles, start.period) for share in _ROUND_SHARES)
        for axes, rounds in self._stages(free):
            cycles = int(np.clip(variance * len(axes), least, most))
            point = descend(partial(objective, cycles=cycles), point, axes, rounds, self.rng)

        # A descent can lose its way on a cliff, and then its start stands.
        finalists = policies(point[None]).join(start)
        rates, errors = compare(model, finalists, 2 * cycles, self.rng)
        return self._plain(finalists.take([int(rates[1] < rates[0] - 2 * np.hypot(*errors))]), free)

    def _stages(self, free: BoolArray) -> list[tuple[FloatArray, int]]:
        """The axes and rounds of each descent. Moving the marks together settles most, and more cheaply."""
        axes = np.eye(1 + len(free))
        period = _LOG_PERIOD_RADIUS * axes[: int(len(self.periods) > 1)]
        marks = _MARK_RADIUS * axes[1:][free]
        together = [(np.vstack([period, marks.sum(axis=0)]), _ROUNDS_TOGETHER)] if len(marks) > 1 else []
        return [*together, (np.vstack([period, marks]), _ROUNDS_APART)]

    def _plain(self, policy: Policies, free: BoolArray) -> Policies:
        """Where the first inspection renews everything anyway the marks are arbitrary, and low ones say so."""
        model = self.model
        below = gammainc(model.shapes * model.elapsed(0, policy.period), policy.marks)
        if not free.all() or (below.max() if model.worn_only else below.min()) > _SURE:
            return policy
        return Policies(policy.period, np.minimum(policy.marks, _SURE * model.limits))
