"""What is believed of each section: its wear, its level, and the doubt about both."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from trackwear.core.gamma.clock import Clock
from trackwear.core.gamma.process import GammaProcess
from trackwear.core.statespace.filter.state import CYCLE, LEVELS, SETTLEMENT, SHARED, SPEEDS, Mixture
from trackwear.core.statespace.model.parameters import SETTLEMENT_SPREAD
from trackwear.core.statespace.observations.frame import from_scale, to_scale
from trackwear.core.statespace.observations.histories import as_index
from trackwear.core.statespace.posterior.findings import UNANSWERABLE, Suspects, is_about_state
from trackwear.core.statespace.posterior.future import Future
from trackwear.core.types import BoolArray, FloatArray, InputError, Scale
from trackwear.notices import Notice


class RateDoubt(NamedTuple):
    """The doubt about the log of the rate, which is one over the mean jump. Arrays are (n, k)."""

    variance: FloatArray
    with_speed: FloatArray  # its covariance with the log speed


class Errors(NamedTuple):
    """The variances of a future inspection's errors, on the scale of the wear. Arrays are (n, k)."""

    own: FloatArray  # of a section of usual roughness
    run: FloatArray
    wild: FloatArray  # what a wild reading has more
    wild_rate: FloatArray


class Restored(NamedTuple):
    """The level that an intervention leaves, on the scale of the wear. Arrays are (n, k), NaN if unknown."""

    now: FloatArray  # its mean for an intervention at the present level; NaN unless examples have shown it
    usual: FloatArray  # its mean for one at the usual level, which may be a guess
    variance: FloatArray


class Speeds(NamedTuple):
    """Mean wear in a year of typical traffic, in the readings' units. Arrays are (n, k), NaN if unknown."""

    now: FloatArray
    last_cycle: FloatArray  # before the latest intervention, recorded or not
    group: FloatArray  # of the group's median section, at this one's level


@dataclass(frozen=True, eq=False)
class Posterior:
    """Levels in `mixture` are on `scale`, and speeds are their mean rise per unit of wearing time (see `Clock`)."""

    process: GammaProcess  # (n, k) best estimates, on `scale`, at the present traffic
    scale: Scale
    exponent: float
    origin: FloatArray  # (n,) the last inspection or later intervention; NaN without either
    age: FloatArray  # (n,) at the origin
    mixture: Mixture
    lag: FloatArray  # (n, k) the days by which each level in `mixture` lies before the origin
    rate_doubt: RateDoubt
    errors: Errors
    restored: Restored
    speeds: Speeds
    future: Future
    notices: tuple[tuple[Notice, ...], ...]
    suspects: Suspects

    def __len__(self) -> int:
        return len(self.origin)

    @property
    def level(self) -> FloatArray:
        """(n, k) the best estimate of the level at the origin, on `scale`.

        It is the mean of the hypotheses that agree with the heaviest, so that it is never halfway between a
        wild reading and the level before.
        """
        mixture = self.mixture
        levels, variance = (
            mixture.mean[..., LEVELS],
            np.diagonal(mixture.covariance, axis1=2, axis2=3)[..., LEVELS],
        )
        weight = mixture.weight[..., None] * ~((levels - levels[:, :1]) ** 2 > 9 * variance[:, :1])
        level = levels[:, 0] + (weight * (levels - levels[:, :1])).sum(axis=1) / weight.sum(axis=1)
        if self.lag.any():
            worn = Clock(self.exponent, np.maximum(self.age[:, None] - self.lag, 0)).elapsed(self.lag)
            level = level + worn * self.process.shape / self.process.rate
        return np.asarray(level)

    @property
    def state(self) -> FloatArray:
        """(n, k) `level` in the readings' units."""
        return from_scale(self.level, self.scale)

    @property
    def restored_state(self) -> FloatArray:
        """(n, k) where an intervention now would leave the level, in the readings' units; NaN if unknown."""
        return from_scale(self.restored.now, self.scale)

    @property
    def known(self) -> BoolArray:
        """(n,) whether every indicator has a level."""
        return np.asarray(~np.isnan(self.mixture.mean[:, 0, LEVELS]).any(axis=1))

    @property
    def answerable(self) -> BoolArray:
        """(n,) whether the section can be given a date. If not, its notices say why."""
        barred = [any(notice.code in UNANSWERABLE for notice in found) for found in self.notices]
        return np.asarray(self.known & ~np.array(barred, dtype=bool))

    @property
    def covariance(self) -> FloatArray:
        """(n, 2k, 2k) of the log shapes, then the log rates. A log shape is a log speed plus a log rate."""
        speed = self.mixture.moments(SPEEDS)[1]
        rate, cross = (part[..., None] * np.eye(part.shape[1]) for part in self.rate_doubt)
        return np.block([[speed + 2 * cross + rate, cross + rate], [cross + rate, rate]])

    def take(self, indices: ArrayLike) -> Self:
        """The given sections, in the given order."""
        chosen, process = np.arange(len(self))[as_index(indices)], self.process
        return replace(
            self,
            **self._by_indicator(chosen),
            process=GammaProcess(process.shape[chosen], process.rate[chosen], process.common_shape[chosen]),
            origin=self.origin[chosen],
            age=self.age[chosen],
            mixture=Mixture._make(part[chosen] for part in self.mixture),
            future=self.future.take(chosen),
            notices=tuple(self.notices[i] for i in chosen),
            suspects=self.suspects.take(chosen),
        )

    def only(self, indicators: list[int]) -> Self:
        """The given indicators, in the given order."""
        place, process, mixture = {old: new for new, old in enumerate(indicators)}, self.process, self.mixture
        kept = [*range(SHARED), *(SHARED + 2 * i + part for i in indicators for part in (0, 1))]
        notices = tuple(
            tuple(
                notice if notice.indicator is None else replace(notice, indicator=place[notice.indicator])
                for notice in found
                if notice.indicator is None or notice.indicator in place
            )
            for found in self.notices
        )
        return replace(
            self,
            **self._by_indicator((slice(None), indicators)),
            process=GammaProcess(
                process.shape[:, indicators], process.rate[:, indicators], process.common_shape
            ),
            mixture=mixture._replace(
                jump=mixture.jump.take(indicators, 2),
                skew=mixture.skew.take(indicators, 2),
                mean=mixture.mean.take(kept, 2),
                covariance=mixture.covariance.take(kept, 2).take(kept, 3),
            ),
            future=self.future.only(indicators),
            notices=notices,
            suspects=self.suspects.only(indicators),
        )

    def with_state(self, state: ArrayLike, age: ArrayLike | None = None) -> Self:
        """Take `state` (n, k) as the exact level at the origin. A NaN keeps what was believed.

        With `age` (n,) the origin moves on to that age, and the levels that are kept wear until then.
        """
        given = np.broadcast_to(np.asarray(state, dtype=float), self.lag.shape)
        kept = np.isnan(given)
        later = self.age if age is None else np.broadcast_to(np.asarray(age, dtype=float), len(self))
        wait = np.maximum(later - self.age, 0)
        mixture = with_levels(self.mixture, exact_level(given, self.scale), np.zeros(given.shape))
        if self.future.parameters and wait.any():
            mixture = _settled(
                mixture, self.future.settlement * kept, wait / self.future.parameters.settling_days
            )
        return replace(
            self,
            origin=self.origin + (later - self.age),
            age=later,
            mixture=mixture,
            lag=np.where(kept, self.lag + wait[:, None], 0),
            notices=tuple(
                tuple(notice for notice in found if not is_about_state(notice, ~row))
                for found, row in zip(self.notices, kept, strict=True)
            ),
        )

    def after_intervention(self) -> Self:
        """The sections just after a tamping at the usual level, as the filter's `intervene` leaves them."""
        mixture, parameters = with_levels(self.mixture, *self.restored[1:]), self.future.parameters
        mixture.mean[np.isnan(self.restored.usual).any(axis=1), :, LEVELS] = np.nan
        if parameters:
            forget = np.eye(mixture.mean.shape[-1])
            forget[SPEEDS, CYCLE], forget[[CYCLE, SETTLEMENT]] = -1, 0
            mixture = _mapped(mixture, forget)._replace(wet=0 * mixture.wet, skew=0 * mixture.skew)
            mixture.mean[..., SPEEDS] += parameters.ageing
            mixture.covariance[..., SPEEDS, SPEEDS] += parameters.cycle_spread**2
            mixture.mean[..., SETTLEMENT], mixture.covariance[..., SETTLEMENT, SETTLEMENT] = (
                1,
                SETTLEMENT_SPREAD**2,
            )
        return replace(self, age=0 * self.age, mixture=mixture, lag=0 * self.lag)

    def _by_indicator(self, index: Any) -> dict[str, Any]:
        """The fields made of (n, k) arrays, with `index` applied to each array."""
        parts = {name: getattr(self, name) for name in ("rate_doubt", "errors", "restored", "speeds")}
        taken = {name: part._make(array[index] for array in part) for name, part in parts.items()}
        return taken | {"lag": self.lag[index]}


def exact_level(state: FloatArray, scale: Scale) -> FloatArray:
    """A state (n, k) that the user gives, on the scale of the wear."""
    if scale == "log" and (state <= 0).any():
        raise InputError(
            "log_of_non_positive",
            "This model's wear is on the log scale, so a state must be positive.",
            "Give a positive state.",
            field="state",
            indicator=int(np.argmax((state <= 0).any(axis=0))),
        )
    return to_scale(state, scale)


def with_levels(mixture: Mixture, level: FloatArray, variance: FloatArray) -> Mixture:
    """A copy whose levels (n, k) are independent of the rest of the state. A NaN keeps what was there."""
    mean, covariance = mixture.mean.copy(), mixture.covariance.copy()
    section, indicator = np.nonzero(~np.isnan(level))
    place = SHARED + 2 * indicator
    mean[section, :, place] = level[section, indicator, None]
    covariance[section, :, place] = covariance[section, :, :, place] = 0
    covariance[section, :, place, place] = variance[section, indicator, None]
    return mixture._replace(mean=mean, covariance=covariance)


def _settled(mixture: Mixture, settlement: FloatArray, decays: FloatArray) -> Mixture:
    """After `decays` (n,) times the settling time, in which the levels have gained their share of `settlement`."""
    step = np.tile(np.eye(mixture.mean.shape[-1]), (len(decays), 1, 1))
    step[:, LEVELS, SETTLEMENT] = settlement * -np.expm1(-decays)[:, None]
    step[:, SETTLEMENT, SETTLEMENT] = np.exp(-decays)
    return _mapped(mixture, step[:, None])


def _mapped(mixture: Mixture, matrix: FloatArray) -> Mixture:
    return mixture._replace(
        mean=(matrix @ mixture.mean[..., None])[..., 0],
        covariance=matrix @ mixture.covariance @ matrix.swapaxes(-1, -2),
    )
