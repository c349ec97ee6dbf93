"""What a planner asks for."""

from datetime import date
from typing import Annotated, Any, ClassVar, Self

from pydantic import (
    AfterValidator,
    ConfigDict,
    Field,
    ModelWrapValidatorHandler,
    ValidationError,
    model_validator,
)
from pydantic_core import InitErrorDetails

from trackwear.core.tamping.problem import TOUCHING_KM
from trackwear.usecases.fields import Body, Name, example, in_plain_words

MOST_SECTIONS = 200_000
MOST_POSSESSIONS = 100_000
MOST_MINUTES = 10_080
FARTHEST_KM = 100_000
LONGEST_CYCLE_DAYS = 1_000_000


def _in_calendar(day: date) -> date:
    if not 1900 <= day.year <= 2999:
        raise ValueError("The year must be from 1900 to 2999")
    return day


Day = Annotated[date, AfterValidator(_in_calendar)]
Kilometre = Annotated[float, Field(strict=True, ge=-FARTHEST_KM, le=FARTHEST_KM)]
Price = Annotated[float, Field(strict=True, ge=0, le=1e12)]
Minutes = Annotated[float, Field(strict=True, ge=0, le=MOST_MINUTES)]


class _Named(Body):
    """An item of a long list. An error in it gives its id, which is its first field, besides its place."""

    noun: ClassVar[str]

    @model_validator(mode="wrap")
    @classmethod
    def _name_in_errors(cls, given: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        try:
            return validate(given)
        except ValidationError as error:
            id_field, faults = next(iter(cls.model_fields)), error.errors()
            if not isinstance(given, dict) or any(fault["loc"] == (id_field,) for fault in faults):
                raise
            named = [
                InitErrorDetails(
                    type="value_error",
                    loc=fault["loc"],
                    input=fault["input"],
                    ctx={"error": f"{cls.noun} {given[id_field]}: {in_plain_words(fault)}"},
                )
                for fault in faults
            ]
            raise ValidationError.from_exception_data(error.title, named) from None


def _require_length(name: str, start_km: float | None, end_km: float | None) -> None:
    if start_km is not None and end_km is not None and end_km - start_km <= 2 * TOUCHING_KM:
        raise ValueError(f"{name}: `end_km` must be greater than `start_km`")


class PlanSection(_Named):
    """A section with all that a plan needs to know of it."""

    noun = "Section"

    section_id: Name = Field(description="Your name for it. It need not be stored.")
    track: Name = Field(description="The track that it lies on.")
    start_km: Kilometre = Field(description="Its lower end, in km.")
    end_km: Kilometre = Field(description="Its upper end, in km. Sections of a track must not overlap.")
    due_date: date = Field(description="The last day on which a tamping is in time.")
    cycle_days: float = Field(
        strict=True, ge=1, le=LONGEST_CYCLE_DAYS, description="The days from a tamping to the next due date."
    )

    @model_validator(mode="after")
    def _has_length(self) -> Self:
        _require_length(f"Section {self.section_id}", self.start_km, self.end_km)
        return self


class Possession(_Named):
    """A time for which a stretch of track is free for one machine."""

    noun = "Possession"

    possession_id: Name = Field(description="Your name for it.")
    track: Name = Field(description="The track.")
    date: Day = Field(description="The date of the night.")
    start_km: Kilometre | None = Field(
        default=None, description="Its lower end, in km. Default: the track's."
    )
    end_km: Kilometre | None = Field(default=None, description="Its upper end, in km. Default: the track's.")
    minutes: Minutes | None = Field(
        default=None, description="How long it lasts (unit: minutes). Assumed if absent."
    )
    machine: Name | None = Field(
        default=None, description="The machine. Needed only where there are several."
    )

    @model_validator(mode="after")
    def _has_length(self) -> Self:
        _require_length(f"Possession {self.possession_id}", self.start_km, self.end_km)
        return self


class LeftOutStretch(Body):
    """A switch, a bridge or the like. The machine tamps no section that reaches into it."""

    track: Name = Field(description="The track.")
    start_km: Kilometre = Field(description="One end, in km.")
    end_km: Kilometre = Field(description="The other end, in km. The same, for a point.")


class Machine(Body):
    """A tamper. A figure that is absent is assumed."""

    work_m_per_hour: float | None = Field(
        default=None, strict=True, ge=1, le=100_000, description="Its speed at work, in metres an hour."
    )
    travel_km_per_hour: float | None = Field(
        default=None, strict=True, gt=0, le=1000, description="Its speed between runs, in km an hour."
    )
    setup_minutes: Minutes | None = Field(
        default=None, description="The time that each shift loses (unit: minutes)."
    )
    run_minutes: Minutes | None = Field(
        default=None, description="The time that each run loses (unit: minutes)."
    )
    leaves_out: list[LeftOutStretch] = Field(
        default=[], max_length=MOST_SECTIONS, description="Stretches that this machine can't tamp."
    )


class PlanPrices(Body):
    """In any one currency. A price that is absent is assumed."""

    shift: Price | None = Field(default=None, description="The price of a shift, in your currency.")
    run: Price | None = Field(default=None, description="The price of each run, in your currency.")
    metre: Price | None = Field(
        default=None,
        description="The price of tamping a metre, in your currency. A plan pays it for the share of the cycle "
        "that an early tamping throws away.",
    )
    late_day: Price | None = Field(
        default=None, description="The price of each day that a section is past due, in your currency."
    )


class LockedRun(Body):
    model_config = ConfigDict(extra="ignore")

    section_ids: list[Name] = Field(min_length=1, max_length=10_000, description="The run's sections.")


class LockedShift(_Named):
    """A shift of an earlier plan can be given whole, and then brings its possession with it."""

    model_config = ConfigDict(extra="ignore")
    noun = "Locked shift"

    possession_id: Name = Field(description="Its possession. If that is not on offer, give it here too.")
    runs: list[LockedRun] = Field(min_length=1, max_length=1000, description="What it tamps.")
    track: Name | None = Field(default=None, description="The possession's track.")
    date: Day | None = Field(default=None, description="The possession's date.")
    start_km: Kilometre | None = Field(default=None, description="The possession's lower end, in km.")
    end_km: Kilometre | None = Field(default=None, description="The possession's upper end, in km.")
    minutes: Minutes | None = Field(default=None, description="The possession's length (unit: minutes).")
    machine: Name | None = Field(default=None, description="The possession's machine.")

    @model_validator(mode="after")
    def _has_length(self) -> Self:
        _require_length(f"Locked shift {self.possession_id}", self.start_km, self.end_km)
        return self


_EXAMPLE = {
    "start_date": "2027-01-04",
    "end_date": "2027-12-31",
    "sections": [
        {
            "section_id": name,
            "track": "V1",
            "start_km": start,
            "end_km": end,
            "due_date": due,
            "cycle_days": 700,
        }
        for name, start, end, due in (("A", 10.0, 10.2, "2027-04-20"), ("B", 10.2, 10.4, "2027-06-01"))
    ],
    "possessions": [
        {"possession_id": "P1", "track": "V1", "date": "2027-04-13", "minutes": 240},
        {"possession_id": "P2", "track": "V1", "date": "2027-05-25", "minutes": 240},
    ],
}


class PlanRequest(Body):
    """Everything is optional. The answer's `assumed` gives what was taken for anything absent."""

    model_config = example(_EXAMPLE)

    start_date: Day | None = Field(default=None, description="The period's first day. Default: today.")
    end_date: Day | None = Field(
        default=None, description="Its last day, at most ten years on. Default: a year in all."
    )
    group: Name | None = Field(
        default=None, description="Plan this group's stored sections. Default: the whole network."
    )
    track: Name | None = Field(default=None, description="Of the stored sections, only those on this track.")
    sections: list[PlanSection] | None = Field(
        default=None,
        min_length=1,
        max_length=MOST_SECTIONS,
        description="Plan these instead of stored sections.",
    )
    possessions: list[Possession] | None = Field(
        default=None,
        max_length=MOST_POSSESSIONS,
        description="Those on offer. If absent, any night from Monday to Friday is, and the plan's shifts are the "
        "possessions to ask for.",
    )
    machines: dict[Name, Machine] | None = Field(
        default=None, min_length=1, max_length=1000, description="The tampers, by name."
    )
    costs: PlanPrices | None = Field(default=None, description="The prices that the plan weighs.")
    closed_months: list[Annotated[int, Field(strict=True, ge=1, le=12)]] = Field(
        default=[], max_length=12, description="Months without work, as for frost. January is 1."
    )
    max_shifts: int | None = Field(
        default=None, strict=True, ge=0, le=10**9, description="The most shifts, locked ones included."
    )
    locked_shifts: list[LockedShift] = Field(
        default=[], max_length=MOST_POSSESSIONS, description="Shifts that the plan keeps as they are."
    )
    background: bool | None = Field(
        default=None,
        strict=True,
        description="Whether to answer 202 at once, and leave the search to a job. Default: only a very long one.",
    )

    @model_validator(mode="after")
    def _stored_or_inline(self) -> Self:
        if self.sections is not None and (self.group or self.track):
            raise ValueError("Give either `sections`, or `group` and `track` for stored ones")
        return self
