"""Data frames of Polars and pandas, and Parquet files."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Protocol

import numpy as np
import polars as pl

from trackwear.tables import limits
from trackwear.tables.bytes.unpacking import too_large_unpacked
from trackwear.tables.errors import TableError
from trackwear.tables.grid.cells import BATCH_CELLS, Body, Grid, as_text, make_batch
from trackwear.tables.limits import check_size
from trackwear.tables.table import Dialect, FileFormat


class PandasFrame(Protocol):
    """As much of pandas as is used here, so that it needn't be installed."""

    @property
    def index(self) -> Any: ...

    def items(self) -> Any: ...


def frame_grid(frame: pl.DataFrame | pl.LazyFrame | PandasFrame) -> Grid:
    if isinstance(frame, pl.DataFrame | pl.LazyFrame):
        return _grid(frame.lazy(), frame.collect_schema().names(), "frame")
    # An index is data if it has a name, or holds more than the rows' numbers.
    levels = [frame.index.get_level_values(at) for at in range(frame.index.nlevels)]
    named = [
        (level.name, level) for level in levels if level.name is not None or level.dtype.kind not in "iu"
    ]
    columns = [*named, *frame.items()]
    headings = [" ".join(map(as_text, name if isinstance(name, tuple) else [name])) for name, _ in columns]
    converted = pl.DataFrame([_from_pandas(cells).alias(str(at)) for at, (_, cells) in enumerate(columns)])
    return _grid(converted.lazy(), headings, "frame")


def parquet_grid(path: Path) -> Grid:
    with _refusing_damage():
        frame = pl.scan_parquet(path, glob=False)
        return _grid(frame, frame.collect_schema().names(), "parquet")


def _from_pandas(cells: Any) -> pl.Series:
    """Column by column, as Polars' own conversion needs PyArrow and refuses a column of mixed types."""
    if isinstance(cells.dtype, np.dtype) and cells.dtype.kind in "fiu":
        return pl.Series(cells.to_numpy(), nan_to_null=True)
    pairs = zip(cells.tolist(), cells.isna().tolist(), strict=True)
    return pl.Series([None if is_empty else as_text(cell) for cell, is_empty in pairs], dtype=pl.String)


def _grid(frame: pl.LazyFrame, headings: list[str], file_format: FileFormat) -> Grid:
    check_size(frame.select(pl.len()).collect().item(), len(headings))

    def batches(body: Body) -> Iterator[pl.DataFrame]:
        done = size = 0
        with _refusing_damage():
            for part in frame.collect_batches(chunk_size=BATCH_CELLS // len(headings) + 1):
                size += int(part.estimated_size())
                if size > limits.MAX_UNPACKED_BYTES:
                    raise too_large_unpacked()
                columns = [_texts(part.to_series(at), numeric=at in body.numeric) for at in range(body.width)]
                batch = make_batch(
                    range(done + 1, done + part.height + 1), [body.width] * part.height, columns
                )
                yield batch.slice(max(0, body.row - done))
                done += part.height

    first = frame.head(limits.HEADER_SEARCH_ROWS).collect()
    rows = zip(*(_texts(cells, numeric=False).fill_null("") for cells in first), strict=True)
    return Grid(Dialect(file_format), [(0, headings), *enumerate(rows, 1)], batches)


def _texts(cells: pl.Series, *, numeric: bool) -> pl.Series:
    """Each cell as `as_text` would write it."""
    kind = cells.dtype
    if kind.is_float() or kind.is_decimal():
        texts = (cells.fill_nan(None) if kind.is_float() else cells).cast(pl.String).str.strip_suffix(".0")
        return texts.str.replace(r"^(-?\d+\.\d+)$", "${1}e0") if numeric else texts
    if isinstance(kind, pl.Datetime) and kind.time_zone:
        return cells.dt.convert_time_zone("UTC").dt.replace_time_zone(None).cast(pl.String)
    if kind.is_nested() or kind in (pl.Duration, pl.Object, pl.Binary):
        return pl.Series([as_text(cell) for cell in cells.to_list()], dtype=pl.String)
    return cells.cast(pl.String)


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError, OverflowError, ValueError):
        raise TableError("The Parquet file or the frame is damaged.", "Write it again.") from None
