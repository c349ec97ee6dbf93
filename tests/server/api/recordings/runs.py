"""Simulated runs as files, and what the service makes of them."""

import numpy as np
import polars as pl

from tests.core.geometry.tracks import rough_track, sections
from tests.server.calls import ok, walk

# The simulated track's zero lies at km 130.
ORIGIN = 130_000
AT = np.arange(400, 2600, 0.25)
BOUNDS = sections(600, 2400)
TRACK, OTHER_RAIL = rough_track(1), rough_track(2, 0.7)
DEFAULTS = {"track": "V1", "date": "2024-01-15", "band": "d1"}


def run_file(track=TRACK, shift=0.0, at=AT, **others):
    """The car writes `at` where it is truly at `at + shift`."""
    channels = {name: shape(at + shift) for name, shape in {"NL": track, **others}.items()}
    return pl.DataFrame({"position [m]": ORIGIN + at, **channels}).write_csv(float_precision=3).encode()


def register(client, **query):
    rows = "".join(
        f"S{at},V1,{(ORIGIN + a) / 1000},{(ORIGIN + b) / 1000}\n" for at, (a, b) in enumerate(BOUNDS)
    )
    ok(client.post("/sections", content="section,track,start km,end km\n" + rows, params=query))


def send(client, content, headers=None, **query):
    params = {name: value for name, value in (DEFAULTS | query).items() if value is not None}
    return client.post("/recordings", content=content, params=params, headers=headers)


def stored(client, date="2024-01-15", name="NL"):
    found = walk(client, "/inspections")
    return {row["section_id"]: row["values"].get(name) for row in found if row["date"].startswith(date)}


def truth(track=TRACK):
    return {f"S{at}": value for at, value in enumerate(track.within().deviations(BOUNDS))}
