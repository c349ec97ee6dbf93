"""The routes of `usecases.decisions`, where their requests and answers are defined."""

from fastapi import APIRouter
from fastapi.concurrency import run_in_threadpool

from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.problems import problems
from trackwear.usecases.decisions.assets import load_asset
from trackwear.usecases.decisions.block_policy import BlockPolicy, BlockPolicyRequest, find_block_policy
from trackwear.usecases.decisions.forecast import Forecast, ForecastRequest, forecast_wear
from trackwear.usecases.decisions.next_intervention import (
    NextIntervention,
    NextInterventionRequest,
    find_next_intervention,
)
from trackwear.usecases.decisions.threshold_policy import (
    ThresholdPolicy,
    ThresholdPolicyRequest,
    find_threshold_policy,
)

router = APIRouter(tags=["decisions"], responses=problems(404, 409))


@router.post("/next-intervention")
async def next_intervention(db: Db, request: NextInterventionRequest) -> NextIntervention:
    """The latest date that keeps the risk of passing a threshold under `epsilon`."""
    if request.section_id or request.zone:
        return await run_in_threadpool(find_next_intervention, db, request)
    # It needs no database and takes under a millisecond, so a thread would only slow it.
    return find_next_intervention(db, request)


@router.post("/forecast")
def forecast(db: Db, request: ForecastRequest) -> Forecast:
    """The risk by date, and quantiles of the level and of the next reading, if no intervention comes."""
    return forecast_wear(load_asset(db, request.section_id, request.model), request)


@router.post("/block-policy")
def block_policy(db: Db, request: BlockPolicyRequest) -> BlockPolicy:
    """The replacement period with the least long-run cost, at the best estimates of the parameters."""
    return find_block_policy(load_asset(db, request.section_id, request.model), request)


@router.post("/threshold-policy")
def threshold_policy(db: Db, request: ThresholdPolicyRequest) -> ThresholdPolicy:
    """The preventive thresholds and inspection period with the least long-run cost, or the cost of those given.

    It uses the best estimates of the parameters and a seeded simulation, so a request always gets the same
    answer. It takes a few seconds.
    """
    return find_threshold_policy(load_asset(db, request.section_id, request.model), request)
