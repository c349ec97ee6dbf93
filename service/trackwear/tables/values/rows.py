"""Rows that are no data, such as totals and footnotes, and cells that mean "as above"."""

import re
from collections.abc import Sequence
from functools import reduce
from operator import and_, or_

import polars as pl

from trackwear.tables import words
from trackwear.tables.layout.headings import holds_dates, is_number
from trackwear.tables.names import Vocabulary
from trackwear.tables.parsing.cells import Coded, none_of
from trackwear.tables.values.gathering import Gathered

_TOTAL = "|".join(word.replace(" ", "[ -]?") for word in words.TOTAL)
_TOTALS = rf"(?i)^(?:(?:{_TOTAL})\.?(?:[ :(].*)?|.* (?:{_TOTAL}):?)$"
_STATISTICS, _RANKS = (rf"(?i)^(?:{'|'.join(own)})\.? ?:?$" for own in (words.SUMMARY, words.RANKS))
_SUMMARY = f"{_TOTALS}|{_STATISTICS}|{_RANKS}"
_LABEL = Vocabulary(
    words.THRESHOLD,
    words.OTHER_LEVELS,
    words.INTERVENTION_LEVEL,
    words.CIRCUMSTANCE,
    words.DESCRIPTIVE,
    words.RUN,
    words.SIDE,
    words.GEOMETRY,
)
_MOST_LABELS = 8
_WORDS_ALONE = re.compile(r"(?:\d+(?:th|%) )?[^\W\d_]{2}\D*")
_NOTE = Vocabulary(words.NOTE, words.OTHER_DATE)
_OF_DOCUMENT = Vocabulary(words.ISSUED, words.SIGNED)
_NOTE_MARK = re.compile(r"[*#†‡©¹²³`=_]|--|//|\(?\d\) |\[\d\] |\(?\d+ (?:row|record|section)s?\b")


def summary_rows(cells: Gathered, keys: Sequence[int], *, of_wear: bool) -> pl.Series:
    """Rows labelled as a total or a mean. `keys` are the columns that identify a row, the section's first."""
    marked = none_of(cells.rows)
    present = [cells.texts[at].codes.is_not_null() for at in keys]
    for at, coded in cells.texts.items() if keys else ():
        if at not in keys and all(filled.all() for filled in present):
            continue
        labelled = coded.mark(coded.distinct.str.contains(_SUMMARY))
        if at not in keys:
            # Elsewhere "mean" may be a remark, or the name of an indicator.
            labelled &= ~reduce(and_ if at < keys[0] else or_, present)
        elif labelled.any() and (len(keys) > 1 or not of_wear):
            # A run may have its own row of maxima, but a section may be named Max.
            names = _RANKS if of_wear else f"{_STATISTICS}|{_RANKS}"
            labelled &= ~(coded.mark(coded.distinct.str.contains(names)) & _filled_like_data(cells, keys))
        if 2 * labelled.sum() <= labelled.len():
            marked |= labelled
    return marked


def _filled_like_data(cells: Gathered, keys: Sequence[int]) -> pl.Series:
    """Marks the rows that have a date or, in a table without dates, share a group or a track with another."""
    if len(keys) > 1:
        dates = cells.texts[keys[-1]]
        return dates.mark(dates.distinct.str.contains(r"^(?:\p{L}+[.,]? )?\d+[-/. 年]+\w+[-/., 月]+\d"))
    shared = [
        coded.codes.is_duplicated() & coded.mark(~coded.distinct.str.contains(r"^\d*[.,+]\d"))
        for at, coded in cells.texts.items()
        if at not in keys
    ]
    return reduce(or_, shared, none_of(cells.rows))


def label_rows(cells: Gathered, keys: Sequence[int]) -> pl.Series:
    """Rows such as "Limit" and "Speed (km/h)" among numbered ids, which have no date of their own."""
    ids = cells.texts[keys[0]]
    unnumbered = ids.distinct.filter(~ids.distinct.str.contains(r"\d"))
    if unnumbered.len() > min(_MOST_LABELS, ids.distinct.len() - 1):
        return none_of(cells.rows)
    labels = [
        text for text in unnumbered if _LABEL.opens(text) and not _LABEL.rest_of(text.partition("(")[0])
    ]
    marked = ids.mark(ids.distinct.is_in(labels))
    return marked & cells.texts[keys[-1]].codes.is_null() if len(keys) > 1 else marked


def footnotes(cells: Gathered, keys: Sequence[int], summaries: pl.Series) -> pl.Series:
    """The notes under the table. A row that could be a section's, cut short, is none."""
    height, count = cells.rows.len(), 0
    for back, row in enumerate(reversed(cells.tail), 1):
        if not summaries[height - back] and not _is_note(row, cells, keys, height - back):
            break
        count = back
    if count == height:
        return none_of(cells.rows)
    return (pl.int_range(height, eager=True) >= height - count) & ~summaries


def _is_note(row: Sequence[str], cells: Gathered, keys: Sequence[int], place: int) -> bool:
    if not row or not keys:
        return False
    if len(keys) > 1 and _is_undated_label(cells, keys, place):
        return True
    if any(map(is_number, row)):
        return False
    text = row[0][:500]
    is_labelled = (
        bool(_NOTE_MARK.match(text))
        or text in _NOTE
        or (_NOTE.opens(text) and bool(re.search(r"[ :：]", text)))
    )
    is_prose = len(re.findall(r"[^\W\d_]{2,}", text)) >= (2 if len(keys) > 1 else 4) and " " in text
    if not is_labelled and not (is_prose and not any(holds_dates([cell]) for cell in row[1:])):
        return False
    is_dateline = _OF_DOCUMENT.found_in(text) or re.search(r"[:：]", text)
    if len(row) > 1 and not is_dateline and _filled_like_data(cells, keys)[place]:
        return False
    # Ids that differ only in their numbers are of one family, and a note is like none above it.
    above = cells.texts[keys[0]].gather(pl.int_range(max(0, place - 1000), place, eager=True)).drop_nulls()
    if (above.str.replace_all(r"\d+", "0") == re.sub(r"\d+", "0", text)).any() and not _NOTE_MARK.match(text):
        return False
    is_short = 2 * (cells.counts.head(place) > len(row)).sum() > place
    return is_labelled or len(row) == 1 or (len(keys) > 1 and is_short)


def _is_undated_label(cells: Gathered, keys: Sequence[int], place: int) -> bool:
    """Whether a row has no date, and no id like the numbered ones above: "Limit", "95th percentile" or nothing."""
    before = pl.int_range(max(0, place - 1000), place + 1, eager=True)
    ids, dates = (cells.texts[at].gather(before) for at in (keys[0], keys[-1]))
    above = ids.head(-1).filter(dates.head(-1).str.contains(r"\d")).drop_nulls()
    if re.search(r"\d", dates[-1] or "") or not above.len() or not above.str.contains(r"\d").all():
        return False
    if ids[-1] is None:
        return not ids.head(-1).has_nulls() and not dates.head(-1).has_nulls()
    return bool(_WORDS_ALONE.fullmatch(ids[-1]))


def without_dittos(coded: Coded) -> Coded:
    ditto = coded.mark(coded.distinct.str.to_lowercase().is_in(words.DITTO))
    return coded.filled_down(ditto) if ditto.any() else coded


def is_in_blocks(codes: pl.Series, others: Sequence[pl.Series] = ()) -> bool:
    """Whether a column is written only on the first row of each block. `others` also identify a row.

    Such a column never repeats the cell just above, and most of its blocks have several rows, which differ in
    the other columns. A stray empty cell fits none of this.
    """
    if not codes.has_nulls() or codes[0] is None or (codes == codes.shift()).any():
        return False
    heads = (codes.is_not_null() & codes.shift(-1, fill_value=0).is_null()).sum()
    rows = pl.DataFrame([other.forward_fill().alias(str(at)) for at, other in enumerate([codes, *others])])
    return 2 * heads > codes.count() and (not others or 2 * rows.n_unique() > rows.height)
