"""How long a small write waits while a network's file is uploaded, and whether the change feed misses anything.

One client writes without a pause, and another follows the feed. The baseline is the same writes with no upload.
"""

import itertools
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx
import polars as pl

from benchmarks.harness import Row, duration
from benchmarks.ingest import simulate, write_csv
from tests.server.calls import day, get, put_section, upload
from tests.support import POSTGRES_URL, Service, empty_database


def run(quick: bool) -> Iterator[Row]:
    if not POSTGRES_URL:
        return
    rows = simulate(10_000 if quick else 100_000)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "inspections.csv"
        write_csv(rows, path)
        ids = pl.read_csv(path, columns=["section"])["section"].unique(maintain_order=True).to_list()
        yield measure(f"{rows.height:,} rows make new sections; the writes are elsewhere", path, ids, False)
        yield measure("the sections are registered, and the writes are to two of them", path, ids, True)
        places = pl.scan_csv(path).join(_register(ids).lazy(), "section").drop("section")
        places.sink_csv(path.with_stem("places"))
        yield measure("the same, and the file gives places for ids", path.with_stem("places"), ids, True)


def _register(ids: list[str]) -> pl.DataFrame:
    """Tracks of 1,000 sections, each 200 m long."""
    at = pl.int_range(pl.len())
    place = {"track": pl.format("T{}", at // 1000), "start km": at % 1000 / 5, "end km": (at % 1000 + 1) / 5}
    return pl.DataFrame({"section": ids}).with_columns(**place)


class Writer:
    """In turn a section's setting, one reading, and a group's setting."""

    def __init__(self, http: httpx.Client, sections: list[str]) -> None:
        self._http, self._sections, self._turns = http, sections, itertools.count()

    def timed(self) -> float:
        turn, start = next(self._turns), time.perf_counter()
        epsilon = 0.01 + turn % 7 / 100
        if turn % 3 == 0:
            put_section(self._http, self._sections[0], epsilon=epsilon)
        elif turn % 3 == 1:
            upload(self._http, self._sections[1], [{"date": day(turn), "values": {"NL": 0.5, "NT": 0.4}}])
        else:
            self._http.put("/groups/other", json={"epsilon": epsilon}).raise_for_status()
        return time.perf_counter() - start


class Follower:
    def __init__(self, http: httpx.Client) -> None:
        self._http, self._place = http, {}
        self.groups: dict[str, str | None] = {}

    def catch_up(self) -> None:
        while True:
            page = get(self._http, "/schedule/changes", limit=1000, **self._place)
            self._place = {"cursor": page["resume_cursor"]}
            self.groups.update((item["section_id"], item["group"]) for item in page["items"])
            if not page["next_cursor"]:
                return


def measure(work: str, path: Path, ids: list[str], is_registered: bool) -> Row:
    with (
        empty_database("postgresql") as url,
        Service(url, "--no-worker") as service,
        path.open("rb") as file,
        ThreadPoolExecutor(2) as pool,
    ):
        http = service.http
        if is_registered:
            http.post("/sections", content=_register(ids).write_csv()).raise_for_status()
        writer, follower = Writer(http, ids[:2] if is_registered else ["A", "B"]), Follower(http)
        follower.catch_up()
        idle = [writer.timed() for _ in range(60)][3:]

        def follow() -> None:
            while not large.done():
                follower.catch_up()
                time.sleep(0.5)

        start = time.perf_counter()
        large = pool.submit(http.post, "/inspections?group=network", content=file)
        following, busy = pool.submit(follow), []
        while not large.done():
            busy.append(writer.timed())
        seconds = time.perf_counter() - start
        large.result().raise_for_status()
        following.result()
        follower.catch_up()
        missed = sum(follower.groups.get(name) != "network" for name in ids)
        restarts = service.log.count("starts again")
    return Row(
        work,
        f"longest of {len(busy)} writes: {duration(max(busy))}",
        f"with no upload, {duration(max(idle))}; the upload, {duration(seconds)}, restarts: {restarts}",
        f"{max(busy) / seconds:.1%} of the upload's time",
        f"the feed missed {missed} sections",
    )
