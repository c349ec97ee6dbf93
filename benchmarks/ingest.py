"""A simulated network's CSV file uploaded over HTTP, beside the database's own bulk load of the same rows.

The bulk load gets every advantage: its rows are already parsed, in memory, and in the order of the key.
The file has them in the order of their dates, as recording runs bring them.
"""

import tempfile
import time
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import polars as pl

from benchmarks.harness import Row, duration
from benchmarks.memory import peak_memory
from tests.support import POSTGRES_URL, Service, empty_database
from trackwear.store.connection.database import Database
from trackwear.store.connection.migrate import migrate
from trackwear.usecases.times import MICROSECONDS_PER_DAY

INSPECTIONS = 30
_COLUMNS = "section_key, time, run, upload_key, value_0, value_1"
# Whole numbers, so that the sums are exact and don't depend on the order of the rows.
_CHECKSUM = f"""
    SELECT count(*), sum(CAST(round(1000 * value_0) AS bigint) * section_key),
        sum(CAST(round(1000 * value_1) AS bigint) * (time / {MICROSECONDS_PER_DAY}))
    FROM readings"""


@dataclass(frozen=True)
class Imported:
    seconds: float
    seconds_again: float
    peak_bytes: int | None
    checksum: tuple[int, ...]


def run(quick: bool) -> Iterator[Row]:
    sections = 10_000 if quick else 100_000
    large, small = simulate(sections), simulate(sections // 10)
    for backend in ["sqlite", "postgresql"] if POSTGRES_URL else ["sqlite"]:
        name, method = ("SQLite", "`executemany`") if backend == "sqlite" else ("PostgreSQL", "`COPY`")
        baseline, checksum = bulk_load(backend, large)
        ours, tenth = upload(backend, large), upload(backend, small)
        ratio, growth = ours.seconds / baseline, ours.seconds / tenth.seconds
        same = ours.checksum == checksum
        yield Row(
            f"import {large.height:,} CSV rows, {name}",
            duration(ours.seconds),
            f"{method}, {duration(baseline)}",
            f"{ratio:.2f} times its time",
            "same checksum" if same else "CHECKSUM DIFFERS",
        )
        yield Row(
            f"the same file again, {name}",
            duration(ours.seconds_again),
            f"the first import, {duration(ours.seconds)}",
            f"{ours.seconds_again / ours.seconds:.2f} times its time",
            "nothing stored",
        )
        yield Row(
            f"ten times the rows, {name}",
            duration(ours.seconds),
            f"{small.height:,} rows, {duration(tenth.seconds)}",
            f"{growth:.1f} times its time",
        )
        if ours.peak_bytes is not None:
            peak = f"{ours.peak_bytes / 1e6:.0f} MB"
            yield Row(f"the service's peak memory, {name}", peak)


def simulate(sections: int) -> pl.DataFrame:
    """Rows of the readings table, in the order of its key."""
    rng = np.random.default_rng(1)
    shape = (sections, INSPECTIONS)
    days = 18_000 + rng.integers(7, 22, shape).cumsum(axis=1)
    days[:, 0] = 18_000  # so that the file names the sections in the order of their keys
    levels = 0.4 + rng.gamma(0.5, 0.05, (2, *shape)).cumsum(axis=2)
    return pl.DataFrame(
        {
            "section_key": np.repeat(np.arange(1, sections + 1), INSPECTIONS),
            "time": days.ravel() * MICROSECONDS_PER_DAY,
            "run": 1,
            "upload_key": 1,
            "value_0": levels[0].ravel().round(3),
            "value_1": levels[1].ravel().round(3),
        }
    )


def write_csv(rows: pl.DataFrame, path: Path) -> None:
    key = pl.col("section_key")
    rows.sort("time", "section_key").select(
        section=pl.format("LN{}/V1 km {}+{}00", key // 2500, key % 2500 // 5, key % 5 * 2),
        date=pl.from_epoch("time", "us").dt.date(),
        NL="value_0",
        NT="value_1",
    ).write_csv(path)


def bulk_load(backend: str, rows: pl.DataFrame) -> tuple[float, tuple[int, ...]]:
    prepared = rows.rows() if backend == "sqlite" else rows.write_csv(include_header=False).encode()
    with empty_database(backend) as url, closing(Database(url)) as db:
        migrate(db)
        start = time.perf_counter()
        with db.write() as tx:
            cursor = tx.connection.connection.driver_connection.cursor()
            if backend == "sqlite":
                cursor.executemany(f"INSERT INTO readings ({_COLUMNS}) VALUES (?, ?, ?, ?, ?, ?)", prepared)
            else:
                with cursor.copy(f"COPY readings ({_COLUMNS}) FROM STDIN (FORMAT csv)") as copy:
                    copy.write(prepared)
        return time.perf_counter() - start, checksum_of(db)


def upload(backend: str, rows: pl.DataFrame) -> Imported:
    with tempfile.TemporaryDirectory() as folder, empty_database(backend) as url, Service(url) as service:
        path = Path(folder) / "inspections.csv"
        write_csv(rows, path)

        def send(expected: int) -> float:
            start = time.perf_counter()
            with path.open("rb") as file:
                report = service.http.post("/inspections?group=network", content=file).raise_for_status()
            if report.json()["stored"] != expected:
                raise RuntimeError(f"The upload should have stored {expected} rows: {report.text}")
            return time.perf_counter() - start

        seconds, seconds_again = send(rows.height), send(0)
        with closing(Database(url)) as db:
            return Imported(seconds, seconds_again, peak_memory(service.process.pid), checksum_of(db))


def checksum_of(db: Database) -> tuple[int, ...]:
    with db.read() as connection:
        return tuple(map(int, connection.exec_driver_sql(_CHECKSUM).one()))
