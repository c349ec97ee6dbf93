"""Fits from increments that the user gives, with no stored history to pool."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from trackwear.core.estimators import estimate
from trackwear.core.statespace import Histories, assess, fit_population
from trackwear.core.types import FloatArray
from trackwear.notices import Notice, notice_json
from trackwear.store.fits import FitContent
from trackwear.usecases.decisions.due_dates import why_unanswerable
from trackwear.usecases.decisions.posteriors import PointFit
from trackwear.usecases.errors import Fault, Refusal, TooLarge, named_notices, refusing
from trackwear.usecases.fitting import summaries
from trackwear.usecases.fitting.options import Options
from trackwear.usecases.fitting.requests import FitIncrement
from trackwear.usecases.history_arrays import fingerprint
from trackwear.usecases.wear_model import GammaModel

MOST_EM_INCREMENTS = 500_000
_MOST_LISTED = 100
_DEEPEST_SINKING = 1.8


class IncrementTable(NamedTuple):
    """n increments of k indicators."""

    names: Sequence[str]  # (k,)
    durations: FloatArray  # (n,)
    values: FloatArray  # (n, k), NaN where missing
    ages: FloatArray  # (n,) since the last intervention, at each one's start


def fit_increments(increments: Sequence[FitIncrement], options: Options) -> tuple[FitContent, str]:
    """The fit, and the fingerprint of its data. An increment without an age follows on from the one before."""
    names = options.choose(
        name for row in increments for name, value in row.values.items() if value is not None
    )
    values = np.array([[row.values.get(name) for name in names] for row in increments], dtype=float)
    durations = np.array([row.duration for row in increments])
    ages, reached = np.empty(len(increments)), 0.0
    for index, row in enumerate(increments):
        ages[index] = reached if row.age is None else row.age
        reached = ages[index] + row.duration

    def place(row: int, name: str) -> Fault:
        return Fault(
            f"{name} changes by {values[row, names.index(name)]:g}.", f"increments[{row}].values.{name}"
        )

    table = IncrementTable(names, durations, values, ages)
    with refusing(names, field="increments"):
        if options.method == "auto" and ((values <= 0).any() or options.reading_error):
            content = _with_reading_error(table, options)
        else:
            content = by_named_method(table, options, place)
    return replace(content, source="increments"), fingerprint(names, durations, values, ages)


def by_named_method(
    table: IncrementTable, options: Options, place: Callable[[int, str], Fault]
) -> FitContent:
    """The papers' estimators. They need exact readings that only rise.

    `place` says where the increment of a row and an indicator came from, for a refusal.
    """
    names, durations, values, ages = table
    if len(flat := np.argwhere(values <= 0)):
        faults = [place(row, names[column]) for row, column in flat[:_MOST_LISTED].tolist()]
        raise Refusal(
            "non_positive_increment",
            f"The method {options.method} needs increments above zero, and {len(flat)} are not. {faults[0].message}",
            "Use the method auto, which allows for reading error and uses every reading.",
            field=faults[0].field or "method",
            faults=faults,
        )
    if options.method in ("em1", "em2") and len(durations) > MOST_EM_INCREMENTS:
        raise TooLarge(
            "too_many_increments",
            f"EM takes at most {MOST_EM_INCREMENTS:,} increments, and there are {len(durations):,}.",
            "Use the method auto, or split the group.",
            field="method",
        )
    found = estimate(durations, values, options.method, ages=ages, exponent=options.fixed_exponent)
    [model] = GammaModel.of_sections(
        names,
        found.process,
        "log" if options.scale == "log" else "linear",
        found.exponent,
        found.dependence_known,
    )
    covariance = (
        found.covariance if found.covariance_with_exponent is None else found.covariance_with_exponent
    )
    return FitContent(
        method=found.method,
        source="history",
        options=options.to_json(),
        uncertainty=PointFit(covariance).to_json(),
        summary=summaries.of_estimate(found, model, len(durations)),
    )


def _with_reading_error(table: IncrementTable, options: Options) -> FitContent:
    """The state-space model, on one history made up of the increments. It allows those that are not positive."""
    names, histories = table.names, _as_history(table)
    # The levels are made up, so only their differences may count.
    population = fit_population(histories, replace(options, scale="linear").for_core(names))
    posterior = assess(population, histories)
    if not posterior.answerable[0]:
        reason = why_unanswerable(named_notices(posterior.notices[0], names))
        raise Refusal(
            reason.code, reason.message, "Give more increments, which show wear.", field="increments"
        )
    summary = summaries.for_one_section(
        summaries.of_population(population, names, len(table.durations)), posterior
    )
    if all(notice.code != "poor_fit" for notice in population.notices):
        summary["warnings"] += [notice_json(notice) for notice in _unexplained_falls(histories, names)]
    summary["model"]["scale"] = "log" if options.scale == "log" else "linear"
    summary["diagnostics"]["level_after_intervention"] = None
    uncertainty = PointFit(posterior.covariance[0]).to_json()
    return FitContent(
        method="auto",
        source="increments",
        options=options.to_json(),
        uncertainty=uncertainty,
        summary=summary,
    )


def _unexplained_falls(histories: Histories, names: Sequence[str]) -> list[Notice]:
    """A reading's error makes one increment low and the next one high, so the sum never sinks much further than
    its largest single fall. Noise in the increments themselves adds up, and the model would take that for repairs.
    """
    cycles = np.split(histories.values, np.searchsorted(histories.times, histories.intervention_times))
    levels = [cycle for cycle in cycles if len(cycle) > 1]
    sunk = np.fmax.reduce(np.vstack([np.fmax.accumulate(cycle) - cycle for cycle in levels]))
    fell = np.fmax.reduce(np.vstack([-np.diff(cycle, axis=0) for cycle in levels]))
    message = (
        "The increments fall for longer than reading errors explain, so the fitted wear may be far from their mean. "
        "Steady wear describes this data poorly."
    )
    falling = np.flatnonzero((fell > 0) & (sunk > _DEEPEST_SINKING * fell)).tolist()
    return named_notices([Notice("poor_fit", message, i) for i in falling], names)


def _as_history(table: IncrementTable) -> Histories:
    """One section whose readings add up the increments, broken by an intervention where they don't follow on."""
    _, durations, values, ages = table
    missing = np.isnan(values)
    breaks = np.ones(len(durations), dtype=bool)
    breaks[1:] = ~np.isclose(ages[1:], (ages + durations)[:-1]) | (missing[1:] != missing[:-1]).any(axis=1)
    totals = np.nancumsum(values, axis=0)
    pause = durations.min() / 1000
    times, levels, works, clock = [], [], [], 0.0
    for row, duration in enumerate(durations):
        if breaks[row]:
            works.append(clock + pause)
            clock += 2 * pause + ages[row]
            times.append(clock)
            levels.append(totals[row] - values[row])
        clock += duration
        times.append(clock)
        levels.append(np.where(missing[row], np.nan, totals[row]))
    if ages[0] == 0:
        del works[0]
    return Histories(
        np.array([0, len(times)]),
        np.array(times),
        np.array(levels),
        np.array([0, len(works)]),
        np.array(works),
    )
