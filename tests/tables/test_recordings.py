"""The quick way through a long file gives what the reader gives, or gives way to it."""

import numpy as np
import polars as pl
import pytest

from trackwear.tables import ReadOptions, read_table
from trackwear.tables.recordings import regular
from trackwear.tables.recordings.samples import LAYOUT

ROWS = 1500
FRAME = pl.DataFrame(
    {
        "Spår": ["Väst"] * 1000 + ["Öst"] * 500,
        "km": [f"{130 + at // 1000}+{at % 1000:04}" for at in range(ROWS)],
        "NL": np.random.default_rng(1).normal(size=ROWS).round(2),
        "gauge": 1435 + np.random.default_rng(2).normal(size=ROWS).round(2),
    }
)
TITLE = "Run of 2024-01-15\n"
PLAIN = TITLE + FRAME.write_csv()
COMMAS = TITLE + FRAME.write_csv(separator=";", decimal_comma=True)
CLOCK = FRAME.with_columns(date=pl.lit("15.01.2024"), time=pl.format("10:{}:00", 10 + pl.row_index() // 100))


def with_line(text, line):
    lines = text.split("\n")
    return "\n".join([*lines[:1200], line, *lines[1200:]])


@pytest.fixture
def read(tmp_path, monkeypatch):
    monkeypatch.setattr(regular, "HEAD_BYTES", 2000)
    monkeypatch.setattr(regular, "BLOCK_SIZE", 9000)

    def quickly(text, encoding="utf-8"):
        (tmp_path / "run.csv").write_bytes(text.encode(encoding))
        with regular.long_text(tmp_path / "run.csv", None, None) as long:
            return regular.read_regular(long, LAYOUT, ReadOptions(), ["position"])

    return quickly


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (PLAIN, "utf-8-sig"),
        (PLAIN.replace("\n", "\r\n") + "\r\n", "cp1252"),
        (PLAIN.replace("\n", "\r"), "utf-8"),
        (PLAIN.replace(",", "\t").rstrip(), "utf-16"),
        (PLAIN.replace("\n", ",\r\n"), "utf-8"),
        (PLAIN.replace(",", " , "), "utf-8"),
        (TITLE + FRAME.write_csv(quote_style="always"), "utf-8"),
        (CLOCK.write_csv(separator=";", decimal_comma=True), "utf-8"),
        (with_line(PLAIN, "Öst,131+0197,n/a,NaN"), "utf-8"),
        (with_line(COMMAS, "Öst;131+0197;;1.435"), "utf-8"),
    ],
    ids=range(10),
)
def test_a_regular_file_comes_out_as_from_the_reader(read, tmp_path, text, encoding):
    quick, slow = read(text, encoding), read_table(tmp_path / "run.csv", LAYOUT)
    as_text = pl.all().cast(pl.String).str.strip_chars()
    assert quick.rows.select(as_text).equals(slow.rows.select(as_text))
    assert quick.measures.equals(slow.measures)
    assert (quick.dialect, quick.warnings) == (slow.dialect, slow.warnings)


@pytest.mark.parametrize(
    "line",
    [
        "",
        "Öst,131+0197,0.5",
        "Öst,131+0197,0.5,1435,7",
        "Öst,131+0197,0.5\nÖst,131+0197,0.5,1435,7",
        "Öst,131+0197,high,1435",
        "Öst,131+0197,inf,1435",
        "Öst,,0.5,1435",
        'Öst,"131\n+0197",0.5,1435',
        "Spår,km,NL,gauge",
    ],
)
def test_an_irregular_line_leaves_the_file_to_the_reader(read, line):
    assert read(with_line(PLAIN, line)) is None


def test_so_does_a_channel_that_starts_late(read):
    late = FRAME.with_columns(NT=pl.when(pl.row_index() > 1000).then("NL"))
    assert read(TITLE + late.write_csv()) is None
