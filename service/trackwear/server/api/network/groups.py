"""Groups: defaults for sections that are alike."""

from typing import Annotated

from fastapi import APIRouter, Path, Query
from pydantic import Field

from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.paging import NextCursor, PageQuery
from trackwear.server.shared.problems import problems
from trackwear.store import groups
from trackwear.usecases.defect_limits import DefectLimits, LimitsByChannel
from trackwear.usecases.fields import Answer, Body, Epsilon, Levels, Name, example
from trackwear.usecases.lookup import require_group
from trackwear.usecases.network import settings as network
from trackwear.usecases.wear_settings import TrafficRate, TrafficRates, WorkEffect, WorkKinds

router = APIRouter(tags=["network"])

GroupId = Annotated[Name, Path(description="Your own name for the group.", examples=["Paris-Lyon"])]


class GroupSettings(Body):
    """A field that is left out keeps its value, and null clears it."""

    model_config = example({"thresholds": {"NL": 0.9, "NT": 0.75}, "epsilon": 0.05})

    thresholds: Levels | None = Field(default=None, description="Each indicator's limit, in its own unit.")
    epsilon: Epsilon | None = Field(
        default=None, description="The accepted risk, as a probability. Default 0.05."
    )
    defect_limits: LimitsByChannel | None = Field(
        default=None, description="Each channel's limits for the isolated defects in a recording."
    )
    traffic: TrafficRates | None = Field(
        default=None,
        description="Past and planned traffic, each rate until the next. Wear then follows tonnage.",
    )
    kinds: WorkKinds | None = Field(
        default=None,
        description="What each kind of work does: it `restores` the level, `renews` the track so that its past "
        "speed no longer counts, or does `none` of that. Other kinds are learnt from the readings.",
    )


class GroupDetails(Answer):
    id: str = Field(description="Your own name for the group.")
    thresholds: dict[str, float] | None = Field(description="Each indicator's limit, in its own unit.")
    epsilon: float | None = Field(description="The accepted risk, as a probability. Null means 0.05.")
    defect_limits: dict[str, DefectLimits] | None = Field(
        description="Each channel's limits for isolated defects."
    )
    traffic: list[TrafficRate] | None = Field(description="Past and planned traffic, in order of date.")
    kinds: dict[str, WorkEffect] | None = Field(description="What each declared kind of work does.")


class GroupPage(Answer):
    items: list[GroupDetails] = Field(description="Groups, oldest first.")
    next_cursor: NextCursor


@router.get("/groups")
def list_groups(db: Db, page: Annotated[PageQuery, Query()]) -> GroupPage:
    """List the groups."""
    (after,) = page.after(1) or (0,)
    with db.read() as connection:
        found = groups.list_groups(connection, after=after, limit=page.limit + 1)
    items, cursor = page.cut(found, lambda group: [group.key])
    return GroupPage(items=items, next_cursor=cursor)


@router.put("/groups/{id:path}")
def put_group(db: Db, id: GroupId, settings: GroupSettings) -> GroupDetails:
    """Create a group, or change its defaults."""
    with db.write() as tx:
        return GroupDetails.model_validate(
            network.put_group(tx, id, settings.model_dump(mode="json", exclude_unset=True))
        )


@router.get("/groups/{id:path}", responses=problems(404))
def get_group(db: Db, id: GroupId) -> GroupDetails:
    """Read a group's defaults."""
    with db.read() as connection:
        return GroupDetails.model_validate(require_group(connection, id))
