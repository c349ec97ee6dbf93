"""Estimates seasons, weather, droughts and run errors across the sections, as random effects.

They are told apart by how they move a reading. A run's error is in proportion to the level, and is gone at the next
run. The pace is in proportion to the section's speed, and what it adds stays. A drought touches only clay.
"""

from dataclasses import replace

import numpy as np

from trackwear.core.statespace.filter.driver import Trace, trace
from trackwear.core.statespace.fit.calendar_design import MONTHS_AHEAD, Design
from trackwear.core.statespace.fit.random_effects import Block, Solution, solve
from trackwear.core.statespace.model.calendar import MONTH, ORDERS, WEATHER_MEMORY, Calendar
from trackwear.core.statespace.model.population import Population, StateSpaceModel
from trackwear.core.statespace.observations.histories import Histories
from trackwear.core.statespace.observations.kinds import effective
from trackwear.core.statespace.observations.screening import screened
from trackwear.core.statespace.observations.timeline import Timeline
from trackwear.core.types import FloatArray, IntArray

# A new run may be off by this much even where no earlier one was, as after a change of car.
_SURPRISING_RUN = 0.03
_LARGEST_RUN_ERROR = 0.5
# A lasting change of pace moves every date, and a slight misfit can pass for one, so it needs more evidence.
_LASTING_GAIN = 8.0
_USUAL_DROUGHT_SPREAD = 0.6
# Until a season has come round again, it can't be told from a change of pace.
_SEASON_SHOWS = 18 * MONTH


def with_calendar(model: StateSpaceModel, timeline: Timeline, found: Trace) -> tuple[StateSpaceModel, bool]:
    """One Gauss–Newton step from the calendar of the trace, and whether it moved by more than its doubt."""
    design = Design.of(model, timeline)
    information, score = design.normal_equations(found)
    before = design.coefficients(model.calendar)
    solution = solve(information, score + information @ before, _blocks(design, information))
    spreads, mean, columns = solution.spreads, solution.mean, design.columns
    weather = np.hypot(spreads.get("weather", 0), spreads.get("lasting_change", 0) * np.sqrt(MONTHS_AHEAD))
    calendar = Calendar(season=mean[columns["season"]], last_day=float(np.floor(timeline.end.max())))
    if weather:
        first, values = int(design.months[0]), mean[columns["weather"]]
        calendar = replace(calendar, first_month=first, weather=values, weather_spread=float(weather))
    if len(design.years):
        first, values = int(design.years[0]), np.maximum(mean[columns["drought"]], -1)
        spread = _coming_drought(spreads.get("drought", 0), _year_weights(design, information))
        calendar = replace(calendar, first_year=first, drought=values, drought_spread=spread)
    if "runs" in spreads:
        errors, variances = _runs(design, solution, information)
        latest = columns["runs"][-errors.shape[1] :]
        against_others = max(float(np.mean(solution.covariance[latest, latest] - variances[-1])), 0)
        calendar = replace(
            calendar,
            run_days=design.run_days,
            run_errors=errors,
            run_variances=variances,
            run_spread=float(np.hypot(spreads["runs"], spreads.get("channels", 0))),
            calibration_variance=against_others + spreads["runs"] ** 2 / len(errors),
        )
    step = design.coefficients(calendar) - before
    # A change of the mean pace is made up for in the speeds, so that the wear stays as it was fitted.
    wear = information[0]
    step[0] = -(wear @ step) / max(wear[0], 1e-12)
    days = timeline.load + 1e-9
    old, new = (
        np.average(c.pace(timeline.start, timeline.end), weights=days) for c in (model.calendar, calendar)
    )
    parameters = replace(model.parameters, log_speed=model.parameters.log_speed + np.log(old / new))
    moved = step @ information @ step > 4 + np.count_nonzero(step) / 4
    return replace(model, parameters=parameters, calendar=calendar), bool(moved)


def with_new_runs(population: Population, histories: Histories) -> Population:
    """The population with the errors of the runs that have come since its fit.

    Nothing else changes, so a section that those runs did not read keeps its date.

    Parameters
    ----------
    population
        As `fit_population` gave it.
    histories
        A few hundred of the sections that the new runs read, or all.

    Returns
    -------
    Population
        The same object where there is no new run, or none that is off.
    """
    model, fitted = population.model, population.model.calendar
    if fitted.last_day is None or not (histories.times >= fitted.last_day + 1).any():
        return population
    usable = screened(effective(histories, population.effects)[0], population.frame.floor)[0]
    timeline = Timeline.of(usable, population.frame, model.parameters.repeat_error)
    k = histories.indicators
    # A large error passes for wild readings at first, so it takes a few steps to come out.
    for _ in range(3 if len(timeline.end) else 0):
        design = Design.of(model, timeline, after=fitted.last_day)
        if not len(design.run_days):
            break
        information, score = design.normal_equations(trace(model, timeline))
        score += information @ (design.coefficients(model.calendar) - design.coefficients(fitted))
        solution = solve(information, score, _blocks_of_new_runs(design, fitted))
        if "runs" not in solution.spreads:
            break
        errors, variances = _runs(design, solution, information)
        calendar = replace(
            fitted,
            run_days=np.append(fitted.run_days, design.run_days),
            run_errors=np.vstack([fitted.run_errors.reshape(-1, k), errors]),
            run_variances=np.vstack([fitted.run_variances.reshape(-1, k), variances]),
        )
        model = replace(model, calendar=calendar)
    return population if model is population.model else replace(population, model=model)


def _runs(design: Design, solution: Solution, information: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The errors (r, k), and the variance of each if the others were known."""
    columns, k = design.columns["runs"], design.timeline.level.shape[1]
    variances = 1 / (information[columns, columns] + 1 / solution.spreads["runs"] ** 2)
    errors = np.clip(solution.mean[columns], -_LARGEST_RUN_ERROR, _LARGEST_RUN_ERROR)
    return errors.reshape(-1, k), variances.reshape(-1, k)


def _year_weights(design: Design, information: FloatArray) -> FloatArray:
    """How far each clay year's dry season has been seen, up to 1."""
    seen = np.diag(information)[design.columns["drought"]]
    return np.asarray(np.minimum(2 * seen / max(seen.max(initial=0), 1e-12), 1))


def _coming_drought(spread: float, weights: FloatArray) -> float:
    """The standard deviation of a new year about the mean of those seen. Too few of them can't show it."""
    years = max(float(weights.sum()), 1)
    return max(spread * float(np.sqrt(1 + 2 / years)), _USUAL_DROUGHT_SPREAD * min(max(4 - years, 0) / 3, 1))


def _blocks(design: Design, information: FloatArray) -> dict[str, Block]:
    columns, k, months = design.columns, design.timeline.level.shape[1], len(design.months)
    # Only the differences between runs can show. Their mean error is taken to be 0.
    runs = np.eye(len(design.run_days)) - 1 / max(len(design.run_days), 1)
    # The usual year is the mean of those seen.
    seen = _year_weights(design, information)
    years = np.eye(len(seen)) - seen / max(seen.sum(), 1e-12)
    # A random walk back from the last reading, so that the pace of the present carries on.
    walk = np.triu(np.ones((months, months)))[:, : max(months - MONTHS_AHEAD - 2, 0)]
    finer = np.diag(0.5 ** (ORDERS[2:] - 2)).astype(float)
    blocks = {
        "wear": _independent(columns["wear"], np.ones(1))._replace(optional=False),
        "season": _independent(columns["season"][:2], np.geomspace(0.05, 1, 8)),
        "runs": Block(columns["runs"], runs.repeat(k, axis=0), np.geomspace(0.001, 0.2, 40)),
        "channels": Block(
            columns["runs"], np.kron(runs, np.eye(k) - 1 / k), np.geomspace(0.001, 0.2, 40), needs="runs"
        ),
        # The least misfit of the wear would pass for a slow drift of the runs, so some is always allowed for.
        "growth": Block(
            columns["growth"], np.eye(1), np.geomspace(0.005, 1, 6), needs="runs", least_gain=-np.inf
        ),
        "season_shape": Block(columns["season"][2:], finer, np.geomspace(0.05, 0.6, 7), needs="season"),
        "weather": Block(columns["weather"], _weather_loading(months), np.geomspace(0.04, 1, 20)),
        "lasting_change": Block(
            columns["weather"], walk, np.geomspace(0.015, 0.15, 12), least_gain=_LASTING_GAIN
        ),
        "drought": Block(columns["drought"], years, np.geomspace(0.05, 1, 15)),
    }
    if np.ptp(design.timeline.end) < _SEASON_SHOWS:
        del blocks["season"]
    return {name: block for name, block in blocks.items() if block.loading.any()}


def _blocks_of_new_runs(design: Design, fitted: Calendar) -> dict[str, Block]:
    """The new weather and drought are allowed for, and not kept."""
    columns, k, runs = design.columns, design.timeline.level.shape[1], np.eye(len(design.run_days))
    loading = np.hstack([runs.repeat(k, axis=0), np.eye(len(columns["runs"]))]) / np.sqrt(2)
    spread = np.array([max(fitted.run_spread, _SURPRISING_RUN)])
    weather = np.array([max(fitted.weather_spread, 0.1)])
    return {
        "weather": Block(columns["weather"], _weather_loading(len(design.months)), weather, optional=False),
        "drought": _independent(columns["drought"], np.array([fitted.drought_spread]))._replace(
            optional=False
        ),
        "runs": Block(columns["runs"], loading, spread, optional=not fitted.run_spread),
    }


def _independent(columns: IntArray, spreads: FloatArray) -> Block:
    return Block(columns, np.eye(len(columns)), spreads)


def _weather_loading(months: int) -> FloatArray:
    """Of a stationary first-order autoregression."""
    lags = np.abs(np.subtract.outer(np.arange(months), np.arange(months)))
    return np.asarray(np.linalg.cholesky(np.exp(-lags * MONTH / WEATHER_MEMORY)))
