"""`trackwear.schedule` and `trackwear.fit`: paths or data frames in, data frames out."""

import errno
import os
import warnings
import weakref
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from datetime import date
from importlib import import_module
from inspect import currentframe
from itertools import takewhile
from pathlib import Path
from traceback import walk_stack
from typing import Any, Self

import polars as pl
from pydantic import ValidationError

from trackwear import tables
from trackwear.core.types import InputError
from trackwear.notices import Notice
from trackwear.store.schedule.listing import Filters
from trackwear.store.sections import list_sections
from trackwear.tables.errors import quote, show_fault
from trackwear.usecases.decisions.assets import stored_asset
from trackwear.usecases.decisions.forecast import ForecastRequest, forecast_wear
from trackwear.usecases.errors import Refusal
from trackwear.usecases.fields import in_plain_words
from trackwear.usecases.fitting.backtest import BacktestRequest, run_backtest
from trackwear.usecases.imports import FileKind
from trackwear.usecases.lookup import require_section
from trackwear.usecases.offline import COMMON_OPTIONS, InputFile, LineSettings, OfflineLine, offline_line
from trackwear.usecases.schedule.export import COLUMNS, schedule_sheet
from trackwear.usecases.schedule.refreshing import refresh

Table = str | os.PathLike[str] | tables.Source
Frame = Any
"""Of pandas if the inspections were, and of Polars otherwise."""

_SHOWN_FAULTS = 10
_FORECAST_COLUMNS = {
    **{"section_id": str, "date": date, "risk": float, "indicator": str},
    **{"quantile": float, "level": float, "reading": float},
}
_BACKTEST_COLUMNS = {
    **{"group": str, "indicator": str, "promised": float, "forecasts": int, "exceeded": int},
    **{"observed": float, "observed_low": float, "observed_high": float, "loss": float},
}


def schedule(
    inspections: Table | Sequence[Table],
    interventions: Table | Sequence[Table] | None = None,
    thresholds: Mapping[str, float] | None = None,
    epsilon: float = 0.05,
    **options: Any,
) -> Frame:
    """Each section's due date, soonest first, as the service would give it.

    Parameters
    ----------
    inspections, interventions
        A path, a pandas or Polars frame, or a list of them, in any shape that an upload takes.
    thresholds
        The level of each indicator that calls for work. An indicator without one is left out, with a warning.
    epsilon
        The accepted risk of being past a threshold on the due date.
    **options
        Those of `fit`.

    Returns
    -------
    DataFrame
        The columns of the service's CSV schedule: in pandas if the inspections were, and in Polars otherwise.

    Raises
    ------
    trackwear.core.InputError
        A `ValueError` that names the cause and the remedy.
    """
    with fit(inspections, interventions, thresholds, epsilon, **options) as line:
        return line.schedule()


def fit(
    inspections: Table | Sequence[Table],
    interventions: Table | Sequence[Table] | None = None,
    thresholds: Mapping[str, float] | None = None,
    epsilon: float = 0.05,
    *,
    sections: Table | None = None,
    group: str = "line",
    kinds: Mapping[str, str] | None = None,
    traffic: Mapping[Any, float] | None = None,
    interventions_options: Mapping[str, Any] | None = None,
    sections_options: Mapping[str, Any] | None = None,
    **options: Any,
) -> "FittedLine":
    """Fit the wear, and keep the result for a schedule, forecasts and a backtest.

    Parameters
    ----------
    inspections, interventions, thresholds, epsilon
        As for `schedule`.
    sections
        A register, which may give each section its place, its group, and thresholds of its own.
    group
        The name of the group for the sections that the register gives none. Each group is fitted as one.
    kinds
        What a kind of logged work does: "restores", "renews" or "none". Others go by their names and the readings.
    traffic
        Million gross tonnes a year, past and planned, by the date from which each rate holds.
    interventions_options, sections_options
        How to read those tables, by the names of an upload's parameters.
    **options
        The same for the inspections, such as `sheet` or `missing`. `date_order`, `decimal`, `position_unit`,
        `track` and `skip_invalid` hold for every table.
    """
    common = {name: options[name] for name in COMMON_OPTIONS if name in options}
    files = [
        *_files("inspections", inspections, options, "`{}`"),
        *_files("interventions", interventions, {**common, **(interventions_options or {})}),
        *_files("sections", sections, {**common, **(sections_options or {})}),
    ]
    limits = _numbers("thresholds", thresholds, "{'NL': 2.2}")
    rates = [
        {"from_date": str(day)[:10], "mgt_per_year": rate}
        for day, rate in _numbers("traffic", traffic, "{'2020-01-01': 18}").items()
    ]
    settings: dict[str, object] = {"thresholds": limits or None, "epsilon": _plain(epsilon), "group": group}
    settings |= {"kinds": kinds, "traffic": rates or None}
    line, resources = object.__new__(FittedLine), ExitStack()
    with _as_input_errors():
        line._line = resources.enter_context(offline_line(files, settings, in_children=False))
    line._finalizer = weakref.finalize(line, resources.close)
    line._in_pandas = any(_is_pandas(file.source) for file in files if file.kind == "inspections")
    _warn(line._line.warnings)
    return line


class FittedLine:
    """What `fit` returns. Its data lies in a temporary folder until it is closed or forgotten."""

    _line: OfflineLine
    _in_pandas: bool
    _finalizer: "weakref.finalize[[], FittedLine]"

    def __init__(self) -> None:
        raise TypeError("Call trackwear.fit to make one.")

    def schedule(self, epsilon: float | None = None) -> Frame:
        """Each section's due date, soonest first: at this accepted risk, or else at the one given to `fit`."""
        with self._answering():
            if epsilon is not None:
                epsilon = LineSettings(epsilon=_plain(epsilon)).epsilon
                refresh(self._line.db, epsilon, alone=True)
            return self._frame(COLUMNS, schedule_sheet(self._line.db, Filters(epsilon=epsilon)).rows)

    def forecast(
        self,
        dates: str | date | Iterable[str | date],
        quantiles: Iterable[float] = (0.05, 0.5, 0.95),
        section_ids: str | Iterable[str] | None = None,
    ) -> Frame:
        """The wear to come if no work is done, with a row for each section, date, indicator and quantile.

        `risk` is the probability of being past a threshold, `level` the quantile of the true level, and `reading`
        that of an inspection. Without `section_ids`, sections that can't be forecast are left out, with a warning.
        """
        rows: list[tuple[object, ...]] = []
        left_out: list[str] = []
        with self._answering(), self._line.db.read() as connection:
            request = ForecastRequest(dates=_days(dates), quantiles=list(map(_plain, quantiles)))
            ids = [section_ids] if isinstance(section_ids, str) else section_ids
            chosen = (
                list_sections(connection) if ids is None else [require_section(connection, i) for i in ids]
            )
            for section in chosen:
                try:
                    found = forecast_wear(stored_asset(connection, section), request)
                except Refusal as refusal:
                    if ids is not None or len(left_out) + 1 == len(chosen):
                        raise
                    left_out.append(f"{quote(section.id)}: {refusal.message}")
                    continue
                rows += [
                    (section.id, point.date and point.date.date(), point.risk, name, *values)
                    for point in found.points
                    for name, levels in point.level.items()
                    for values in zip(found.quantiles, levels, point.reading[name], strict=True)
                ]
        if left_out:
            _warn([Notice("not_forecast", f"{len(left_out):,} sections have no forecast. {left_out[0]}")])
        return self._frame(_FORECAST_COLUMNS, rows)

    def backtest(
        self,
        holdouts: int = 3,
        *,
        cut_dates: Iterable[str | date] | None = None,
        horizon_days: int | None = None,
    ) -> Frame:
        """Hold back each section's last visits in turn, and count the readings that exceed their forecast.

        With `cut_dates` or `horizon_days`, the history is cut by the calendar instead, as in the API.
        `observed` should be near `promised`, and has a 95% interval. Each group has a row for all its indicators
        together, in which `indicator` is empty, and one for each.
        """
        cuts = None if cut_dates is None else _days(cut_dates)
        asked = {"holdouts": _plain(holdouts), "cut_dates": cuts, "horizon_days": _plain(horizon_days)}
        rows = []
        with self._answering():
            for group, options in self._line.fitted.items():
                request = BacktestRequest(group=group, indicators=options.indicators, **asked)
                report = run_backtest(self._line.db, request)
                _warn([Notice(warning.code, warning.message) for warning in report.warnings])
                for name, score in [(None, report), *report.indicators.items()]:
                    shares = (score.observed, score.interval.low, score.interval.high)
                    rows.append(
                        (group, name, report.promised, score.forecasts, score.exceeded, *shares, score.loss)
                    )
        return self._frame(_BACKTEST_COLUMNS, rows)

    def close(self) -> None:
        """Remove its temporary folder now."""
        self._finalizer()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @contextmanager
    def _answering(self) -> Iterator[None]:
        if not self._finalizer.alive:
            raise InputError("closed", "This fitted line is closed.", "Call trackwear.fit again.")
        with _as_input_errors():
            yield

    def _frame(self, columns: Mapping[str, type], rows: Iterable[Sequence[object]]) -> Frame:
        frame = pl.DataFrame(list(rows), dict(columns), orient="row")
        if not self._in_pandas:
            return frame
        # Polars' own conversion needs PyArrow.
        return import_module("pandas").DataFrame({column.name: column.to_numpy() for column in frame})


def _files(
    kind: FileKind, given: Table | Sequence[Table] | None, options: Mapping[str, Any], spelling: str = ""
) -> Iterator[InputFile]:
    spelling = spelling or f"`{kind}_options['{{}}']`"
    plain = {name: str(value) if isinstance(value, date) else value for name, value in options.items()}
    several: Sequence[Any] = given if isinstance(given, list | tuple) else [] if given is None else [given]
    for table in several:
        if isinstance(table, str | os.PathLike):
            table = Path(table).expanduser()
            if not table.is_file():
                raise FileNotFoundError(errno.ENOENT, "There is no such file", str(table))
        elif not (isinstance(table, pl.DataFrame | pl.LazyFrame) or _is_pandas(table)):
            raise TypeError(
                f"Give {kind} as a path, or a pandas or Polars frame, not a {type(table).__name__}."
            )
        yield InputFile(kind, table, plain, spelling.format)


def _is_pandas(table: object) -> bool:
    return any(
        kind.__name__ == "DataFrame" and kind.__module__.startswith("pandas") for kind in type(table).__mro__
    )


def _days(dates: str | date | Iterable[str | date]) -> list[str]:
    """In ISO 8601, where a midnight is its day."""
    return [
        str(day).removesuffix(" 00:00:00") for day in ([dates] if isinstance(dates, str | date) else dates)
    ]


def _numbers(name: str, given: Mapping[Any, float] | None, example: str) -> dict[Any, float]:
    """From a mapping or a pandas series."""
    if given is not None and not hasattr(given, "items"):
        raise TypeError(f"Give {name} as a dictionary such as {example}, not a {type(given).__name__}.")
    return {} if given is None else {key: _plain(number) for key, number in given.items()}


def _plain(number: Any) -> Any:
    """A NumPy scalar as Python's own."""
    return number.item() if hasattr(number, "item") else number


def _warn(notices: Iterable[Notice]) -> None:
    """At the caller's own line."""
    inside = sum(1 for _ in takewhile(lambda at: at[0].f_globals is globals(), walk_stack(currentframe())))
    for notice in notices:
        warnings.warn(f"{notice.message} [{notice.code}]", stacklevel=inside + 1)


@contextmanager
def _as_input_errors() -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        faults = [fault for fault in refusal.faults[:_SHOWN_FAULTS] if fault.message not in refusal.message]
        remedy = "\n  ".join([refusal.remedy, *map(show_fault, faults)])
        raise InputError(refusal.code, refusal.message, remedy, field=refusal.field) from None
    except ValidationError as error:
        first = error.errors()[0]
        field = str(first["loc"][0]) if first["loc"] else None
        message = f"{field or 'The request'}: {in_plain_words(first)}."
        raise InputError("invalid_request", message, "Correct it and try again.", field=field) from None
