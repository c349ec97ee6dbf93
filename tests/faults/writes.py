"""The kinds of write that a fleet makes, all of simulated data.

Each keeps a list of what its answers `acknowledged`, and reads back what is `stored` in the same terms. An upload that
ran twice would report its rows as unchanged, so that they are stored without having been acknowledged.
"""

import polars as pl
import sqlalchemy as sa

from tests.jobs.helpers import finished
from tests.server.api.recordings import runs
from tests.server.api.tamping.lines import inline
from tests.server.calls import LIMITS, day, get, increments, inspections, walk
from trackwear.store.schema.history import readings
from trackwear.store.schema.network import sections

SECTIONS = ["A", "B", "C", "D"]
_FIRST_VISITS = 8
_MOST_VISITS = 5000


class Kind:
    def __init__(self):
        self.acknowledged = []

    def prepare(self, fleet):
        """Before the clients start."""


class Inspections(Kind):
    """One more visit to each of `SECTIONS`, which form the group `line`."""

    def prepare(self, fleet):
        self._histories = {
            name: inspections(count=_MOST_VISITS, seed=seed, noise=0.005)
            for seed, name in enumerate(SECTIONS)
        }
        fleet.send("PUT", "/groups/line", json={"thresholds": dict.fromkeys(LIMITS, 1000)})
        self._upload(fleet, range(_FIRST_VISITS))

    def write(self, fleet, number):
        self._upload(fleet, [_FIRST_VISITS + number])
        assert len(fleet.send("GET", "/schedule", params={"group": "line"})["items"]) == len(SECTIONS)

    def stored(self, http, _db):
        return map(self._told, walk(http, "/inspections", group="line", limit=1000))

    def _upload(self, fleet, visits):
        rows = [{"section_id": name, **self._histories[name][at]} for name in SECTIONS for at in visits]
        report = fleet.write("/inspections", params={"group": "line"}, json={"inspections": rows})
        self.acknowledged += map(self._told, rows[: report["stored"]])

    @staticmethod
    def _told(row):
        return row["section_id"], row["date"][:10], row["values"]["NL"], row["values"]["NT"]


class Fits(Kind):
    """Of the group that `Inspections` fills, of one of its sections, and from increments."""

    def prepare(self, fleet):
        self.write(fleet, 0)

    def write(self, fleet, number):
        section = SECTIONS[number % len(SECTIONS)]
        request = {"section_id": section, "method": "moments", "increments": increments(seed=number)}
        request = (
            {"group": "line"} if number % 8 == 0 else {"section_id": section} if number % 3 == 0 else request
        )
        self.acknowledged.append(fleet.write("/fit", json=request)["fit_id"])
        assert fleet.send("POST", "/next-intervention", json={"section_id": section})["fit_id"]

    def stored(self, http, _db):
        fits = {fit["fit_id"] for name in SECTIONS for fit in walk(http, "/fits", section_id=name)}
        return fits | {item["fit_id"] for item in walk(http, "/schedule", group="line")}


class LargeUploads(Kind):
    """Long enough for other writes to pass them on PostgreSQL."""

    SECTIONS, DAYS, EVERY = 2000, 5, 4

    def write(self, fleet, number):
        if number % self.EVERY == 0:
            ids = pl.DataFrame({"section": [f"large-{at}" for at in range(self.SECTIONS)]})
            days = pl.DataFrame({"date": [day(number * self.DAYS + at) for at in range(self.DAYS)]})
            rows = ids.join(days, how="cross").with_columns(NL=0.3 + pl.int_range(pl.len()) % 97 / 1000)
            report = fleet.write("/inspections", content=rows.write_csv(float_precision=3))
            self.acknowledged.append((report["upload_id"], rows.height))

    def stored(self, _http, db):
        query = sa.select(readings.c.upload_key, sa.func.count()).group_by(readings.c.upload_key)
        large = sa.select(sections.c.key).where(sections.c.id.startswith("large-"))
        with db.read() as connection:
            return [tuple(row) for row in connection.execute(query.where(readings.c.section_key.in_(large)))]


class Recordings(Kind):
    """A run a day over one track, with one defect. Each gives a run, a value for each section, and a sighting."""

    TRACK = type(runs.TRACK)(runs.TRACK.height / 3).with_dips({1530: -12})

    def prepare(self, fleet):
        runs.register(fleet.http, group="recorded")

    def write(self, fleet, number):
        query = runs.DEFAULTS | {"date": day(number), "defect_limits": "NL=6/10/16"}
        report = fleet.write("/recordings", params=query, content=runs.run_file(self.TRACK, number % 21 - 10))
        (run,), (_defect,) = report["recordings"], report["defects"]
        self.acknowledged += [("run", day(number), run["recording_id"]), ("sighting", day(number))]
        self.acknowledged += [(f"S{at}", day(number)) for at in range(report["inspections"])]

    def stored(self, http, _db):
        for run in walk(http, "/recordings"):
            yield "run", run["date"][:10], run["recording_id"]
        for row in walk(http, "/inspections", group="recorded", limit=1000):
            yield row["section_id"], row["date"][:10]
        for defect in walk(http, "/defects", status="all"):
            yield from (("sighting", sighting["date"][:10]) for sighting in defect["sightings"])


class Plans(Kind):
    """The same request gives the same plan, so one that is left to a job is known beforehand too."""

    REQUEST = inline([100, 500, 110, 210, 220], [95, 200])

    def prepare(self, fleet):
        plan = fleet.write("/plans", json=self.REQUEST)
        self._content = self._told(plan)
        self.acknowledged.append((plan["plan_id"], self._content))

    def write(self, fleet, number):
        plan = fleet.write("/plans", json=self.REQUEST | {"background": number % 4 == 0})
        self.acknowledged.append((plan["plan_id"], self._content))

    def stored(self, http, _db):
        for plan in walk(http, "/plans"):
            if plan["job_id"]:
                finished(http, plan["job_id"])
            yield plan["plan_id"], self._told(get(http, f"/plans/{plan['plan_id']}"))

    @staticmethod
    def _told(plan):
        return str([plan["status"], plan["cost"], plan["shifts"]])


class Refits(Kind):
    """Jobs, each of which must succeed and publish one fit of a group that nothing else fits."""

    EVERY = 4

    def prepare(self, fleet):
        fleet.send("PUT", "/groups/refitted", json={"thresholds": LIMITS})
        rows = [
            {"section_id": f"R{at}", **row} for at in range(4) for row in inspections(seed=at, noise=0.005)
        ]
        fleet.write("/inspections", params={"group": "refitted"}, json={"inspections": rows})

    def write(self, fleet, number):
        if number % self.EVERY == 0:
            job = fleet.write("/jobs", json={"groups": ["refitted"]})
            self.acknowledged += [(job["job_id"], "succeeded"), "a fit"]

    def stored(self, http, _db):
        for job in walk(http, "/jobs"):
            yield job["job_id"], finished(http, job["job_id"])["status"]
        yield from ("a fit" for _ in walk(http, "/fits", group="refitted"))
