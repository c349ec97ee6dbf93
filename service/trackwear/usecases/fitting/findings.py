"""What a group's fit found, in a track engineer's words and the readings' units. The stored keys are for good."""

from collections.abc import Iterator, Sequence

import numpy as np
from pydantic import Field

from trackwear.core.statespace import Population
from trackwear.core.statespace.observations.frame import YEAR, from_scale
from trackwear.core.types import FloatArray
from trackwear.store.fits import Json
from trackwear.usecases.fields import Answer
from trackwear.usecases.times import day_of

# One section in ten lies more than this many standard deviations above the median.
_ONE_IN_TEN = 1.2816
# Every fit allows for a few wet spots a year, so only more than this are a finding.
_SOME_WET_SPOTS = 0.005


class Finding(Answer):
    """One thing that the readings show. What they don't show is left out."""

    code: str = Field(description="A stable name for this kind of finding.")
    message: str = Field(description="The finding in plain words.")
    figures: dict[str, float] = Field(
        description="Its numbers, each named for what it is. A share runs from 0 to 1."
    )
    amounts: dict[str, float] | None = Field(
        description="Its size for each indicator, in the readings' unit."
    )


def findings_of(population: Population, names: Sequence[str]) -> list[Json]:
    if not population.wears:
        return []
    parts = (_of_speed, _of_calendar, _of_tamping, _of_ground, _of_readings)
    return [finding.model_dump() for part in parts for finding in part(population, names)]


def listed(amounts: dict[str, float]) -> str:
    return ", ".join(
        f"{name} {amount:,.0f}" if abs(amount) >= 100 else f"{name} {amount:.3g}"
        for name, amount in amounts.items()
    )


def _of_speed(population: Population, names: Sequence[str]) -> Iterator[Finding]:
    frame, p = population.frame, population.model.parameters
    year = frame.spans(np.array([frame.age]), np.array([YEAR]), population.exponent)
    gain = _named(names, np.exp(p.log_speed) * year / frame.per_reading)
    message, figures = f"A typical section gains {listed(gain)} a year", {}
    if frame.traffic:
        message, figures = (
            f"{message}, at {frame.traffic:.3g} million gross tonnes",
            {"mgt_per_year": frame.traffic},
        )
    if population.sections > 1 and (factor := float(np.exp(_ONE_IN_TEN * population.speed_spread))) > 1.05:
        message += f". One section in ten wears at least {factor:.2g} times as fast"
        figures["fastest_tenth_factor"] = factor
    yield _finding("wear", f"{message}.", gain, **figures)
    if p.wander:
        message = (
            f"A section's speed drifts by about {p.wander:.0%} in a year, so its latest readings count most."
        )
        yield _finding("wandering_speed", message, share_per_year=p.wander)


def _of_calendar(population: Population, _names: Sequence[str]) -> Iterator[Finding]:
    calendar = population.model.calendar
    if calendar.season.any():
        days, pace = calendar.seasonal_pace
        peak, low = days[pace.argmax()], days[pace.argmin()]
        message = (
            f"Wear follows the seasons. It peaks in {_time_of_year(peak)}, at {pace.max():.2g} times the year's mean, "
            f"and falls to {pace.min():.0%} of that mean in {_time_of_year(low)}."
        )
        yield _finding(
            "season", message, peak_day=peak, peak_factor=pace.max(), low_day=low, low_factor=pace.min()
        )
    if spread := calendar.weather_spread:
        message = f"The whole line wears about {spread:.0%} faster or slower for months at a time, as with the weather."
        yield _finding("weather", message, share=spread)


def _of_tamping(population: Population, names: Sequence[str]) -> Iterator[Finding]:
    p, recovery = population.model.parameters, population.model.recovery
    if (after := population.level_after_intervention) is not None:
        before = from_scale(recovery.worn * population.frame.unit, population.scale)
        gain, count = _named(names, before - after), recovery.examples.min()
        steps = ", ".join(
            f"{name} from {a:.3g} to {b:.3g}" for name, a, b in zip(names, before, after, strict=True)
        )
        message = f"A tamping usually takes {steps}, judging by {count:,.0f} of them."
        if (memory := float(recovery.memory.mean())) >= 0.05:
            message += f" Where the level was higher before, {memory:.0%} of that excess remains."
        yield _finding("recovery", message, gain, examples=count, share_remaining=memory)
    if np.any(p.settlement):
        gain, days = _named(names, _gain(population, p.settlement, after)), 3 * p.settling_days
        message = f"Tamped track settles: it gives back {listed(gain)}, nearly all within {days:.0f} days."
        yield _finding("settlement", message, gain, days=days)
    if p.cycle_spread:
        message = f"Each tamping starts a new speed, about {p.cycle_spread:.0%} off the section's usual one."
        yield _finding("new_speed_each_cycle", message, share=p.cycle_spread)
    if share := float(np.expm1(p.ageing)):
        message = (
            f"Each tamping leaves a section wearing {abs(share):.0%} {'faster' if share > 0 else 'slower'}."
        )
        yield _finding("ageing", message, share_per_tamping=share)


def _of_ground(population: Population, names: Sequence[str]) -> Iterator[Finding]:
    p = population.model.parameters
    if p.wet_rate > _SOME_WET_SPOTS:
        share, factor = -np.expm1(-p.wet_rate), np.exp(p.wet_size)
        message = (
            f"Each year {share:.1%} of the sections suddenly start to wear about {factor:.2g} times as fast, as at "
            "a wet spot, until they are tamped."
        )
        yield _finding("wet_spots", message, share_per_year=share, factor=factor)
    if p.clay_share:
        gain = _named(names, _gain(population, p.clay_gain, None))
        message = (
            f"About {p.clay_share:.0%} of the sections gain {listed(gain)} more in one season of each year, around "
            f"{_time_of_year(p.clay_peak)}, as on drying clay."
        )
        if p.clay_recovery >= 0.05:
            message += f" The rest of the year takes back {p.clay_recovery:.0%} of it."
        yield _finding(
            "clay",
            message,
            gain,
            share=p.clay_share,
            peak_day=p.clay_peak % YEAR,
            share_recovered=p.clay_recovery,
        )


def _of_readings(population: Population, names: Sequence[str]) -> Iterator[Finding]:
    p, calendar = population.model.parameters, population.model.calendar
    if calendar.run_spread and len(calendar.run_days):
        typical, latest = (
            _named(names, calendar.run_spread * population.frame.typical),
            calendar.run_errors[-1].mean(),
        )
        message = (
            f"Whole recording runs read high or low, by about {calendar.run_spread:.1%} ({listed(typical)}). That of "
            f"{day_of(int(calendar.run_days[-1]))} read {abs(latest):.1%} {'high' if latest > 0 else 'low'}. "
            "The levels are corrected for it."
        )
        yield _finding("run_errors", message, typical, share=calendar.run_spread, latest_share=latest)
    if p.error_spread:
        factor = np.exp(_ONE_IN_TEN * p.error_spread)
        error = _named(names, factor * population.reading_error)
        message = (
            f"Some sections' readings scatter more than others'. One in ten has an error of {listed(error)} or more, "
            f"{factor:.2g} times the usual one."
        )
        yield _finding("uneven_errors", message, error, noisiest_tenth_factor=factor)


def _gain(population: Population, rise: FloatArray | float, level: FloatArray | None) -> FloatArray:
    """A rise in working units as one in the readings' units, from `level` or else from a typical reading."""
    frame = population.frame
    if frame.scale == "linear":
        return np.asarray(rise * frame.unit)
    return np.asarray((frame.typical if level is None else level) * np.expm1(rise * frame.unit))


def _time_of_year(day: float) -> str:
    date = day_of(int(day % YEAR))
    return ("early ", "mid-", "late ")[min((date.day - 1) // 10, 2)] + f"{date:%B}"


def _named(names: Sequence[str], amounts: FloatArray) -> dict[str, float]:
    return dict(zip(names, np.nan_to_num(amounts).tolist(), strict=True))


def _finding(code: str, message: str, amounts: dict[str, float] | None = None, **figures: float) -> Finding:
    numbers = {name: float(np.nan_to_num(figure)) for name, figure in figures.items()}
    return Finding(code=code, message=message, figures=numbers, amounts=amounts)
