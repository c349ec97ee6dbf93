"""The life of something that wears under loads."""

from dataclasses import replace

from fastapi import APIRouter

from trackwear.core.loads.model import Load, Resistance, Wear
from trackwear.server.api.loads.reliability_schemas import FailureCurve, GivenWear, ReliabilityRequest
from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.problems import problems
from trackwear.usecases.errors import Refusal
from trackwear.usecases.loads.reliability import Solver, Source, failure_curve, section_wear

router = APIRouter(tags=["loads"])


@router.post("/reliability", responses=problems(404, 409))
def compute_reliability(request: ReliabilityRequest, db: Db) -> FailureCurve:
    """Give the chance that a load, or a constant stress, has passed the wearing resistance by each time.

    The resistance at a time is `resistance` less the wear. Nothing is stored.
    """
    if request.wear:
        source = Source(_inline_wear(request.wear, request), request.time_unit)
    else:
        unit = request.time_unit or "days"
        source = section_wear(
            db, request.section_id or "", request.indicator, unit, request.state, request.age
        )
    if request.deterministic_wear:
        source = replace(source, wear=replace(source.wear, deterministic=True))

    mean = source.resistance if request.resistance is None else request.resistance
    if mean is None:
        remedy = "Give `resistance`. For a section, a stored threshold for the indicator will also do."
        raise Refusal("missing_resistance", "The resistance is not known.", remedy, field="resistance")
    resistance = Resistance(mean, request.resistance_sd, request.resistance_distribution)

    changes = tuple((change.time, change.frequency) for change in request.frequency_changes)
    load = Load(**request.load.model_dump(), changes=changes) if request.load else request.stress or 0.0
    solver = Solver(request.solver, request.accuracy, request.paths, request.seed, request.step)
    curve = failure_curve(source, resistance, load, request.times, request.quantiles, request.risk, solver)
    return FailureCurve.model_validate(curve)


def _inline_wear(given: GivenWear, request: ReliabilityRequest) -> Wear:
    if given.shape and given.rate:
        wear = Wear(given.shape, given.rate, given.exponent)
    else:
        wear = Wear.from_moments(given.mean or 0.0, given.cv or 0.0, given.time or 0.0, given.exponent)
    return replace(wear, age=request.age or 0.0, state=request.state or 0.0, scale=given.scale)
