"""Simulated runs of six channels uploaded over HTTP, beside Polars parsing the file and SciPy filtering it.

The first run becomes the reference. The second goes the other way, drifts up to 30 m out, and has a tamped stretch
and a planted defect in every 10 km. It is sent under three dates, and the best time counts, as for the baseline.
"""

import tempfile
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import polars as pl
from scipy import fft, ndimage, signal

from benchmarks.harness import Row, best_time, duration
from benchmarks.memory import peak_memory
from tests.support import Service, empty_database
from trackwear.store.connection.database import Database

CHANNELS = ("NL left", "NL right", "NT left", "NT right", "cant", "gauge")
SPACING, MARGIN = 0.25, 1000
_OPTIONS = {"band": "d1", "section_m": 200, "defect_limits": [f"{name}=7/10/16" for name in CHANNELS]}


@dataclass(frozen=True)
class Line:
    """Its two files, and the truth at the second: each section's first channel, and the defects' places in metres."""

    first: Path
    second: Path
    deviations: np.ndarray
    defects: np.ndarray


@dataclass(frozen=True)
class Measured:
    seconds: float
    baseline: float
    peak_bytes: int | None
    reference_bytes: int
    errors: np.ndarray
    defects: np.ndarray


def run(quick: bool) -> Iterator[Row]:
    km = 100 if quick else 500
    with tempfile.TemporaryDirectory() as folder:
        tenth = upload(simulate(km // 10, Path(folder)))
        line = simulate(km, Path(folder))
        ours = upload(line)
    yield Row(
        f"a run of {km} km, {km * 1000 / SPACING:,.0f} rows of six channels",
        duration(ours.seconds),
        f"`read_csv` and `sosfiltfilt`, {duration(ours.baseline)}",
        f"{ours.seconds / ours.baseline:.1f} times their time",
        f"section values off by {np.median(ours.errors):.2%} in the median, and {ours.errors.max():.1%} at most",
    )
    growth = f"{ours.seconds / tenth.seconds:.1f} times its time"
    yield Row(
        "ten times the length", duration(ours.seconds), f"{km // 10} km, {duration(tenth.seconds)}", growth
    )
    apart = np.abs(np.subtract.outer(ours.defects, line.defects))
    found, invented = (apart.min(axis=0, initial=np.inf) <= 1).sum(), (apart.min(axis=1) > 1).sum()
    yield Row(
        "defects", f"{found} of {len(line.defects)} found within a metre", accuracy=f"{invented} invented"
    )
    yield Row(
        "the stored reference", f"{ours.reference_bytes / km / len(CHANNELS):,.0f} bytes per km and channel"
    )
    if ours.peak_bytes is not None:
        yield Row("the service's peak memory", f"{ours.peak_bytes / 1e6:.0f} MB")


def simulate(km: int, folder: Path) -> Line:
    """The truth comes from the analogue filter's gain, applied by FFT."""
    rng = np.random.default_rng(km)
    grid = np.arange(fft.next_fast_len(round((km * 1000 + 2 * MARGIN) / SPACING), real=True)) * SPACING
    f = fft.rfftfreq(len(grid), SPACING).clip(1e-9)
    gain = 1 / (1 + ((f * f - 1 / 75) / (f * (1 / 3 - 1 / 25))) ** 8)
    size = np.where((f > 1 / 200) & (f < 1), ((f**2 + 0.0033**2) * (f**2 + 0.13**2)) ** -0.5, 0)

    def rough() -> np.ndarray:
        spectrum = size * (rng.normal(size=len(f)) + 1j * rng.normal(size=len(f)))
        return fft.irfft(spectrum) / fft.irfft(spectrum * gain).std()

    at = MARGIN + np.arange(0, km * 1000, SPACING)
    truly = at + 30 * np.sin(at / 7000)
    tamped = np.clip((400 - np.abs(grid % 10_000 - 3000)) / 15, 0, 1)
    defects = np.arange(7100, km * 1000, 10_000) + rng.uniform(0, 50)
    away = ((grid - defects[0] + 5000) % 10_000 - 5000) / 1.2
    first, second = {}, {}
    for name in reversed(CHANNELS):
        old = rough()
        new = 1.05 * old * (1 - tamped) + (0.2 + 0.3 * tamped) * rough()
        if name == CHANNELS[0]:
            new -= 14 * (1 - away**2) * np.exp(-(away**2) / 2)
        first[name] = old[round(MARGIN / SPACING) :][: len(at)]
        second[name] = ndimage.map_coordinates(new, [truly / SPACING])[::-1]
    waves = fft.irfft(fft.rfft(new) * gain)[round(MARGIN / SPACING) :][: len(at)]
    paths = folder / "first.csv", folder / "second.csv"
    write_csv(at, first, paths[0])
    write_csv(at[::-1], second, paths[1])
    return Line(*paths, waves.reshape(-1, round(200 / SPACING)).std(axis=1), defects)


def write_csv(at: np.ndarray, channels: dict[str, np.ndarray], path: Path) -> None:
    centimetres = pl.Series(np.rint(at * 100).astype(np.int64))
    metres, hundredths = ((centimetres % 100_000 // 100), centimetres % 100)
    parts = (
        centimetres // 100_000,
        metres.cast(pl.String).str.zfill(4),
        hundredths.cast(pl.String).str.zfill(2),
    )
    position = pl.select(pl.format("{}+{}.{}", *parts)).to_series()
    pl.DataFrame({"position": position, **{name: channels[name] for name in CHANNELS}}).write_csv(
        path, float_precision=2
    )


def parse_and_filter(path: Path) -> None:
    sections = signal.butter(4, [1 / 25, 1 / 3], "bandpass", fs=1 / SPACING, output="sos")
    for channel in pl.read_csv(path).select(CHANNELS):
        signal.sosfiltfilt(sections, channel.to_numpy())


def upload(line: Line) -> Measured:
    with empty_database("sqlite") as url, Service(url, "--no-worker") as service:

        def send(path: Path, date: str) -> dict:
            with path.open("rb") as file:
                query = {"track": "V1", "date": date, **_OPTIONS}
                return service.http.post("/recordings", params=query, content=file).raise_for_status().json()

        send(line.first, "2024-01-15")
        reports, times = [], []
        for day in (1, 2, 3):
            ours = best_time(lambda day=day: reports.append(send(line.second, f"2024-03-0{day}")), 1)
            times.append((ours, best_time(lambda: parse_and_filter(line.second), 1)))
        report, (seconds, baseline) = reports[0], np.min(times, axis=0)
        with closing(Database(url)) as db, db.read() as connection:
            size = connection.exec_driver_sql("SELECT sum(length(marks)) FROM reference_marks").scalar_one()
            query = "SELECT start_km, value_0 FROM readings JOIN sections ON key = section_key WHERE upload_key = ?"
            kms, values = np.array(connection.exec_driver_sql(query, (report["upload_id"],)).all()).T
        errors = np.abs(values / line.deviations[np.rint((kms * 1000 - MARGIN) / 200).astype(int)] - 1)
        defects = np.array([defect["km"] * 1000 for defect in report["defects"]])
        return Measured(seconds, baseline, peak_memory(service.process.pid), size, errors, defects)
