"""Sections of track."""

from typing import Annotated, Self

from fastapi import APIRouter, Path, Query
from pydantic import Field, model_validator

from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.paging import NextCursor, PageQuery
from trackwear.server.shared.problems import problems
from trackwear.store import sections
from trackwear.usecases.defect_limits import LimitsByChannel
from trackwear.usecases.fields import Answer, Body, Epsilon, Levels, Name, Number, example
from trackwear.usecases.lookup import group_key_of, require_section
from trackwear.usecases.network import settings as network
from trackwear.usecases.network.settings import SectionDetails
from trackwear.usecases.wear_model import WearModel
from trackwear.usecases.wear_settings import TrafficRates, WorkKinds

router = APIRouter(tags=["network"])

SectionId = Annotated[
    Name,
    Path(description="Your own name for the section, percent-encoded.", examples=["LN1/V2 km 130+100"]),
]
_EXAMPLE = {
    "group": "Paris-Lyon",
    "external_id": "A-130100",
    "track": "LN1/V2",
    "start_km": 130.1,
    "end_km": 130.3,
}


class SectionSettings(Body):
    """A field that is left out keeps its value, and null clears it."""

    model_config = example(_EXAMPLE)

    group: Name | None = Field(
        default=None, description="The section's group, which is created if it is new."
    )
    thresholds: Levels | None = Field(
        default=None, description="Limits that override the group's, each in its indicator's unit."
    )
    epsilon: Epsilon | None = Field(
        default=None, description="An accepted risk that overrides the group's, as a probability."
    )
    defect_limits: LimitsByChannel | None = Field(
        default=None, description="Limits for isolated defects that override the group's, channel by channel."
    )
    traffic: TrafficRates | None = Field(
        default=None, description="Past and planned traffic, in place of the group's."
    )
    kinds: WorkKinds | None = Field(
        default=None, description="What kinds of work do here. They override the group's, kind by kind."
    )
    external_id: Name | None = Field(default=None, description="Its id in your asset system. Unique.")
    track: Name | None = Field(default=None, description="The track that it lies on.")
    start_km: Number | None = Field(default=None, description="Where it starts along the track, in km.")
    end_km: Number | None = Field(default=None, description="Where it ends along the track, in km.")
    model: WearModel | None = Field(
        default=None,
        description="Known parameters, in days, to store as its current fit. Null changes nothing.",
    )


class SectionPage(Answer):
    items: list[SectionDetails] = Field(description="Sections, oldest first.")
    next_cursor: NextCursor


class SectionQuery(PageQuery):
    group: Name | None = Field(default=None, description="Only this group's sections.")
    external_id: Name | None = Field(default=None, description="Only the section with this external id.")
    track: Name | None = Field(default=None, description="Only the sections on this track.")
    km: float | None = Field(
        default=None,
        description="With `track`: only the sections that hold this point, ends included, in km.",
    )

    @model_validator(mode="after")
    def _km_is_on_a_track(self) -> Self:
        if self.km is not None and self.track is None:
            raise ValueError("Give `track` with `km`")
        return self


@router.get("/sections", responses=problems(404))
def list_sections(db: Db, query: Annotated[SectionQuery, Query()]) -> SectionPage:
    """List sections, or look one up by its external id or by track and kilometre."""
    (after,) = query.after(1) or (0,)
    with db.read() as connection:
        found = sections.list_sections(
            connection,
            group_key=group_key_of(connection, query.group),
            external_id=query.external_id,
            track=query.track,
            km=query.km,
            after=after,
            limit=query.limit + 1,
        )
        page, cursor = query.cut(found, lambda section: [section.key])
        return SectionPage(items=network.describe_sections(connection, page), next_cursor=cursor)


@router.put("/sections/{id:path}", responses=problems(409))
def put_section(db: Db, id: SectionId, settings: SectionSettings) -> SectionDetails:
    """Create a section, change its settings, or store known parameters for it."""
    changes = settings.model_dump(mode="json", exclude_unset=True, exclude={"model"})
    with db.write() as tx:
        section = network.put_section(tx, id, changes, settings.model.to_model() if settings.model else None)
        return network.describe_sections(tx.connection, [section])[0]


@router.get("/sections/{id:path}", responses=problems(404))
def get_section(db: Db, id: SectionId) -> SectionDetails:
    """Read a section, with its current model."""
    with db.read() as connection:
        return network.describe_sections(connection, [require_section(connection, id)])[0]
