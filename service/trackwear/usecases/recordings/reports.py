"""What the upload of a recording is asked to do, and what it did."""

from collections.abc import Sequence
from datetime import datetime
from typing import Literal

from pydantic import Field

from trackwear.core.geometry.reduction import LEAST_COVERAGE
from trackwear.core.types import MAX_INDICATORS
from trackwear.store.recordings.runs import RunSummary
from trackwear.usecases.fields import Answer, Moment, Name, Text
from trackwear.usecases.history.upload import UploadOptions, UploadReport
from trackwear.usecases.recordings.defects import Defect
from trackwear.usecases.recordings.runs import BandName
from trackwear.usecases.times import from_microseconds

MOST_LISTED = 1000
_SHIFT = (
    "The metres that were added to the file's positions: the median where the run matches its reference. "
    "Zero for the first run on a stretch, and null if it matches nowhere."
)


class RecordingOptions(UploadOptions):
    track: Name | None = Field(
        default=None,
        description="The track, where the file does not say. Of a file's several, it chooses one.",
    )
    date: Moment | None = Field(
        default=None, description="The run's date or time, where the file does not say."
    )
    band: BandName = Field(
        default="none",
        description="`d1` keeps waves of 3 to 25 m, and `d2` of 25 to 70 m. `none` is for filtered channels.",
    )
    section_m: float | None = Field(
        default=None,
        ge=10,
        le=10_000,
        description="Makes sections this many metres long where there are none.",
    )
    peaks: list[Name] = Field(
        default=[],
        max_length=MAX_INDICATORS,
        description="Channels whose largest peak in each section is stored too, as the indicator `NL peak` for NL. "
        "A section that has such an indicator, or a threshold for it, gets it unasked.",
    )
    defect_limits: list[Text] = Field(
        default=[],
        max_length=MAX_INDICATORS,
        description="A channel's alert, intervention and immediate limits, as in `NL=8/10/16`; repeat it for "
        "others. For this upload, they override those of groups and sections.",
    )


class Recording(Answer):
    """One pass of a recording car along one track."""

    recording_id: int | None = Field(description="Its id. Null on a dry run.")
    track: str = Field(description="The track.")
    date: datetime = Field(description="When it took place, in UTC.")
    start_km: float = Field(description="Its lowest place, in km, after alignment.")
    end_km: float = Field(description="Its highest place, in km, after alignment.")
    band: BandName = Field(description="The band that it was filtered to.")
    indicators: list[str] = Field(description="The indicators that it gave.")
    shift_m: float | None = Field(description=_SHIFT)

    @classmethod
    def of(cls, run: RunSummary) -> "Recording":
        return cls(**vars(run), recording_id=run.key, date=from_microseconds(run.time))


class AlignedStretch(Answer):
    """A stretch that both the run and the reference have measured."""

    track: str = Field(description="The track.")
    start_km: float = Field(description="Where it starts, in km, after alignment.")
    end_km: float = Field(description="Where it ends, in km, after alignment.")
    status: Literal["matched", "unmatched"] = Field(
        description="Where the two are unlike, as after tamping, the shift is carried over from the matches."
    )
    start_shift_m: float = Field(description="The metres added to the position at its start.")
    end_shift_m: float = Field(description="The metres added to the position at its end.")


class ThinSection(Answer):
    """A section within the run that got no value for some channels."""

    section_id: str = Field(description="The section. `section_m` makes one only for a value or a defect.")
    channels: list[str] = Field(
        description=f"The channels measured over less than {LEAST_COVERAGE:.0%} of it."
    )
    coverage: float = Field(description="The share of its length that the thinnest of them covers.")


class RecordingReport(UploadReport):
    """An upload's report, in which a row is a sample, and one that no run could use counts as `empty`."""

    inspections: int = Field(description="The number of inspections stored: one for each section and run.")
    shift_m: float | None = Field(description=f"{_SHIFT} Of several runs, the longest one's.")
    recordings: list[Recording] = Field(description="One for each track and date in the file.")
    alignment: list[AlignedStretch] = Field(description=f"In order along each run, up to {MOST_LISTED:,}.")
    thin_sections: list[ThinSection] = Field(description=f"In order along each run, up to {MOST_LISTED:,}.")
    defects: list[Defect] = Field(description="Those that the upload saw, in order along the track.")
    cleared_defects: list[Defect] = Field(
        description="Those that it is the first to find under their limits."
    )

    def forget_ids(self, new_runs: Sequence[int]) -> None:
        """Those that a dry run was given will go to others."""
        for run in self.recordings:
            run.recording_id = None if run.recording_id in new_runs else run.recording_id
        for defect in (*self.defects, *self.cleared_defects):
            if all(sighting.recording_id in new_runs for sighting in defect.sightings):
                defect.defect_id = None
            for sighting in (defect, *defect.sightings):
                sighting.recording_id = None if sighting.recording_id in new_runs else sighting.recording_id
