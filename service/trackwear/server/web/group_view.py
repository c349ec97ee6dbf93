"""A group as a planner checks it: its fit, its pressing sections, and whether it has kept its promise."""

import json
from dataclasses import dataclass
from functools import lru_cache

from trackwear.store import fits
from trackwear.store.connection.database import Database
from trackwear.store.groups import Group
from trackwear.store.schedule.overview import group_revision
from trackwear.store.schedule.urgency import Urgency
from trackwear.usecases.fitting.backtest import Backtest, BacktestRequest, run_backtest
from trackwear.usecases.fitting.options import Options
from trackwear.usecases.fitting.reports import FitResult, report_stored
from trackwear.usecases.lookup import require_group
from trackwear.usecases.schedule.listing import Filters
from trackwear.usecases.schedule.overview import count_urgencies


@dataclass(frozen=True)
class GroupView:
    group: Group
    counts: dict[Urgency, int]
    fit: FitResult | None
    # The choices of its newest fit, which the backtest repeats.
    options: fits.Json
    revision: tuple[int, int]


def load_group_view(db: Database, group_id: str) -> GroupView:
    counts = count_urgencies(db, Filters(group=group_id))
    with db.read() as connection:
        group = require_group(connection, group_id)
        newest = next(iter(fits.list_fits(connection, group_key=group.key, limit=1)), None)
        fit = None if newest is None else report_stored(connection, newest)
        return GroupView(
            group, counts, fit, newest.options if newest else {}, group_revision(connection, group.key)
        )


def backtest_of(db: Database, view: GroupView) -> Backtest:
    """It takes seconds, so it is remembered until the group changes."""
    return _backtest(db, view.group.id, json.dumps(view.options), view.revision)


@lru_cache(maxsize=128)
def _backtest(db: Database, group_id: str, options: str, _revision: tuple[int, int]) -> Backtest:
    choices = vars(Options.from_json(json.loads(options)))
    return run_backtest(db, BacktestRequest.model_construct(group=group_id, **choices))
