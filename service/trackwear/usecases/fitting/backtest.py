"""Checks the promise on a group's own history."""

from typing import Any

from trackwear.core.statespace import Score, backtest
from trackwear.store.connection.database import Database
from trackwear.store.sections import list_sections
from trackwear.usecases.decisions.fitted_sections import DEFAULT_EPSILON
from trackwear.usecases.errors import named_notices, refusing
from trackwear.usecases.fitting.estimation import FitData
from trackwear.usecases.fitting.options import Options
from trackwear.usecases.lookup import require_group

DEFAULT_HOLDOUTS = 3


def run_backtest(
    db: Database,
    group_id: str,
    options: Options,
    *,
    epsilon: float | None = None,
    holdouts: int = DEFAULT_HOLDOUTS,
) -> dict[str, Any]:
    """With the fields of the API's `Backtest`. Nothing is stored."""
    with db.read() as connection:
        group = require_group(connection, group_id)
        data = FitData.load(connection, list_sections(connection, group_key=group.key), options)
    names, promised = data.names, epsilon or group.epsilon or DEFAULT_EPSILON
    with refusing(names):
        found = backtest(data.histories, options.for_core(names), epsilon=promised, holdouts=holdouts)
    return _described(found.overall) | {
        "group": group.id,
        "promised": promised,
        "sections": found.sections,
        "indicators": {
            name: _described(score) for name, score in zip(names, found.indicators, strict=True) if score
        },
        "holdouts": [
            _described(score) | {"visit": back} for back, score in enumerate(found.holdouts, 1) if score
        ],
        "warnings": named_notices(found.notices, names),
    }


def _described(score: Score) -> dict[str, Any]:
    low, high = score.interval
    return vars(score) | {"interval": {"low": low, "high": high}}
