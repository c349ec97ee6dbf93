"""Unrecorded repairs and wild readings that a fit suspects."""

from datetime import datetime
from typing import Literal, Self

from pydantic import Field

from trackwear.store.fits import CurrentSuspect
from trackwear.usecases.fields import Answer
from trackwear.usecases.times import from_microseconds


class Suspect(Answer):
    section_id: str = Field(description="The section.")
    kind: Literal["repair", "wild_reading"] = Field(description="What is suspected.")
    date: datetime = Field(description="The inspection that is wild, or the first one after the repair.")
    indicator: str | None = Field(description="The indicator, for a wild reading.")
    probability: float = Field(description="How likely the fit finds it, from 0 to 1.")
    fit_id: int = Field(description="The fit that found it.")

    @classmethod
    def of(cls, found: CurrentSuspect) -> Self:
        date = from_microseconds(found.row.time)
        return cls(**found.row._asdict(), section_id=found.section_id, fit_id=found.fit_key, date=date)
