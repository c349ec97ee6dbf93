"""What a title, or the name of a sheet or a file, says about a table: above all, its date."""

import re
from collections.abc import Sequence

import polars as pl

from trackwear.faults import Choice
from trackwear.tables import words
from trackwear.tables.errors import AmbiguousTableError, quote
from trackwear.tables.names import Vocabulary
from trackwear.tables.parsing.dates import parse_date_texts, show_date
from trackwear.tables.request import DateOrder

OTHER_DATE = Vocabulary(words.OTHER_DATE)

_MONTH = "(?:{})".format("|".join(sorted(" ".join(words.MONTHS).split(), key=len, reverse=True)))
_YEAR = r"(?:19|20)\d\d"
_CLOCK = r"(?:(?:t|,? +)\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]m\b)?(?:z\b|[-+]\d\d:\d\d)?)?"
_SPACED = rf"({_YEAR}) (0[1-9]|1[0-2]) ([0-3]\d)"
_DAYS = (
    _SPACED,
    rf"{_YEAR}(?P<a>[-/._])\d\d?(?P=a)\d\d?",
    rf"\d\d?(?P<b>[-/._])\d\d?(?P=b)(?:{_YEAR}|\d\d)",
    rf"\d\d?\. \d\d?\. {_YEAR}",
    rf"{_YEAR}(?:0[1-9]|1[0-2])[0-3]\d",
    rf"{_YEAR} ?年 ?\d\d? ?月 ?\d\d? ?日?",
    rf"\d\d?(?:st|nd|rd|th|er)?(?:[-/._ ]*| de ){_MONTH}(?:[-/._, ]*| de )(?:{_YEAR}|\d\d)",
    rf"(?<![^\W\d_]){_MONTH}[-. ]*\d\d?(?:st|nd|rd|th)?[-, ]+{_YEAR}",
)
_PERIODS = (
    rf"(?<![^\W\d_])(?:{_MONTH}|q[1-4])[-/._' ]*(?:{_YEAR}|\d\d)",
    rf"{_YEAR}[-/._ ]*(?:{_MONTH}|q[1-4])(?![^\W\d_])",
    rf"{_YEAR}(?:[-/.]\d\d| ?年 ?\d\d? ?月)",
    rf"\d\d?[/.-]{_YEAR}",
)
_DAY = re.compile(rf"(?<!\d)(?:{'|'.join(_DAYS)})(?!\d){_CLOCK}", re.IGNORECASE)
_PERIOD = re.compile(rf"(?<![\d.])(?:{'|'.join(_PERIODS)})(?![\d.])", re.IGNORECASE)


def _with_dashes(date: str) -> str:
    """Tools that tidy names put underscores or spaces in their place."""
    return re.sub(f"^{_SPACED}", r"\1-\2-\3", date).replace("_", "-")


def split_date(text: str, *, periods: bool = False) -> tuple[str, str] | None:
    """The first date in a text, as written, and the rest. With `periods`, a month or a quarter will do."""
    match = _DAY.search(text) or (_PERIOD.search(text) if periods else None)
    if match is None:
        return None
    rest = f"{text[: match.start()]} {text[match.end() :]}".replace("( )", "").replace("[ ]", "")
    return _with_dashes(match[0]), " ".join(rest.split()).strip(" _-–:,;/|@")


def dates_in(text: str, *, any_label: bool = False) -> list[str]:
    """The dates in a text, as written, but for those that it labels as an export's, a plan's or the like."""
    found, label_start = [], 0
    for match in _DAY.finditer(text):
        if any_label or not OTHER_DATE.found_in(text[label_start : match.start()]):
            found.append(_with_dashes(match[0]))
        label_start = match.end()
    return found


def find_date(texts: Sequence[str], order: DateOrder | None = None) -> int | None:
    """The one date that these titles or names give, in UTC microseconds, or None if they give none.

    Several days are refused, with `date` as the parameter that settles it. Of several times on one day, the
    first counts.
    """
    written = [date for text in texts for date in dates_in(text)]
    times = parse_date_texts(written, "the title or the name", order).values.drop_nulls()
    days = pl.Series([show_date(time)[:10] for time in times], dtype=pl.String).unique(maintain_order=True)
    if days.len() > 1:
        raise AmbiguousTableError(
            f"The table has no column of dates, and its title has several: {', '.join(map(quote, days[:5]))}.",
            "Give the right one in `date`.",
            choices=[Choice("date", days.head(20).to_list())],
        )
    return int(times[0]) if times.len() else None
