"""What is believed of each section: its wear, its level, and the doubt about both."""

from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import ndtri

from trackwear.core.gamma.process import GammaProcess
from trackwear.core.statespace.histories import as_index
from trackwear.core.statespace.parameters import from_scale, to_scale
from trackwear.core.types import BoolArray, FloatArray, InputError, IntArray, Scale
from trackwear.notices import Notice

UNANSWERABLE = frozenset({"no_readings", "state_unknown", "no_increments", "no_wear"})
# Notices that a state given by the user makes pointless.
_ABOUT_STATE = frozenset(
    {
        "no_readings",
        "state_unknown",
        "indicator_not_read",
        "indicator_missed",
        "level_assumed",
        "level_guessed",
        "reading_on_intervention_date",
        "suspect_last_reading",
    }
)


class Suspects(NamedTuple):
    """Events for the user to confirm, in order of section and time."""

    section: IntArray
    time: FloatArray  # of the wild reading, or of the first reading after the repair
    kind: NDArray[np.str_]  # "repair" or "wild_reading"
    indicator: IntArray  # −1 for a repair
    probability: FloatArray


class Level(NamedTuple):
    """The true level on the scale of the wear, as a mixture of two normals. Arrays are (n, k)."""

    mean: FloatArray
    variance: FloatArray
    # The less likely account: usually, that the latest reading was wild.
    other_weight: FloatArray
    other_mean: FloatArray
    other_variance: FloatArray
    # How far the level moves for each unit of the log of the speed.
    speed_slope: FloatArray
    # The rise in age^exponent from this level's time to the origin, where the indicator was last missed.
    lag: FloatArray


class Errors(NamedTuple):
    """The error of a future inspection, on the scale of the wear. Arrays are (n, k)."""

    variance: FloatArray
    wild_rate: FloatArray
    wild_variance: FloatArray


@dataclass(frozen=True, eq=False)
class Posterior:
    process: GammaProcess  # (n, k) best estimates, on `scale`
    scale: Scale
    exponent: float
    state: FloatArray  # (n, k) the best estimate of the level at the origin, in the reading's unit
    origin: FloatArray  # (n,) the last inspection or later intervention; NaN without either
    age: FloatArray  # (n,) at the origin
    restored_state: FloatArray  # (n, k) the level usual after an intervention; NaN if unknown
    # The log shapes, then the log rates, are normal with this mean (n, 2k) and covariance (n, 2k, 2k).
    centre: FloatArray
    covariance: FloatArray
    level: Level
    errors: Errors
    notices: tuple[tuple[Notice, ...], ...]
    answerable: BoolArray  # (n,)
    suspects: Suspects

    def __len__(self) -> int:
        return len(self.state)

    def take(self, indices: ArrayLike) -> Self:
        """The given sections, in the given order."""
        chosen = np.arange(len(self))[as_index(indices)]
        first, last = (np.searchsorted(self.suspects.section, chosen, side) for side in ("left", "right"))
        section = np.repeat(np.arange(len(chosen)), last - first)
        rows = np.arange(len(section)) + (last - np.cumsum(last - first))[section]
        process, (_, time, kind, indicator, probability) = self.process, self.suspects
        return replace(
            self,
            process=GammaProcess(process.shape[chosen], process.rate[chosen], process.common_shape[chosen]),
            state=self.state[chosen],
            origin=self.origin[chosen],
            age=self.age[chosen],
            restored_state=self.restored_state[chosen],
            centre=self.centre[chosen],
            covariance=self.covariance[chosen],
            level=Level(*(array[chosen] for array in self.level)),
            errors=Errors(*(array[chosen] for array in self.errors)),
            notices=tuple(self.notices[i] for i in chosen),
            answerable=self.answerable[chosen],
            suspects=Suspects(section, time[rows], kind[rows], indicator[rows], probability[rows]),
        )

    def only(self, indicators: list[int]) -> Self:
        """The given indicators, in the given order."""
        k = self.process.indicators
        both = [*indicators, *(k + i for i in indicators)]
        place = {old: new for new, old in enumerate(indicators)}
        notices = tuple(
            tuple(
                notice if notice.indicator is None else replace(notice, indicator=place[notice.indicator])
                for notice in found
                if notice.indicator is None or notice.indicator in place
            )
            for found in self.notices
        )
        suspects = Suspects._make(
            column[np.isin(self.suspects.indicator, [-1, *indicators])] for column in self.suspects
        )
        renumbered = np.array([place.get(old, -1) for old in suspects.indicator.tolist()], dtype=np.int64)
        process, level = self.process, Level(*(array[:, indicators] for array in self.level))
        return replace(
            self,
            process=GammaProcess(
                process.shape[:, indicators], process.rate[:, indicators], process.common_shape
            ),
            state=self.state[:, indicators],
            restored_state=self.restored_state[:, indicators],
            centre=self.centre[:, both],
            covariance=self.covariance[:, both][:, :, both],
            level=level,
            errors=Errors(*(array[:, indicators] for array in self.errors)),
            notices=notices,
            answerable=_answerable(notices, level),
            suspects=suspects._replace(indicator=renumbered),
        )

    def with_state(self, state: ArrayLike, age: ArrayLike | None = None) -> Self:
        """Take `state` (n, k) as the exact level at the origin. A NaN keeps what was believed.

        With `age` (n,) the origin moves on to that age, and the levels that are kept wear until then.
        """
        given = np.broadcast_to(np.asarray(state, dtype=float), self.state.shape)
        kept = np.isnan(given)
        later = self.age if age is None else np.broadcast_to(np.asarray(age, dtype=float), len(self))
        wait = np.maximum(later**self.exponent - self.age**self.exponent, 0)[:, None]
        pairs = zip(
            self.level._replace(lag=self.level.lag + wait), exact_level(given, self.scale), strict=True
        )
        level = Level(*(np.where(kept, *pair) for pair in pairs))
        notices = tuple(
            tuple(notice for notice in found if not _settled(notice, row))
            for found, row in zip(self.notices, kept, strict=True)
        )
        return replace(
            self,
            state=np.where(kept, best_state(self.process, level, self.scale), given),
            origin=self.origin + (later - self.age),
            age=later,
            level=level,
            notices=notices,
            answerable=_answerable(notices, level),
        )

    def scenarios(self, index: int, count: int) -> tuple[GammaProcess, FloatArray, FloatArray]:
        """Plausible truths for one section: processes (count, k), states (count, k) and their weights.

        They are a fixed Latin hypercube sample, so they serve risks well above 1 / `count`.
        """
        k = self.process.indicators
        uniform = _hypercube(count, 4 * k)
        normal = ndtri(uniform)
        values, vectors = np.linalg.eigh(self.covariance[index])
        logs = normal[:, : 2 * k] @ (vectors * np.sqrt(np.maximum(values, 0))).T
        speed = logs[:, :k] - logs[:, k:]
        shape, rate = np.hsplit(np.exp(self.centre[index] + logs), 2)
        share = self.process.common_shape[index] / self.process.max_common_shape[index]
        level = Level(*(array[index] for array in self.level))
        other = uniform[:, 3 * k :] < level.other_weight
        variance = np.where(other, level.other_variance, level.variance) + level.lag * shape / rate**2
        state = np.where(other, level.other_mean, level.mean) + np.sqrt(variance) * normal[:, 2 * k : 3 * k]
        state += level.speed_slope * speed + level.lag * shape / rate
        process = GammaProcess(shape, rate, share * shape.min(axis=1))
        return process, from_scale(state, self.scale), np.full(count, 1 / count)


def best_state(process: GammaProcess, level: Level, scale: Scale) -> FloatArray:
    """The likelier level, with the mean wear since it was read, in the readings' units."""
    return from_scale(level.mean + level.lag * process.shape / process.rate, scale)


def speed_covariance(covariance: FloatArray) -> FloatArray:
    """(n, k, k) of the log speeds, from that of the log shapes and log rates."""
    k = covariance.shape[-1] // 2
    return covariance[:, :k, :k] + covariance[:, k:, k:] - covariance[:, :k, k:] - covariance[:, k:, :k]


def _answerable(notices: tuple[tuple[Notice, ...], ...], level: Level) -> BoolArray:
    barred = np.array([any(notice.code in UNANSWERABLE for notice in found) for found in notices], dtype=bool)
    return np.asarray(~barred & ~np.isnan(level.mean).any(axis=1))


def _settled(notice: Notice, kept: BoolArray) -> bool:
    return notice.code in _ABOUT_STATE and not (
        kept.any() if notice.indicator is None else kept[notice.indicator]
    )


def exact_level(state: FloatArray, scale: Scale) -> Level:
    if scale == "log" and (state <= 0).any():
        raise InputError(
            "log_of_non_positive",
            "This model's wear is on the log scale, so a state must be positive.",
            "Give a positive state.",
            field="state",
            indicator=int(np.argmax((state <= 0).any(axis=0))),
        )
    mean, zero = to_scale(state, scale), np.zeros(state.shape)
    return Level(mean, zero, zero, mean, zero, zero, zero)


@cache
def _hypercube(count: int, dimensions: int) -> FloatArray:
    """Each column holds the midpoints of `count` equal parts of (0, 1), ordered as a Kronecker sequence."""
    primes = [p for p in range(2, 140) if all(p % d for d in range(2, p))][:dimensions]
    points = np.arange(1, count + 1)[:, None] * np.sqrt(primes) % 1
    return np.asarray((points.argsort(axis=0).argsort(axis=0) + 0.5) / count)
