"""A simulated national network over HTTP: import, `auto` fit and schedule, then single requests and a new run."""

import http.client
import json
import statistics
import time
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import product

import numpy as np
import polars as pl

from benchmarks.harness import Row, duration
from benchmarks.memory import memory_in_use, peak_memory
from tests.server.calls import LIMITS, PARIS_LYON, get, ok, post, walk
from tests.support import POSTGRES_URL, Service, empty_database
from trackwear.core.statespace import (
    Line,
    LineDesign,
    Present,
    Visits,
    assess,
    fit_population,
    safe_time,
    simulate_line,
)

GROUP_SIZE = 5000
EPSILON = 0.05
_FIRST_DAY = 18_000
_PEER_SECTIONS = 300


@dataclass(frozen=True)
class Measured:
    stages: dict[str, float]
    peer: "Peer"
    night: dict[str, float]
    taus: np.ndarray
    peak_bytes: int | None
    most_in_use: int
    page: float
    home: float
    after_new_data: float
    latency: dict[str, float]

    @property
    def seconds(self) -> float:
        return sum(self.stages.values())


def run(quick: bool) -> Iterator[Row]:
    sections = 10_000 if quick else 100_000
    large, small = (
        simulate_line(LineDesign(sections=n, inspections=30), seed=1) for n in (sections, sections // 10)
    )
    _compile_once()
    for backend in ["sqlite", "postgresql"] if POSTGRES_URL else ["sqlite"]:
        name = "SQLite" if backend == "sqlite" else "PostgreSQL"
        ours, tenth = measure(backend, large), measure(backend, small)
        speedup = ours.peer.seconds * sections / ours.seconds
        yield Row(
            f"import, `auto` fit and schedule of {sections:,} sections × 30, {name}",
            _in_stages(ours.stages),
            f"SurPyval, {duration(ours.peer.seconds)} a section",
            f"{speedup:.1f} times faster",
            f"{accuracy(large, ours.taus)}; SurPyval {ours.peer.accuracy}",
        )
        yield Row(
            f"one new run over every section, from upload to a current schedule, {name}",
            _in_stages(ours.night),
            f"the first load, {duration(ours.seconds)}",
            f"{sum(ours.night.values()) / ours.seconds:.2f} of its time",
        )
        if ours.peak_bytes is not None:
            peaks = f"the sum of its processes' peaks, {ours.peak_bytes / 1e6:.0f} MB"
            yield Row(f"the most memory in use, {name}", f"{ours.most_in_use / 1e6:.0f} MB", peaks)
        fewer = f"{sections // 10:,} sections"
        yield _against(f"ten times the sections, {name}", ours.seconds, fewer, tenth.seconds)
        yield _against(f"a page of 100 from mid-schedule, {name}", ours.page, fewer, tenth.page)
        yield _against(
            f"one new reading, then a page, {name}", ours.after_new_data, fewer, tenth.after_new_data
        )
        yield _against(f"the planner's page, {name}", ours.home, fewer, tenth.home)
        health = ours.latency["health"]
        for kind, seconds in list(ours.latency.items())[1:]:
            yield _against(f"`/next-intervention`, {kind}, {name}", seconds, "`/healthz`", health)


def _compile_once() -> None:
    """Only an installation's first fit compiles the filter, so that is not to count."""
    line = simulate_line(LineDesign(sections=20, inspections=10), seed=1)
    safe_time(assess(fit_population(line.histories), line.histories), line.design.thresholds, EPSILON)


def _in_stages(stages: dict[str, float]) -> str:
    each = ", ".join(f"{stage} {duration(seconds)}" for stage, seconds in stages.items())
    return f"{duration(sum(stages.values()))} ({each})"


def _against(work: str, ours: float, baseline: str, seconds: float) -> Row:
    return Row(
        work, duration(ours), f"{baseline}, {duration(seconds)}", f"{ours / seconds:.1f} times its time"
    )


def accuracy(line: Line, taus: np.ndarray) -> str:
    outcome = line.score(taus, EPSILON)
    return f"true risk {outcome.risk:.1%}, {outcome.days:.2f} of the usable days"


class Peer:
    """SurPyval's work for a section: a fit and a quantile for each indicator, and nothing else.

    It can't take a fall, so it is given each section's rises, added up beforehand. It works in turns between our
    requests, so that both meet the machine at the same speed.
    """

    def __init__(self, turns: int) -> None:
        self._line = simulate_line(LineDesign(sections=_PEER_SECTIONS, inspections=30), seed=1)
        self._steps = Visits.of(self._line.histories).increments()
        self._margins = self._line.design.thresholds - Present.of(self._line.histories).standing
        self._turns = iter(np.array_split(np.arange(_PEER_SECTIONS), turns))
        self._taus = np.zeros(self._margins.shape)
        self.seconds = 0.0  # for one section, once it has had all its turns

    @property
    def accuracy(self) -> str:
        return accuracy(self._line, self._taus.min(axis=1))

    def take_turn(self) -> None:
        from surpyval.degradation import GammaProcess

        steps = self._steps
        for section, indicator in product(next(self._turns), range(self._margins.shape[1])):
            used = (steps.section == section) & (steps.increments[:, indicator] > 0)
            days, wear = (
                np.append(0, part[used].cumsum())
                for part in (steps.durations, steps.increments[:, indicator])
            )
            unit, margin = np.zeros(len(days)), self._margins[section, indicator]
            start = time.perf_counter()
            with warnings.catch_warnings(action="ignore"):
                tau = GammaProcess.fit(days, wear, unit, threshold=max(margin, 1e-3)).qf(EPSILON)
            self.seconds += (time.perf_counter() - start) / _PEER_SECTIONS
            self._taus[section, indicator] = np.squeeze(tau) if margin > 0 else 0


def measure(backend: str, line: Line) -> Measured:
    count = len(line.histories)
    groups = [f"line {number}" for number in range(-(-count // GROUP_SIZE))]
    readings, works = files_of(line)
    stages: dict[str, float] = defaultdict(float)
    peer = Peer(turns=len(groups))

    @contextmanager
    def timed(stage: str) -> Iterator[None]:
        start = time.perf_counter()
        yield
        stages[stage] += time.perf_counter() - start

    with (
        empty_database(backend) as url,
        Service(url) as service,
        memory_in_use(service.process.pid) as in_use,
    ):
        client, thresholds = service.http, dict(zip(LIMITS, line.design.thresholds, strict=True))
        for group, content in zip(groups, readings, strict=True):
            with timed("import"):
                ok(client.put(f"/groups/{group}", json={"thresholds": thresholds}))
                ok(client.post("/inspections", params={"group": group}, content=content))
        with timed("import"):
            ok(client.post("/interventions", content=works))
        for group in groups:
            with timed("fit"):
                post(client, "/fit", group=group)
            peer.take_turn()
        with timed("schedule"):
            items = walk(client, "/schedule", limit=1000)

        taus = np.full(count, np.nan)
        taus[[int(item["section_id"][1:]) for item in items]] = [item["tau"] for item in items]
        middle = get(client, "/schedule", due_from=items[count // 2]["due_date"])["next_cursor"]
        page = _median(lambda _: get(client, "/schedule", cursor=middle), 100)
        home = _median(lambda _: client.get("/").raise_for_status(), 5)
        latency = _latencies(service, count)
        night = _night(service, readings)

        def new_reading(number: int) -> None:
            reading = {"section_id": f"s{number}", "date": "2023-01-01", "values": {"NL": 1.0, "NT": 1.0}}
            post(client, "/inspections", inspections=[reading])
            get(client, "/schedule")

        return Measured(
            stages,
            peer,
            night,
            taus,
            peak_memory(service.process.pid),
            max(in_use),
            page,
            home,
            _median(new_reading, 20),
            latency,
        )


def _night(service: Service, readings: list[bytes]) -> dict[str, float]:
    """A page of the schedule comes only once every due date is current. The rest is read afterwards, as a check."""
    rows = pl.concat(pl.read_csv(content, try_parse_dates=True) for content in readings)
    night = rows.select(pl.max("date") + pl.duration(days=30)).item()
    run = rows.group_by("section", maintain_order=True).last().with_columns(date=night)
    content = run.with_columns(pl.col(*LIMITS) + 0.03).write_csv(float_precision=2)
    marks = [time.perf_counter()]
    ok(service.http.post("/inspections", content=content))
    marks.append(time.perf_counter())
    get(service.http, "/schedule")
    marks.append(time.perf_counter())
    schedule = pl.read_csv(
        service.http.get("/schedule", params={"format": "csv"}).content, infer_schema=False
    )
    if schedule["state_date"].str.starts_with(str(night)).sum() != run.height:
        raise RuntimeError("Some due dates do not count from the new run.")
    return dict(zip(("upload", "due dates"), np.diff(marks), strict=True))


def files_of(line: Line) -> tuple[list[bytes], bytes]:
    """An inspection file for each group, and one intervention file."""
    histories = line.histories

    def table(offsets: np.ndarray, days: np.ndarray, **values: np.ndarray) -> pl.DataFrame:
        owner = np.repeat(np.arange(len(histories)), np.diff(offsets))
        frame = pl.DataFrame({"section": owner, "date": (days + _FIRST_DAY).astype(np.int32), **values})
        return frame.with_columns(pl.format("s{}", "section").alias("section"), pl.col("date").cast(pl.Date))

    readings = table(histories.offsets, histories.times, NL=histories.values[:, 0], NT=histories.values[:, 1])
    parts = readings.iter_slices(GROUP_SIZE * line.design.inspections)
    works = table(histories.intervention_offsets, histories.intervention_times)
    return [part.write_csv(float_precision=2).encode() for part in parts], works.write_csv().encode()


def _latencies(service: Service, sections: int) -> dict[str, float]:
    """Medians over one kept-alive connection of the standard library's client, which adds least to each."""
    rng = np.random.default_rng(1)
    bodies: dict[str, Callable[[], dict[str, object] | None]] = {
        "health": lambda: None,
        "inline": lambda: {
            "model": PARIS_LYON,
            "thresholds": LIMITS,
            "state": {"NL": rng.uniform(0.2, 0.7), "NT": 0.4},
        },
        "stored section": lambda: {"section_id": f"s{rng.integers(sections)}"},
        "one stored section, varying ε": lambda: {"section_id": "s1", "epsilon": rng.uniform(0.01, 0.1)},
        "stored section, another ε, first asked": lambda: {
            "section_id": f"s{rng.integers(sections)}",
            "epsilon": 0.02,
        },
    }
    connection = http.client.HTTPConnection("127.0.0.1", service.port)
    times: dict[str, list[float]] = {kind: [] for kind in bodies}
    for _ in range(5):
        for kind, make in bodies.items():
            for _ in range(60):
                body = make()
                request = (
                    ("POST", "/next-intervention", json.dumps(body).encode()) if body else ("GET", "/healthz")
                )
                start = time.perf_counter()
                connection.request(*request, headers={"Content-Type": "application/json"})
                response = connection.getresponse()
                text = response.read()
                times[kind].append(time.perf_counter() - start)
                if response.status != 200:
                    raise RuntimeError(text)
    connection.close()
    return {kind: statistics.median(seconds) for kind, seconds in times.items()}


def _median(work: Callable[[int], object], repeats: int) -> float:
    times = []
    for number in range(repeats):
        start = time.perf_counter()
        work(number)
        times.append(time.perf_counter() - start)
    return statistics.median(times)
