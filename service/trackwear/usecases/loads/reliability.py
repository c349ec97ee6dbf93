"""The life of something that wears under loads, with the wear given or taken from a stored section."""

import math
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Literal

from pydantic import Field

from trackwear.core.gamma.clock import Clock
from trackwear.core.loads.model import Load, LoadCase, Resistance, Wear
from trackwear.core.loads.simulate import simulate_bridge, simulate_increments
from trackwear.core.loads.solve import reliability
from trackwear.core.types import FloatArray, Scale
from trackwear.notices import Notice
from trackwear.store.connection.database import Database
from trackwear.usecases.decisions.assets import load_asset
from trackwear.usecases.decisions.fitted_sections import DEFAULT_EPSILON, stored_thresholds
from trackwear.usecases.errors import Refusal, named_notices, refusing
from trackwear.usecases.fields import Answer, Warnings
from trackwear.usecases.loads.reliability_request import GivenWear, ReliabilityRequest, TimeUnit
from trackwear.usecases.times import DAYS_PER_YEAR, from_days
from trackwear.usecases.wear_model import FitId


class LifeQuantile(Answer):
    """The first time at which the failure probability reaches a value."""

    probability: float = Field(description="The failure probability.")
    time: float | None = Field(description="In the unit of `times`. Null if it is never reached.")
    reached: bool = Field(description="False if the failure probability stays below it for ever.")


class UsedWear(Answer):
    """The wear behind the answer."""

    shape: float = Field(description="The shape at age 1, in the unit of `times`.")
    rate: float = Field(description="The rate, per unit of resistance or of its logarithm.")
    exponent: float = Field(description="The power of age in the shape. No unit.")
    scale: Scale = Field(description="Whether the level wears, or its logarithm.")
    state: float = Field(description="The wear at time 0, in the resistance's unit.")
    age: float = Field(description="The age at time 0, in the unit of `times`.")
    deterministic: bool = Field(description="Whether the wear was replaced by its mean, shape / rate.")


class FailureCurve(Answer):
    """The distribution of life. Lists of numbers follow the order of `times`."""

    method: Literal["closed_form", "quadrature", "grid", "increment", "bridge"] = Field(
        description="How the curve was computed."
    )
    times: list[float] = Field(description="The times asked for, in `time_unit`.")
    time_unit: TimeUnit | None = Field(description="Null where inline wear has its own unnamed unit.")
    failure_probability: list[float] = Field(description="The probability of failure by each time.")
    density: list[float | None] = Field(
        description="The density of life, per unit of time. Null where it is infinite."
    )
    hazard: list[float | None] = Field(
        description="The failure rate of survivors, per unit of time. Null where it is infinite, or where too "
        "little survives to tell."
    )
    error: list[float] = Field(
        description="A cautious estimate of each probability's absolute numerical error. For a simulation, "
        "the change when its steps are doubled."
    )
    standard_error: list[float] | None = Field(
        description="The sampling error of each simulated probability. Null for the deterministic solver."
    )
    steps: int | None = Field(description="The steps in a simulated path. Null for the deterministic solver.")
    mean_life: float | None = Field(description="In the unit of `times`. Null if it is not finite.")
    finite: bool = Field(description="False if failure may never come, so that life has no finite mean.")
    quantiles: list[LifeQuantile] = Field(description="The quantiles of life, in the order asked for.")
    time_to_risk: LifeQuantile = Field(description="When the failure probability reaches `risk`.")
    life_error: float = Field(
        description="The relative error of the mean, quantiles and time to risk, which are never simulated."
    )
    wear: UsedWear = Field(description="The wear behind the answer.")
    resistance: float = Field(description="The resistance at zero wear, or its mean, in the load's unit.")
    fit_id: FitId
    start_date: datetime | None = Field(
        description="For a section, time 0: its last inspection or later intervention. Null inline."
    )
    warnings: Warnings


@dataclass(frozen=True)
class _WearSource:
    """Wear in `time_unit`, and the defaults that come with it. Without a unit, the loads share the wear's."""

    wear: Wear
    time_unit: TimeUnit | None
    resistance: float | None = None
    risk: float = DEFAULT_EPSILON
    fit_id: int | None = None
    start_date: datetime | None = None
    warnings: list[Notice] = field(default_factory=list)


def failure_curve(db: Database, request: ReliabilityRequest) -> FailureCurve:
    """The curve comes from the chosen solver. The mean and quantiles need the whole life, and are never simulated."""
    source = _inline_wear(request.wear, request) if request.wear else _section_wear(db, request)
    wear = replace(source.wear, deterministic=True) if request.deterministic_wear else source.wear
    mean = source.resistance if request.resistance is None else request.resistance
    if mean is None:
        remedy = "Give `resistance`. For a section, a stored threshold for the indicator will also do."
        raise Refusal("missing_resistance", "The resistance is not known.", remedy, field="resistance")
    resistance = Resistance(mean, request.resistance_sd, request.resistance_distribution)
    case = LoadCase(wear, resistance, _load(request, source.time_unit))
    risks = [*request.quantiles, source.risk if request.risk is None else request.risk]
    with refusing():
        sample = None
        if request.solver == "increment":
            sample = simulate_increments(case, request.times, request.paths, request.seed, request.step)
        elif request.solver == "bridge":
            sample = simulate_bridge(case, request.times, request.paths, request.seed, request.accuracy)
        solved = reliability(*case, request.times, risks, request.accuracy)

    notices = list(solved.notices)
    if sample:
        if solved.life_error <= request.accuracy:
            notices = [notice for notice in notices if notice.code != "accuracy_not_reached"]
        notices += sample.notices
    rates = sample if sample and request.load else solved
    *quantiles, time_to_risk = (
        LifeQuantile(probability=probability, time=time, reached=time is not None)
        for probability, time in zip(risks, _finite(solved.quantiles), strict=True)
    )
    return FailureCurve(
        method=solved.method if request.solver == "deterministic" else request.solver,
        times=request.times,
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
        wear=wear,
        resistance=resistance.mean,
        fit_id=source.fit_id,
        start_date=source.start_date,
        warnings=source.warnings + named_notices(notices),
    )


def _inline_wear(given: GivenWear, request: ReliabilityRequest) -> _WearSource:
    if given.shape and given.rate:
        wear = Wear(given.shape, given.rate, given.exponent)
    else:
        wear = Wear.from_moments(given.mean or 0.0, given.cv or 0.0, given.time or 0.0, given.exponent)
    wear = replace(wear, age=request.age or 0.0, state=request.state or 0.0, scale=given.scale)
    return _WearSource(wear, request.time_unit)


def _section_wear(db: Database, request: ReliabilityRequest) -> _WearSource:
    """One indicator of a section, from its present state, with time in the request's unit."""
    indicator, state, time_unit = request.indicator, request.state, request.time_unit or "days"
    asset = load_asset(db, request.section_id or "", None)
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
            fitted.shape * float(Clock(model.exponent).elapsed(days)),
            fitted.rate,
            model.exponent,
            start.age / days if request.age is None else request.age,
            model.named(start.state)[indicator],
            model.scale,
        )
    exact = Notice(
        "best_estimates",
        "The section's parameters and state are taken as exact. Doubt about them would raise a small risk.",
    )
    return _WearSource(
        wear,
        time_unit,
        stored_thresholds(asset.section).get(indicator) if asset.section else None,
        asset.epsilon,
        asset.fit_id,
        from_days(start.day) if math.isfinite(start.day) else None,
        [*start.warnings, exact],
    )


def _load(request: ReliabilityRequest, time_unit: TimeUnit | None) -> Load | float:
    """The loads, with their frequencies per unit of time, or else the constant stress."""
    if request.load is None:
        return request.stress or 0.0
    given, per_year = request.load, DAYS_PER_YEAR if time_unit == "days" else 1.0
    changes = tuple((change.time, change.frequency / per_year) for change in request.frequency_changes)
    return Load(given.frequency / per_year, given.threshold, given.scale, given.xi, changes)


def _finite(values: FloatArray) -> list[float | None]:
    return [value if math.isfinite(value) else None for value in values.tolist()]
