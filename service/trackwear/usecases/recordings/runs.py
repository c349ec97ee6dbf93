"""One run's samples, made ready for alignment: spaced evenly, cleaned and filtered."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from trackwear.core.geometry.bands import D1, D2, Band, band_filter, long_wave_share
from trackwear.core.geometry.chainage import KM, Chainage
from trackwear.core.geometry.glitches import SHORTEST_STUCK, WIDEST_SPIKE, Glitches, without_glitches
from trackwear.core.geometry.signature import Signature, make_signature, short_waves
from trackwear.core.geometry.trace import Trace, make_trace
from trackwear.core.types import FloatArray
from trackwear.notices import Notice
from trackwear.store.recordings.runs import LimitsJson
from trackwear.tables import Table
from trackwear.tables.errors import listed, quote
from trackwear.tables.names import measure_key

BandName = Literal["d1", "d2", "none"]
BANDS: dict[BandName, Band] = {"d1": D1, "d2": D2}

_UNFILTERED_SHARE = 0.1
_SHOWN_PLACES = 5


@dataclass(frozen=True)
class Samples:
    """The rows of one track and time, in the file's order. `values` is (channels, rows), NaN where empty."""

    track: str
    time: int
    first_row: int
    channels: Sequence[str]
    post: FloatArray
    metres: FloatArray
    values: FloatArray


@dataclass(frozen=True)
class Run:
    """`trace` is filtered, and still on the car's own positions. `used` counts the rows that gave it a value."""

    track: str
    time: int
    first_row: int
    channels: Sequence[str]
    band: BandName
    chainage: Chainage
    trace: Trace
    signature: Signature
    used: int
    warnings: Sequence[Notice]

    @property
    def channel_keys(self) -> list[str]:
        return [measure_key(name) for name in self.channels]


@dataclass(frozen=True)
class RecordingFile:
    """A file's runs in order of time, with what the upload asks of their channels.

    `table` says how the file was read. `rows` and `times` include those of rows that made no run.
    """

    table: Table
    rows: int
    times: Sequence[int]
    runs: Sequence[Run]
    peaks: Sequence[str]
    limits: Mapping[str, LimitsJson]


def prepare_run(samples: Samples, band: BandName) -> Run:
    chainage = Chainage.of_run(samples.post, samples.metres)
    trace, used = make_trace(chainage.distance(samples.post, samples.metres), samples.values)
    trace, glitches = without_glitches(trace)
    warnings = _glitch_warnings(samples.channels, glitches, chainage)
    if band == "none":
        warnings += _unfiltered(samples.channels, trace)
    if left_out := len(samples.post) - used:
        message = (
            f"{left_out:,} of the samples were left out: the car stood, went over track again, "
            "or gave a stray position. The first pass counts."
        )
        warnings.append(Notice("samples_left_out", message))
    used = max(used - int(np.isnan(samples.values).all(axis=0).sum()), 0)
    track, time, first_row, channels = samples.track, samples.time, samples.first_row, samples.channels
    del samples  # The filter needs the room.
    if band == "d1":
        trace = band_filter(trace, D1)
    signature = make_signature(trace if band == "d1" else short_waves(trace))
    if band == "d2":
        trace = band_filter(trace, D2)
    return Run(track, time, first_row, channels, band, chainage, trace, signature, used, warnings)


def show_place(post: float, metres: float) -> str:
    """As in 130+063.25. Before the zero post, the metres count away from it."""
    if post < 0:
        return "-" + show_place(*divmod(-post * KM - metres, KM))
    return f"{post:.0f}+{metres:06.2f}".rstrip("0").rstrip(".")


def show_places(chainage: Chainage, distances: FloatArray) -> str:
    """The first few of some places, (n,), or of some stretches, (n, 2)."""
    shown = [
        " to ".join(map(show_place, *chainage.place(np.atleast_1d(ends).round(2))))
        for ends in distances[:_SHOWN_PLACES]
    ]
    return ", ".join(shown) + (
        f" and {len(distances) - len(shown):,} more" if len(distances) > len(shown) else ""
    )


def _glitch_warnings(
    channels: Sequence[str], glitches: Sequence[Glitches], chainage: Chainage
) -> list[Notice]:
    warnings = []
    for name, found in zip(channels, glitches, strict=True):
        if found.spikes.size:
            message = (
                f"{quote(name)} has spikes no wider than {WIDEST_SPIKE:g} m, which were taken for the sensor's "
                f"faults and bridged: at {show_places(chainage, found.spikes)}, as the file counts."
            )
            warnings.append(Notice("spikes_bridged", message))
        if found.stuck.size:
            message = (
                f"{quote(name)} keeps one value for {SHORTEST_STUCK:g} m or more, which was taken as not measured: "
                f"{show_places(chainage, found.stuck)}, as the file counts."
            )
            warnings.append(Notice("channel_stuck", message))
    return warnings


def _unfiltered(channels: Sequence[str], trace: Trace) -> list[Notice]:
    raw = [
        name
        for name, share in zip(channels, long_wave_share(trace), strict=True)
        if share > _UNFILTERED_SHARE
    ]
    message = (
        f"Waves longer than {D2.longest:g} m swell the values of {listed(raw)}. "
        "If the car has not filtered these channels, set `band` to d1 or d2."
    )
    return [Notice("looks_unfiltered", message)] if raw else []
