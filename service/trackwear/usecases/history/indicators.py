"""Gives a table of inspections a column per indicator, with nothing but readings in it."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np
import polars as pl

from trackwear.notices import Notice
from trackwear.tables import AmbiguousTableError, ReadOptions, Table, TableError, TableTooLargeError
from trackwear.tables.errors import listed, quote
from trackwear.tables.layout.headings import GENERIC, GEOMETRY, is_circumstance, is_usual_indicator
from trackwear.tables.limits import MAX_MEASURES, check_size
from trackwear.tables.missing import MissingCodes, codes_notice, not_measured
from trackwear.tables.names import distinct_names, full_name, is_named, measure_key, unit_of
from trackwear.tables.parsing.cells import as_enum, list_faults
from trackwear.usecases.errors import Choice

_MOST_SPELLINGS = 10_000


def one_spelling(spellings: Sequence[str]) -> dict[str, str]:
    """Maps each spelling to the first one of the same indicator."""
    first: dict[str, str] = {}
    names = {name: first.setdefault(measure_key(name), name) for name in dict.fromkeys(spellings)}
    if len(first) > MAX_MEASURES:
        message = f"The upload names {len(first):,} indicators, and the limit is {MAX_MEASURES}."
        raise TableTooLargeError(message, "Choose among them with `indicators`.")
    return names


def spread(table: Table, options: ReadOptions) -> tuple[Table, dict[str, str]]:
    """Moves values into a column per indicator, where cells name them: in an `indicator` column, or by a `part`.

    It also gives the full name of each indicator that is known by a shorter one.
    """
    full = {use.name: use.full_name for use in table.dialect.columns if use.name}
    if "indicator" in table.rows:
        table, full = _named_rows(table, options)
    naming = [role for role in ("indicator", "part") if role in table.rows]
    if not naming:
        return table, full
    label = pl.concat_str(pl.col(naming).cast(pl.String), separator=" ", ignore_nulls=True)
    if "indicator" in naming:
        label = pl.when(pl.col("indicator").is_not_null()).then(label)
    labels = as_enum(table.rows.select(label).to_series())
    columns = [table.rows["value"]] if "value" in table.rows else table.measures.get_columns()
    is_lone = len(columns) == 1 and columns[0].name in GENERIC
    distinct = labels.drop_nulls().unique(maintain_order=True).head(_MOST_SPELLINGS).to_list()
    pairs = {
        (text or values.name if is_lone else f"{values.name} {text}".strip()): (values, text)
        for values in columns
        for text in distinct
        if len(distinct) > MAX_MEASURES or is_lone or values.filter(labels == text).count()
    }
    names = one_spelling(list(pairs))
    check_size(labels.len(), len(set(names.values())))
    measures: dict[str, pl.Series] = {}
    for name, (values, text) in pairs.items():
        own = values.set(labels.ne_missing(text), None)
        measures[names[name]] = measures[names[name]].fill_null(own) if names[name] in measures else own
    rows = table.rows.drop("part", "value", strict=False).with_columns(indicator=labels)
    return replace(table, rows=rows, measures=pl.DataFrame(measures)), full


def without_codes(table: Table, sections: pl.Series, own: MissingCodes) -> Table:
    """Empties the cells that hold a code for "not measured". `sections` numbers each row's section."""
    columns, notices = [], []
    for values in table.measures:
        numbers = values.to_numpy()
        coded = not_measured(numbers, own, table.rows["date"].to_numpy(), sections.to_numpy())
        if (guessed := coded & ~np.isin(numbers, own.numbers)).any():
            notices.append(codes_notice(numbers[guessed], f" of {quote(values.name)}"))
        columns.append(values.set(pl.Series(coded), None) if coded.any() else values)
    return replace(table, measures=pl.DataFrame(columns)).warn(*notices)


def settle_names(
    names: Sequence[str], full: dict[str, str], stored: Collection[str]
) -> tuple[tuple[str, ...], list[Notice]]:
    """`Top (35 m)` is `Top` in a file without another `Top`, unless the sections already know it in full."""
    known = set(map(measure_key, stored))
    settled = tuple(
        full[name] if name in full and measure_key(full[name]) in known else name for name in names
    )
    cut = [name for name in settled if full.get(name, name) != name and measure_key(name) not in known]
    notices = [
        Notice(
            "name_shortened",
            f"{quote(full[name])} is stored as {quote(name)}. If other files bring another {quote(name)}, "
            "write what tells them apart without brackets.",
        )
        for name in cut
    ]
    return settled, notices


def unusual_indicators(table: Table, new: Collection[str]) -> list[Notice]:
    """Beside other indicators, a column whose heading tells nothing may hold any number. `new` are not yet in use."""
    headings = [
        use.heading
        for use in table.dialect.columns
        if use.name and use.name in new and not is_usual_indicator(use.name)
    ]
    if not headings or table.measures.width < 2:
        return []
    message = (
        f"The numbers under {listed(dict.fromkeys(headings))} were stored as new indicators, and count in the "
        "sections' fits. If they don't measure wear, withdraw them, and name them in `ignore_columns` from now on."
    )
    return [Notice("unusual_indicators", message)]


def _named_rows(table: Table, options: ReadOptions) -> tuple[Table, dict[str, str]]:
    """The `indicator` column under one name for each, and null where it wasn't chosen."""
    rows = table.rows
    values = rows.select("value") if "value" in rows else table.measures
    nameless = (
        rows["indicator"].is_null() & values.select(pl.any_horizontal(pl.all().is_not_null())).to_series()
    )
    faults = list_faults(
        rows["row"],
        rows["row"],
        nameless,
        table.headers["indicator"],
        lambda _: "The value has no indicator.",
    )
    table = table.reject(nameless, faults, skip_invalid=options.skip_invalid)

    spellings = (
        table.rows["indicator"].drop_nulls().unique(maintain_order=True).head(_MOST_SPELLINGS).to_list()
    )
    chosen = options.chosen_measures(spellings)
    if absent := [name for name in chosen if not any(is_named(spelling, name) for spelling in spellings)]:
        message = f"`indicators` names {quote(absent[0])}, but no row has that indicator."
        raise TableError(message, "Check its spelling.", choices=[Choice("indicators", spellings[:256])])
    short = dict(zip(spellings, distinct_names(spellings), strict=True))
    if chosen:
        wanted = [spelling for spelling in spellings if any(is_named(spelling, name) for name in chosen)]
    elif any(spelling in GEOMETRY for spelling in spellings):
        wanted = [spelling for spelling in spellings if not is_circumstance(spelling)]
    else:
        wanted = spellings
    first = one_spelling(wanted)
    for spelling in wanted:
        twins = [other for other in wanted if first[other] == first[spelling] and unit_of(other)]
        if len({(unit_of(other) or "").lower() for other in twins}) > 1:
            raise AmbiguousTableError(
                f"{listed(twins)} are one indicator in different units.", "Convert them to one."
            )
    names = {spelling: short[first[spelling]] for spelling in wanted}
    indicator = (
        table.rows["indicator"].cast(pl.String).replace_strict(names, default=None, return_dtype=pl.String)
    )
    table = replace(table, rows=table.rows.with_columns(indicator=indicator))
    if others := [spelling for spelling in spellings if spelling not in names]:
        why = (
            "were not chosen"
            if chosen
            else "tell of the site or the run, and are read only if `indicators` lists them"
        )
        table = table.warn(Notice("columns_ignored", f"These indicators {why}: {listed(others)}."))
    return table, {name: full_name(spelling) for spelling, name in names.items()}
