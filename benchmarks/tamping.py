"""Tamping plans over HTTP: their cost against HiGHS's proven bound, and their time and memory on a network."""

import time
from collections.abc import Iterator
from datetime import date, timedelta
from typing import Any, NamedTuple

import numpy as np

from benchmarks.harness import Row, duration
from benchmarks.memory import peak_memory
from benchmarks.tamping_bound import solve
from tests.support import Service, empty_database

START = date(2027, 1, 4)
POSSESSION_SECTIONS = 50
SOLVER_SECONDS = 120


class Design(NamedTuple):
    tracks: int
    sections_per_track: int
    nights_per_track: int
    machines: int

    def __str__(self) -> str:
        sections, possessions = (self.tracks * n for n in (self.sections_per_track, self.nights_per_track))
        return f"{sections:,} sections, {possessions:,} possessions"


LINES = [Design(1, 80, 14, 1), Design(3, 60, 10, 1), Design(1, 300, 45, 1), Design(10, 100, 15, 10)]
NETWORK, TENTH = Design(50, 400, 60, 20), Design(5, 400, 60, 2)


def simulate(design: Design, seed: int = 1) -> dict[str, Any]:
    """A year's request. Neighbours are at like points of their cycles, none of which is shorter than the year."""
    rng, count = np.random.default_rng(seed), design.sections_per_track
    sections, possessions = [], []
    for number in range(design.tracks):
        track = f"V{number}"
        left = (np.cumsum(rng.normal(0, 0.12, count)) + rng.random()) % 1
        cycles = rng.integers(450, 1600, count)
        sections += [
            {"section_id": f"{track}/{i}", "track": track, "start_km": i / 5, "end_km": (i + 1) / 5}
            | {"due_date": str(START + timedelta(int(due))), "cycle_days": int(cycle)}
            for i, (due, cycle) in enumerate(zip(left * cycles - 10, cycles, strict=True))
        ]
        for night in rng.choice(np.arange(1, 364, 3), design.nights_per_track, replace=False).tolist():
            first = int(
                np.clip(rng.integers(count) - POSSESSION_SECTIONS // 2, 0, count - POSSESSION_SECTIONS)
            )
            possessions.append(
                {"possession_id": f"{track}/{night}", "track": track, "date": str(START + timedelta(night))}
                | {"start_km": first / 5, "end_km": (first + POSSESSION_SECTIONS) / 5}
                | {"minutes": 30 * int(rng.integers(7, 13)), "machine": f"T{number % design.machines}"}
            )
    tamper = {"work_m_per_hour": 1000, "travel_km_per_hour": 25, "setup_minutes": 30, "run_minutes": 12}
    return {
        "start_date": str(START),
        "end_date": str(START + timedelta(364)),
        "sections": sections,
        "possessions": possessions,
        "machines": {f"T{number}": tamper for number in range(design.machines)},
        "costs": {"shift": 10_000, "run": 400, "metre": 10, "late_day": 100},
        "background": False,
    }


def planned(service: Service, request: dict[str, Any]) -> tuple[float, float]:
    """The plan's cost, and the seconds that it took."""
    start = time.perf_counter()
    plan = service.http.post("/plans", json=request).raise_for_status().json()
    return plan["cost"]["total"], time.perf_counter() - start


def run(quick: bool) -> Iterator[Row]:
    with empty_database("sqlite") as url, Service(url, "--no-worker") as service:
        # This one waits for the compiler.
        planned(service, simulate(Design(1, POSSESSION_SECTIONS, 2, 1)))
        for design in LINES[:1] if quick else LINES:
            request = simulate(design)
            cost, seconds = planned(service, request)
            start = time.perf_counter()
            best, bound = solve(request, SOLVER_SECONDS)
            theirs = time.perf_counter() - start
            yield Row(
                work=f"a plan for {design}",
                ours=duration(seconds),
                baseline=f"HiGHS, {duration(theirs)}",
                ratio=f"{theirs / seconds:.1f}×",
                accuracy=f"{cost / best:.4f} of its best plan's cost, and {cost / bound:.4f} of its lower bound",
            )
        _, tenth = planned(service, simulate(TENTH))
        yield Row(f"a plan for {TENTH}", duration(tenth))
        if not quick:
            _, whole = planned(service, simulate(NETWORK))
            yield Row(
                f"a plan for {NETWORK}", duration(whole), "a tenth of it", f"{whole / tenth:.1f}× its time"
            )
        if (peak := peak_memory(service.process.pid)) is not None:
            yield Row("the service's peak memory", f"{peak / 1e6:.0f} MB")
