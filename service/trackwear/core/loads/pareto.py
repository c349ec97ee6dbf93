"""Maximum likelihood for Poisson peaks with generalised Pareto excesses, with profile intervals.

With θ = ξ / σ and m(θ) the mean of ln(1 + θy) / θ, the log-likelihood per peak is −ln σ − θm − m / σ. It is
greatest at σ = m, which leaves a search in θ alone.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import exprel, gammaincinv, ndtri

from trackwear.core.loads.model import Load
from trackwear.core.types import FloatArray, InputError
from trackwear.notices import Notice

MIN_PEAKS = 10
MAX_PEAKS = 100_000
MAX_XI = 5.0

# Values of ln(1 + θ × the largest excess), which maps the possible θ onto the real line.
_SEARCH = np.sinh(np.linspace(-4.1, 5.3, 189))


@dataclass(frozen=True)
class IntervalEstimate:
    value: float
    low: float
    high: float


@dataclass(frozen=True)
class ParetoFit:
    """`return_levels` is None for a period in which fewer than one peak is expected."""

    load: Load
    log_likelihood: float
    frequency: IntervalEstimate
    scale: IntervalEstimate
    xi: IntervalEstimate
    return_levels: tuple[IntervalEstimate | None, ...]
    notices: tuple[Notice, ...]


class _Profile:
    """The likelihood of excesses in units of the largest, at its best σ for each point of the search."""

    def __init__(self, excesses: FloatArray) -> None:
        self.values, counts = np.unique(excesses / excesses.max(), return_counts=True)
        self.weights = counts / excesses.size

    def at(self, points: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
        """θ, the best σ, and the log-likelihood per peak."""
        thetas = np.expm1(np.where(points == 0, 1e-30, points))
        xis = np.array([np.log1p(theta * self.values) @ self.weights for theta in thetas])
        return thetas, xis / thetas, -np.log(xis / thetas) - xis - 1


def fit_peaks(
    peaks: ArrayLike, threshold: float, years: float, periods: ArrayLike = (), confidence: float = 0.95
) -> ParetoFit:
    """Fit independent peaks above `threshold`, seen in `years`, and give the level for each return period."""
    excesses = np.asarray(peaks, dtype=float) - threshold
    count = excesses.size
    _check(excesses)
    unit, profile = float(excesses.max()), _Profile(excesses)
    best = _maximum(profile)
    theta, scale, height = (float(part[0]) for part in profile.at(np.array([best])))
    load = Load(count / years, threshold, scale * unit, theta * scale)
    if not 1e-30 <= load.scale <= 1e30:
        message = f"The scale of the peaks, {load.scale:.3g}, is outside 1e-30 to 1e30."
        raise InputError("invalid_parameter", message, "Send the readings in another unit.")

    drop = float(ndtri((1 + confidence) / 2)) ** 2 / (2 * count)
    scales, xis, frequency_ratios = _region(profile, best, height, drop)
    levels: list[IntervalEstimate | None] = []
    for period in np.asarray(periods, dtype=float):
        expected = load.frequency * period
        level = threshold + float(_excess(load.scale, load.xi, expected))
        around = threshold + _excess(scales * unit, xis, expected * frequency_ratios)
        levels.append(_spanning(level, around) if expected >= 1 else None)

    tail = (1 - confidence) / 2
    lower, upper = gammaincinv([count, count + 1], [tail, 1 - tail]) / years
    xi = _spanning(load.xi, xis)
    return ParetoFit(
        load,
        count * (height - float(np.log(unit))),
        IntervalEstimate(load.frequency, float(lower), float(upper)),
        _spanning(load.scale, scales * unit),
        xi,
        tuple(levels),
        tuple(_notices(excesses, load, xi)),
    )


def _check(excesses: FloatArray) -> None:
    if excesses.size < MIN_PEAKS:
        message = f"A fit needs {MIN_PEAKS} peaks over the threshold, and the record has {excesses.size}."
        remedy = "Lower `threshold`, shorten `separation_hours`, or send a longer record."
        raise InputError("too_few_peaks", message, remedy, field="threshold")
    if excesses.size > MAX_PEAKS:
        message = f"There are {excesses.size:,} peaks over the threshold; at most {MAX_PEAKS:,} are fitted."
        remedy = "Raise `threshold`, or lengthen `separation_hours`."
        raise InputError("too_many_peaks", message, remedy, field="threshold")
    if not np.all(np.isfinite(excesses) & (excesses > 0)):
        raise InputError("invalid_parameter", "A peak is not above the threshold.", "Leave such peaks out.")


def _maximum(profile: _Profile) -> float:
    """The highest local maximum with −1 < ξ ≤ MAX_XI. Below −1 the likelihood always grows without bound."""
    thetas, scales, heights = profile.at(_SEARCH)
    xis = (thetas * scales)[1:-1]
    inner = heights[1:-1]
    summits = np.flatnonzero((inner >= heights[:-2]) & (inner > heights[2:]) & (xis > -1) & (xis <= MAX_XI))
    if not summits.size:
        heavy = np.interp(MAX_XI, xis, inner) > np.interp(-1, xis, inner)
        if heavy:
            message = (
                f"The likelihood still grows at ξ = {MAX_XI:g}: the peaks span too many orders of magnitude."
            )
            remedy = "Remove wild readings and codes for missing values, or change `threshold`."
        else:
            message = (
                "The likelihood has no maximum: it grows without bound as ξ falls below −1, because the peaks "
                "crowd against their largest value."
            )
            remedy = "Lower `threshold` to get more peaks, and check for a gauge that saturates or is coarse."
        raise InputError("unbounded_likelihood", message, remedy, field="threshold")
    summit = summits[np.argmax(inner[summits])]
    low, high = _SEARCH[summit], _SEARCH[summit + 2]
    for _ in range(14):
        points = np.linspace(low, high, 9)
        top = np.argmax(profile.at(points[1:-1])[2])
        low, high = points[top], points[top + 2]
    return float(low + high) / 2


def _region(
    profile: _Profile, best: float, height: float, drop: float
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """σ, ξ and λ / λ̂ over the surface where the log-likelihood per peak is `drop` below its maximum.

    Any quantity's profile interval is its range there. At a given θ, moving σ or λ by a ratio ρ costs
    ρ − 1 − ln ρ per peak, so what θ leaves of the drop is shared between those two.
    """

    def inside(points: FloatArray) -> np.ndarray:
        return profile.at(points)[2] >= height - drop

    ends = [_edge(inside, best, limit) for limit in (_SEARCH[0], _SEARCH[-1])]
    points = np.mean(ends) + np.ptp(ends) / 2 * np.cos(np.linspace(0, np.pi, 201))
    thetas, scales, heights = (part[:, None] for part in profile.at(points))
    radius = np.sqrt(2 * np.maximum(heights - height + drop, 0.0))
    angles = np.linspace(0, 2 * np.pi, 128, endpoint=False)
    scales = scales / _ratio(radius * np.cos(angles))
    xis = thetas * scales
    possible = xis >= -1
    return scales[possible], xis[possible], _ratio(radius * np.sin(angles))[possible]


def _edge(inside: Callable[[FloatArray], np.ndarray], start: float, limit: float) -> float:
    """The first point on the way from `start` to `limit` that is no longer inside."""
    for count in (65, 9, 9, 9, 9, 9, 9, 9):
        points = np.linspace(start, limit, count)
        outside = np.flatnonzero(~inside(points[1:]))
        if not outside.size:
            return limit
        start, limit = points[outside[0]], points[outside[0] + 1]
    return start


def _ratio(root: FloatArray) -> FloatArray:
    """The ρ with ρ − 1 − ln ρ = root² / 2, on the side of 1 that the sign of `root` gives."""
    log_ratio = root - root**2 / 6
    for _ in range(6):
        slope = np.expm1(log_ratio)
        log_ratio = log_ratio - (slope - log_ratio - root**2 / 2) / np.where(
            np.abs(slope) > 1e-6, slope, np.inf
        )
    return np.exp(log_ratio)


def _excess(scale: ArrayLike, xi: ArrayLike, expected: ArrayLike) -> FloatArray:
    """The excess that one of `expected` peaks passes on average."""
    rarity = np.log(np.maximum(expected, 1.0))
    return np.asarray(rarity * scale * exprel(np.minimum(rarity * xi, 400.0)))


def _spanning(value: float, around: FloatArray) -> IntervalEstimate:
    return IntervalEstimate(value, float(around.min(initial=value)), float(around.max(initial=value)))


def _notices(excesses: FloatArray, load: Load, xi: IntervalEstimate) -> list[Notice]:
    notices = []
    if excesses.size < 30:
        message = (
            f"{excesses.size} peaks say little about the tail. Go by the intervals, or lower `threshold`."
        )
        notices.append(Notice("few_peaks", message))
    if xi.value < -0.5 or xi.low < -0.98:
        message = (
            "ξ may be below −0.5, where the likelihood is irregular: the intervals, which stop at ξ = −1, are "
            "rough, and the fitted upper limit of the loads is not to be relied on."
        )
        notices.append(Notice("short_tail", message))
    if xi.value > 0.5:
        message = (
            "With ξ above 0.5 the loads have no finite variance. Check the largest peaks for wild readings."
        )
        notices.append(Notice("heavy_tail", message))
    # Kolmogorov's distance, taken inside each run of ties so that rounded readings don't count against the fit.
    values, counts = np.unique(excesses, return_counts=True)
    fitted, reached = 1 - load.exceedance(values), np.cumsum(counts) / excesses.size
    distance = np.max(np.abs(fitted - reached + counts / (2 * excesses.size)))
    if distance > max(1.2 / np.sqrt(excesses.size), 0.03):
        message = (
            f"The peaks stray up to {distance:.0%} in probability from the fitted distribution, so its tail is "
            "doubtful. Try a higher `threshold`."
        )
        notices.append(Notice("poor_fit", message))
    return notices
