"""The life of something that wears under loads, with the wear given or taken from a stored section."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Literal

from trackwear.core.loads.model import Load, Resistance, Wear
from trackwear.core.loads.simulate import Simulation, simulate_bridge, simulate_increments
from trackwear.core.loads.solve import Method, reliability
from trackwear.core.types import FloatArray
from trackwear.notices import Notice
from trackwear.store.connection.database import Database
from trackwear.usecases.decisions.assets import load_asset
from trackwear.usecases.decisions.fitted_sections import DEFAULT_EPSILON, stored_thresholds
from trackwear.usecases.errors import Refusal, named_notices, refusing
from trackwear.usecases.times import DAYS_PER_YEAR, from_days

TimeUnit = Literal["days", "years"]
SolverName = Literal["deterministic", "increment", "bridge"]


@dataclass(frozen=True)
class Source:
    """Wear in `time_unit`, and the defaults that come with it. Without a unit, the loads share the wear's."""

    wear: Wear
    time_unit: TimeUnit | None
    resistance: float | None = None
    risk: float = DEFAULT_EPSILON
    fit_id: int | None = None
    start_date: datetime | None = None
    warnings: list[Notice] = field(default_factory=list)


@dataclass(frozen=True)
class Solver:
    name: SolverName
    accuracy: float
    paths: int
    seed: int
    step: float | None


@dataclass(frozen=True)
class LifeQuantile:
    probability: float
    time: float | None
    reached: bool


@dataclass(frozen=True)
class FailureCurve:
    method: Method | Literal["increment", "bridge"]
    times: Sequence[float]
    time_unit: TimeUnit | None
    failure_probability: list[float]
    density: list[float | None]
    hazard: list[float | None]
    error: list[float]
    standard_error: list[float] | None
    steps: int | None
    mean_life: float | None
    finite: bool
    quantiles: list[LifeQuantile]
    time_to_risk: LifeQuantile
    life_error: float
    wear: Wear
    resistance: float
    fit_id: int | None
    start_date: datetime | None
    warnings: list[Notice]


def section_wear(
    db: Database,
    section_id: str,
    indicator: str | None,
    time_unit: TimeUnit,
    state: float | None,
    age: float | None,
) -> Source:
    """One indicator of a section, from its present state. `age` and the result are in `time_unit`."""
    asset = load_asset(db, section_id, None)
    model = asset.model
    if indicator is None and len(model.names) == 1:
        indicator = model.names[0]
    if indicator not in model.names:
        raise Refusal(
            "unknown_indicator",
            f"The model has no indicator {indicator}." if indicator else "The model has several indicators.",
            f"Give one of them as `indicator`: {', '.join(model.names)}.",
            field="indicator",
        )
    days = DAYS_PER_YEAR if time_unit == "years" else 1.0
    # The other indicators play no part, so any level will do for them, and none need be known.
    levels = {name: 1.0 for name in model.names if name != indicator}
    start = asset.condition(levels if state is None else levels | {indicator: state})
    fitted = model.indicators[indicator]
    with refusing():
        wear = Wear(
            fitted["shape"] * days**model.exponent,
            fitted["rate"],
            model.exponent,
            start.age / days if age is None else age,
            model.named(start.state)[indicator],
            model.scale,
        )
    exact = Notice(
        "best_estimates",
        "The section's parameters and state are taken as exact. Doubt about them would raise a small risk.",
    )
    return Source(
        wear,
        time_unit,
        stored_thresholds(asset.section).get(indicator) if asset.section else None,
        asset.epsilon,
        asset.fit_id,
        from_days(start.day) if math.isfinite(start.day) else None,
        [*start.warnings, exact],
    )


def failure_curve(
    source: Source,
    resistance: Resistance,
    load: Load | float,
    times: Sequence[float],
    probabilities: Sequence[float],
    risk: float | None,
    solver: Solver,
) -> FailureCurve:
    """The curve comes from `solver`. The mean and quantiles need the whole life, and so are never simulated."""
    if isinstance(load, Load) and source.time_unit == "days":
        changes = tuple((time, frequency / DAYS_PER_YEAR) for time, frequency in load.changes)
        load = replace(load, frequency=load.frequency / DAYS_PER_YEAR, changes=changes)
    risks = [*probabilities, source.risk if risk is None else risk]
    with refusing():
        sample = _simulate(source.wear, resistance, load, times, solver)
        solved = reliability(source.wear, resistance, load, times, risks, solver.accuracy)

    notices = list(solved.notices)
    if sample:
        if solved.life_error <= solver.accuracy:
            notices = [notice for notice in notices if notice.code != "accuracy_not_reached"]
        notices += sample.notices
    rates = sample if sample and isinstance(load, Load) else solved
    *quantiles, time_to_risk = (
        LifeQuantile(probability, time, time is not None)
        for probability, time in zip(risks, _finite(solved.quantiles), strict=True)
    )
    return FailureCurve(
        method=solved.method if solver.name == "deterministic" else solver.name,
        times=times,
        time_unit=source.time_unit,
        failure_probability=(sample or solved).failure_probability.tolist(),
        density=_finite(rates.density),
        hazard=_finite(rates.hazard),
        error=(sample.step_error if sample else solved.error).tolist(),
        standard_error=sample.standard_error.tolist() if sample else None,
        steps=sample.steps if sample else None,
        mean_life=solved.mean if math.isfinite(solved.mean) else None,
        finite=math.isfinite(solved.mean),
        quantiles=quantiles,
        time_to_risk=time_to_risk,
        life_error=solved.life_error,
        wear=source.wear,
        resistance=resistance.mean,
        fit_id=source.fit_id,
        start_date=source.start_date,
        warnings=source.warnings + named_notices(notices),
    )


def _simulate(
    wear: Wear, resistance: Resistance, load: Load | float, times: Sequence[float], solver: Solver
) -> Simulation | None:
    if solver.name == "increment":
        return simulate_increments(wear, resistance, load, times, solver.paths, solver.seed, solver.step)
    if solver.name == "bridge":
        return simulate_bridge(wear, resistance, load, times, solver.paths, solver.seed, solver.accuracy)
    return None


def _finite(values: FloatArray) -> list[float | None]:
    return [value if math.isfinite(value) else None for value in values.tolist()]
