"""A simulated network refitted as a job: one worker against two, and other requests meanwhile."""

import hashlib
import itertools
import json
import time
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from datetime import datetime

import httpx
import numpy as np

from benchmarks.harness import Row, duration
from benchmarks.network import GROUP_SIZE, files_of
from tests.jobs.helpers import Worker, start_job, without_fit_ids
from tests.server.calls import LIMITS, get, ok, post, walk
from tests.support import POSTGRES_URL, Service, empty_database
from trackwear.core.statespace import Line, LineDesign, simulate_line

_REQUESTS_PER_SECOND = 20


def run(quick: bool) -> Iterator[Row]:
    sections = 10_000 if quick else 100_000
    line = simulate_line(LineDesign(sections=sections, inspections=30), seed=1)
    if POSTGRES_URL:
        yield two_workers(line, pairs=1 if quick else 3)
    for backend, name in (("sqlite", "SQLite"), ("postgresql", "PostgreSQL"))[: 2 if POSTGRES_URL else 1]:
        idle, busy = latencies(backend, line)
        for (how, kind), seconds in busy.items():
            during, otherwise = np.quantile(seconds, 0.99), np.quantile(idle[kind], 0.99)
            yield Row(
                f"99th percentile of {kind} during {how}, {name}",
                duration(during),
                f"no refit, {duration(otherwise)}",
                f"{during / otherwise:.1f} times its time",
                f"{len(seconds):,} requests, the slowest {duration(max(seconds))}",
            )


def two_workers(line: Line, pairs: int) -> Row:
    """The runs alternate, because a shared machine's speed drifts from one run to the next."""
    seconds, schedules = np.empty((pairs, 2)), []
    for pair, workers in itertools.product(range(pairs), (1, 2)):
        seconds[pair, workers - 1], schedule = timed_refit(line, workers)
        schedules.append(hashlib.sha256(json.dumps(schedule, sort_keys=True).encode()).digest())
    (one, two), same = seconds.mean(axis=0), len(set(schedules)) == 1
    each = ", ".join(f"{ratio:.2f}" for ratio in seconds[:, 0] / seconds[:, 1])
    return Row(
        f"network refit of {len(line.histories):,} sections × 30 by two workers, PostgreSQL",
        duration(two),
        f"one worker, {duration(one)}",
        f"{one / two:.2f} times faster (each pair: {each})",
        "identical schedules" if same else "SCHEDULES DIFFER",
    )


def load(client: httpx.Client, line: Line) -> None:
    readings, works = files_of(line)
    thresholds = dict(zip(LIMITS, line.design.thresholds, strict=True))
    for number, content in enumerate(readings):
        ok(client.put(f"/groups/line {number}", json={"thresholds": thresholds}))
        ok(client.post("/inspections", params={"group": f"line {number}"}, content=content))
    ok(client.post("/interventions", content=works))


def has_finished(client: httpx.Client, job_id: int) -> bool:
    job = get(client, f"/jobs/{job_id}")
    if job["finished_at"] and job["status"] != "succeeded":
        raise RuntimeError(job)
    return job["finished_at"] is not None


def timed_refit(line: Line, workers: int) -> tuple[float, dict[str, object]]:
    """From the request to the job's end. Each run has a new database, so that none reuses another's estimates."""
    with empty_database("postgresql") as url, Service(url, "--no-worker") as service, ExitStack() as stack:
        load(service.http, line)
        for worker in [stack.enter_context(Worker(url)) for _ in range(workers)]:
            worker.wait()
        job_id = start_job(service.http)
        while not has_finished(service.http, job_id):
            time.sleep(0.5)
        job = get(service.http, f"/jobs/{job_id}")
        taken = datetime.fromisoformat(job["finished_at"]) - datetime.fromisoformat(job["created_at"])
        return taken.total_seconds(), without_fit_ids(walk(service.http, "/schedule", limit=1000))


def latencies(backend: str, line: Line) -> tuple[dict[str, list[float]], dict[tuple[str, str], list[float]]]:
    """Without a refit, during one by the service's own worker, and during `POST /fit` of four of the groups."""
    with empty_database(backend) as url, Service(url) as service:
        client = service.http
        load(client, line)
        job_id = start_job(client)
        while not has_finished(client, job_id):
            time.sleep(0.5)
        traffic = _traffic(client, len(line.histories))
        idle, busy = defaultdict(list), defaultdict(list)
        for kind, seconds in itertools.islice(traffic, 300):
            idle[kind].append(seconds)
        # Another scale, so that the shared parameters are estimated again too.
        job_id = start_job(client, scale="linear")
        while not has_finished(client, job_id):
            for kind, seconds in itertools.islice(traffic, 10):
                busy["that refit", kind].append(seconds)
        groups = range(min(4, len(line.histories) // GROUP_SIZE))
        with ThreadPoolExecutor(1) as pool:
            fits = [
                pool.submit(post, client, "/fit", group=f"line {number}", scale="log") for number in groups
            ]
            while not fits[-1].done():
                kind, seconds = next(traffic)
                busy["`POST /fit`", kind].append(seconds)
        for fit in fits:
            fit.result()
        return idle, busy


def _traffic(client: httpx.Client, sections: int) -> Iterator[tuple[str, float]]:
    """One client's mixed requests, at random moments."""
    rng = np.random.default_rng(1)
    for number in itertools.count():
        section, group = f"s{rng.integers(sections)}", f"line {rng.integers(sections // GROUP_SIZE)}"
        time.sleep(rng.exponential(1 / _REQUESTS_PER_SECOND))
        start = time.perf_counter()
        match number % 5:
            case 0:
                get(client, f"/sections/{section}")
            case 1:
                post(client, "/next-intervention", section_id=section)
            case 2:
                get(client, "/schedule", group=group)
            case 3:
                ok(client.put(f"/sections/{section}", json={"external_id": f"asset {number}"}))
            case 4:
                moment = f"2023-01-01T00:00:00.{number:06}Z"
                reading = {"section_id": section, "date": moment, "values": {"NL": 1.0, "NT": 1.0}}
                post(client, "/inspections", inspections=[reading])
        yield "reads" if number % 5 < 3 else "small writes", time.perf_counter() - start
