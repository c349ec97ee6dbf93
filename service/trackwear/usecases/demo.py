"""A simulated railway, stored, fitted and planned as a user's own would be, in a database that is thrown away."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path

import numpy as np

from trackwear.core.statespace import Line, LineDesign, safe_time, simulate_line
from trackwear.core.types import FloatArray, IntArray
from trackwear.scratch import scratch_folder
from trackwear.store.connection.database import Database
from trackwear.store.connection.migrate import migrate
from trackwear.tables import ReadOptions
from trackwear.usecases.decisions.fitted_sections import DEFAULT_EPSILON
from trackwear.usecases.fitting.groups import publish_group_fit, staged_group_fit
from trackwear.usecases.fitting.options import Options
from trackwear.usecases.history.inspections import read_inspections
from trackwear.usecases.history.interventions import import_interventions, read_interventions
from trackwear.usecases.history.readings import import_inspections
from trackwear.usecases.history.upload import UploadOptions
from trackwear.usecases.network.settings import put_group, put_section
from trackwear.usecases.tamping.planning import make_plan
from trackwear.usecases.tamping.request import Machine, PlanPrices, PlanRequest, Possession
from trackwear.usecases.times import day_number, day_of, today

_INDICATORS = ("NL", "NT")
_SECTION_METRES = 200
# Soft ground and poor drainage reach over about this many sections.
_CLUSTER_SECTIONS = 4
# Few enough that the search adds little to the start.
_PLAN_WEEKS = 17
# The standard deviation of the share by which a whole run reads high or low.
_RUN_ERROR = 0.02
# One section in so many is ground between two runs, which leaves its geometry as it is.
_GROUND_EVERY = 5
# A wet spot adds so many millimetres to each of a section's last runs.
_WET_SPOT = (0.2, 0.4, 0.6, 0.8)


@dataclass(frozen=True)
class _DemoGroup:
    id: str
    tracks: tuple[str, ...]
    sections_per_track: int
    thresholds: tuple[float, float]
    days_between_runs: int
    days_since_last_run: int
    seed: int
    # Newly laid at the end of each track, and not yet inspected.
    new_sections: int = 0

    @property
    def design(self) -> LineDesign:
        return LineDesign(
            sections=len(self.tracks) * self.sections_per_track,
            inspections=24,
            gaps=(self.days_between_runs, self.days_between_runs),
            shapes=(0.04, 0.032),
            rates=(17.0, 20.0),
            thresholds=self.thresholds,
            noise=0.03,
            wild_rate=0.002,
            trigger=0.95,
            restored=(0.35, 0.5),
            unrecorded=0.15,
        )


_GROUPS = (
    _DemoGroup(
        "Simulated main line",
        ("SIM/V1", "SIM/V2"),
        sections_per_track=125,
        thresholds=(2.0, 1.6),
        days_between_runs=28,
        days_since_last_run=20,
        seed=1,
    ),
    _DemoGroup(
        "Simulated branch line",
        ("SIM/B1",),
        sections_per_track=57,
        thresholds=(2.4, 1.9),
        days_between_runs=42,
        days_since_last_run=30,
        seed=2,
        new_sections=3,
    ),
)


@contextmanager
def demo_database() -> Iterator[Database]:
    with (
        scratch_folder() as folder,
        closing(Database(f"sqlite:///{folder / 'demo.db'}")) as db,
    ):
        migrate(db)
        for group in _GROUPS:
            line = simulate_line(group.design, group.seed)
            ids = _lay_sections(db, group)
            _upload(db, group, line, [ids[place] for place in _places(group, line)], folder / "upload.csv")
            with staged_group_fit(db, group.id, Options()) as fit_key, db.write() as tx:
                publish_group_fit(tx, fit_key)
        make_plan(db, _plan_request(_GROUPS[1]))
        yield db


def _lay_sections(db: Database, group: _DemoGroup) -> list[str]:
    """Returns the ids of those that have been inspected, track after track."""
    inspected = []
    with db.write() as tx:
        put_group(tx, group.id, {"thresholds": dict(zip(_INDICATORS, group.thresholds, strict=True))})
        for track in group.tracks:
            for number in range(group.sections_per_track + group.new_sections):
                start = number * _SECTION_METRES
                section_id = f"{track} km {start // 1000}+{start % 1000:03}"
                kilometres = {"start_km": start / 1000, "end_km": (start + _SECTION_METRES) / 1000}
                put_section(tx, section_id, {"group": group.id, "track": track, **kilometres})
                if number < group.sections_per_track:
                    inspected.append(section_id)
    return inspected


def _plan_request(group: _DemoGroup) -> PlanRequest:
    """Each Tuesday night is on offer: on the whole of the group's first track, then on either end of it."""
    length_km = group.sections_per_track * _SECTION_METRES / 1000
    stretches = [(0, length_km), (0, round(0.6 * length_km)), (round(0.4 * length_km), length_km)]
    first_night = today() + timedelta((1 - today().weekday()) % 7)
    possessions = [
        Possession(
            possession_id=f"SIM-{week + 1:02}",
            track=group.tracks[0],
            date=first_night + timedelta(weeks=week),
            start_km=stretches[week % 3][0],
            end_km=stretches[week % 3][1],
            minutes=210,
        )
        for week in range(_PLAN_WEEKS)
    ]
    tamper = Machine(work_m_per_hour=1000, travel_km_per_hour=30, setup_minutes=30, run_minutes=10)
    return PlanRequest(
        end_date=today() + timedelta(weeks=_PLAN_WEEKS),
        group=group.id,
        possessions=possessions,
        machines={"SIM-T1": tamper},
        costs=PlanPrices(shift=10_000, run=400, metre=10, late_day=300),
    )


def _places(group: _DemoGroup, line: Line) -> IntArray:
    """Where each simulated section lies: the sooner it is truly due, the worse its ground."""
    rng = np.random.default_rng(group.seed)
    window = np.hanning(2 * _CLUSTER_SECTIONS + 1)
    ground = np.convolve(rng.standard_normal(group.sections_per_track + len(window) - 1), window, "valid")
    # Parallel tracks share their ground, but for chance.
    quality = ground / ground.std() + 0.35 * rng.standard_normal((len(group.tracks), len(ground)))
    days_left = safe_time(line.truth, np.array(group.thresholds), DEFAULT_EPSILON)
    places = np.empty(len(days_left), dtype=np.int64)
    places[np.argsort(days_left.round(3), kind="stable")] = np.argsort(quality, axis=None)
    return places


def _readings(group: _DemoGroup, line: Line) -> FloatArray:
    """With an error for each run, and a wet spot in the lowest section of those not lately tamped."""
    values = line.histories.values.reshape(*line.days.shape, -1).copy()
    rose = (np.diff(values[:, -3 * len(_WET_SPOT) :, 0]) > -0.1).all(axis=1)
    values[np.where(rose, values[:, -1, 0], np.inf).argmin(), -len(_WET_SPOT) :] += np.outer(
        _WET_SPOT, [1, 0.7]
    )
    errors = np.random.default_rng(group.seed).normal(0, _RUN_ERROR, (values.shape[1], 1))
    return np.asarray((values * (1 + errors)).reshape(-1, len(_INDICATORS)).round(2))


def _upload(db: Database, group: _DemoGroup, line: Line, ids: Sequence[str], path: Path) -> None:
    histories = line.histories
    first_day = day_number(today()) - group.days_since_last_run - int(histories.times.max())

    def rows(
        offsets: IntArray, days: Iterable[float], cells: Iterable[Sequence[object]]
    ) -> list[list[object]]:
        owners = np.repeat(ids, np.diff(offsets))
        return [
            [owner, day_of(first_day + int(day)), *rest]
            for owner, day, rest in zip(owners, days, cells, strict=True)
        ]

    _write(path, _INDICATORS, rows(histories.offsets, histories.times, _readings(group, line).tolist()))
    inspections = read_inspections(path, ReadOptions())
    works = histories.intervention_times
    ground_on = day_of(first_day + int(histories.times.max()) - 3 * group.days_between_runs // 2)
    grinding = [[section_id, ground_on, "rail grinding"] for section_id in ids[::_GROUND_EVERY]]
    tamping = rows(histories.intervention_offsets, works, [["tamping"]] * len(works))
    _write(path, ["kind"], [*tamping, *grinding])
    interventions = read_interventions(path, ReadOptions())
    with db.write() as tx:
        import_inspections(tx, inspections, UploadOptions())
        import_interventions(tx, interventions, UploadOptions())


def _write(path: Path, columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([["section", "date", *columns], *rows])
