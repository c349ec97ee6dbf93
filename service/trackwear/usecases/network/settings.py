"""Groups and sections: their settings, and a section's current model."""

from collections.abc import Mapping, Sequence
from typing import Any

import sqlalchemy as sa
from pydantic import Field

from trackwear.store.connection.database import Writer
from trackwear.store.fits import current_fits
from trackwear.store.groups import Group, ensure_group, update_group
from trackwear.store.sections import Section, ensure_section, list_sections, update_section
from trackwear.usecases.defect_limits import DefectLimits
from trackwear.usecases.errors import Conflict
from trackwear.usecases.fields import SectionPlace
from trackwear.usecases.fitting.sections import prepare_known, store_section_fit
from trackwear.usecases.lookup import require_group, require_section
from trackwear.usecases.wear_model import GammaModel, WearModel
from trackwear.usecases.wear_settings import TrafficRate, WorkEffect


class SectionDetails(SectionPlace):
    id: str = Field(description="Your own name for the section.")
    thresholds: dict[str, float] | None = Field(description="Its own limits, each in its indicator's unit.")
    epsilon: float | None = Field(description="Its own accepted risk, as a probability.")
    defect_limits: dict[str, DefectLimits] | None = Field(description="Its own limits for isolated defects.")
    traffic: list[TrafficRate] | None = Field(description="Its own traffic, in order of date.")
    kinds: dict[str, WorkEffect] | None = Field(description="What its own declared kinds of work do.")
    indicators: list[str] = Field(description="The indicators that have been read on it.")
    model: WearModel | None = Field(description="Its current model, in days. Null before any fit.")
    fit_id: int | None = Field(description="The fit that gave `model`.")
    stale: bool = Field(description="Whether its data has changed since that fit.")


def put_group(tx: Writer, group_id: str, changes: Mapping[str, Any]) -> Group:
    update_group(tx, ensure_group(tx, group_id), changes)
    return require_group(tx.connection, group_id)


def put_section(
    tx: Writer, section_id: str, changes: Mapping[str, Any], model: GammaModel | None = None
) -> Section:
    """Fields that `changes` leaves out keep their values. A model is stored as a new fit, unless it is current."""
    section = ensure_section(tx, section_id)
    columns = dict(changes)
    if "group" in columns:
        group_id = columns.pop("group")
        columns["group_key"] = None if group_id is None else ensure_group(tx, group_id).key
    if (external_id := columns.get("external_id")) is not None:
        _require_free(tx.connection, external_id, section)
    update_section(tx, section, columns)
    if model is not None:
        current = current_fits(tx.connection, [section.key]).get(section.key)
        if current is None or GammaModel.from_json(current.model) != model:
            store_section_fit(tx, prepare_known(section_id, model))
    return require_section(tx.connection, section_id)


def describe_sections(connection: sa.Connection, sections: Sequence[Section]) -> list[SectionDetails]:
    """Each with its current model, and whether its data has changed since."""
    fitted = current_fits(connection, [section.key for section in sections])
    return [
        SectionDetails(
            **section._asdict() | {"indicators": section.indicators or []},
            model=(fit := fitted.get(section.key)) and fit.model,
            fit_id=section.fit_key,
            stale=fit is not None and fit.stale,
        )
        for section in sections
    ]


def _require_free(connection: sa.Connection, external_id: str, section: Section) -> None:
    for holder in list_sections(connection, external_id=external_id):
        if holder.key != section.key:
            raise Conflict(
                "external_id_taken",
                f"Section {holder.id} already has the external id {external_id}.",
                "Use another, or first set that section's `external_id` to null.",
                field="external_id",
            )
