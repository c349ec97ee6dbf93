"""Columns of numbers, with a decimal point or comma and any thousands separator.

Nearly every number can be read in one way only. `1,234` and `1.234` can't, so they are read as decimals at
first and marked, and become thousands if the rest of the column turns out to use the other decimal mark.
"""

import re
from collections.abc import Sequence

import polars as pl

from trackwear.faults import Choice, Fault
from trackwear.tables import limits
from trackwear.tables.errors import AmbiguousTableError, TableError, quote
from trackwear.tables.grid.cells import NO_RESULT, UNSAVED_FORMULA
from trackwear.tables.names import unit_of
from trackwear.tables.parsing.cells import Parsed, join_batches, list_faults
from trackwear.tables.request import DecimalMark

MISSING = (
    *("na", "n/a", "n.a.", "#n/a", "#nv", "<na>", "nan", "-nan", "inv", "inv.", "invalid", "null", "none"),
    *("not measured", "no data", "n.m.", "n/m", "non mesuré", "nicht gemessen", "missing", "---", "?"),
    *("nd", "n.d.", "k.a.", "\\n", "-", "--", "–", "—", "."),
    *("n/r", "n.r.", "not run", "not recorded", "n.g.", "n. g.", "ej mätt", "n.v.t.", "nvt", "niet gemeten"),
    *("s/d", "sin datos", "no medido", "non misurato", "non rilevato", "brak", "b.d.", "未测", "/", "***"),
    # A workbook's error cells are empty to its reader, so they are the same once it is saved as CSV.
    *(
        "#div/0!",
        "#value!",
        "#ref!",
        "#num!",
        "#name?",
        "#valeur!",
        "#nombre!",
        "#wert!",
        "#zahl!",
        "#bezug!",
    ),
)

_PLAIN_SIGNS = dict(zip("−’\xa0\u202f\u2009０１２３４５６７８９．，－", "-'   0123456789.,-", strict=True))
_OPEN = r"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$"
# A number with something stuck to it, such as "<0.5" or "0.5 mm": a slip in a measure, not a comment.
_NEARLY_NUMBER = r"^[<>≤≥~≈(]?\s*[-+]?[0-9]*[.,]?[0-9]+\s*(?:mm|cm|m|in|%|[-)*?])?$|(?i)^[-+]?inf(?:inity)?$"
_WITH_UNIT = r"^([-+−]?[0-9.,]*[0-9])\s*(mm/m|m/km|mm|cm|m|in|%|‰)$"


def _grammar(decimal: str, group: str) -> str:
    groups = "|".join(rf"(?:[{separator}][0-9]{{3}})+" for separator in (group, " ", "'"))
    whole = rf"(?:[0-9]+|[1-9][0-9]{{0,2}}(?:{groups}))"
    return rf"^[-+]?(?:{whole}(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+)(?:[eE][-+]?[0-9]+)?$"


def _read_with(text: pl.Expr, mark: DecimalMark) -> pl.Expr:
    decimal, group = (".", ",") if mark == "point" else (",", ".")
    plain = text.str.replace_all(f"[{group} ']", "").str.replace(decimal, ".", literal=True)
    return pl.when(text.str.contains(_grammar(decimal, group))).then(plain.cast(pl.Float64, strict=False))


class NumberColumn:
    """Takes a column batch by batch, so that its text needn't be kept.

    `missing` are further words for an empty cell. A `lenient` column takes a unit after the number, if it is the
    same throughout, and counts a bound such as `<0.1` as not measured.
    """

    def __init__(
        self, header: str, decimal: DecimalMark | None, missing: Sequence[str] = (), *, lenient: bool = False
    ) -> None:
        self.missing = [*MISSING, *missing]
        self.lenient = lenient
        self.unit = unit_of(header)
        self.with_unit = 0
        self.bounds = 0
        self.header = header
        self.decimal = decimal
        self.marks: set[DecimalMark] = set()  # the decimal marks that some cell proves
        self.numbers = 0
        self.near_numbers = 0
        self.words = 0
        self._batches: list[pl.DataFrame] = []
        self._faults: list[Fault] = []
        self._open_examples: dict[DecimalMark, tuple[int, str]] = {}

    @property
    def first_fault(self) -> Fault:
        return self._faults[0]

    def take(self, rows: pl.Series, cells: pl.Series) -> None:
        read = self._read(cells)
        if self.lenient and cells.filter(read["bad"]).str.contains("[0-9]").any():
            read = self._read(self._bare(cells))
        bad = read["bad"]
        self.numbers += read["value"].count()
        if bad.any():
            near = int((cells.str.contains(_NEARLY_NUMBER) | (cells == UNSAVED_FORMULA)).filter(bad).sum())
            self.near_numbers += near
            self.words += int(bad.sum()) - near
            if len(self._faults) < limits.MAX_LISTED_FAULTS:
                self._faults += list_faults(rows, cells, bad, self.header, self._explain)
        marks: Sequence[DecimalMark] = ("point", "comma")
        for mark in marks:
            if read[f"proves_{mark}"].any():
                self.marks.add(mark)
            if mark not in self._open_examples and (places := read[f"open_{mark}"].arg_true()).len():
                self._open_examples[mark] = rows[places[0]], cells[places[0]]
        self._batches.append(read.select("value", "bad", "open_point", "open_comma"))

    def finish(self, table_marks: set[DecimalMark], *, comma_separated: bool) -> Parsed:
        """`table_marks`, from the other columns, count only where this one proves nothing itself."""

        def whole(name: str, dtype: type[pl.DataType]) -> pl.Series:
            return join_batches([batch[name] for batch in self._batches], dtype)

        if 0 < self.with_unit < self.numbers and self.unit not in ("mm", unit_of(self.header)):
            message = (
                f"Some cells of the column {quote(self.header)} are in {self.unit}, and others have no unit."
            )
            raise TableError(message, "Give the unit in every cell, or in none.")
        values = whole("value", pl.Float64)
        if self._open_examples:
            decimal = self._settle(self.marks or table_marks, comma_separated)
            thousands = whole("open_comma" if decimal == "point" else "open_point", pl.Boolean)
            if thousands.any():
                values = (values * 1000).round().zip_with(thousands, values)
        return Parsed(values, whole("bad", pl.Boolean), self._faults)

    def _bare(self, cells: pl.Series) -> pl.Series:
        """The cells without the column's unit, and without bounds."""
        bound = cells.str.contains(r"^[<≤]\s*[0-9]*[.,]?[0-9]+\s*(?:mm)?$").fill_null(False)
        self.bounds += int(bound.sum())
        cells = cells.set(bound, None)
        units = cells.str.extract(_WITH_UNIT, 2)
        self.unit = self.unit or next(iter(units.drop_nulls()), None)
        alike = (units == self.unit).fill_null(False) if self.unit else units.is_not_null()
        self.with_unit += int(alike.sum())
        return cells.str.extract(_WITH_UNIT, 1).zip_with(alike, cells)

    def _read(self, cells: pl.Series) -> pl.DataFrame:
        """Each cell's `value`, and flags for what it is and proves."""
        plain = cells.cast(pl.Float64, strict=False)
        usable = (plain.abs() <= limits.MAX_MAGNITUDE).sum()
        if self.decimal != "comma" and usable == cells.count():
            return self._read_plain(cells, plain)
        return self._read_any(cells)

    def _read_plain(self, cells: pl.Series, values: pl.Series) -> pl.DataFrame:
        """The quick way, for a batch written as a program writes numbers."""
        never = pl.repeat(False, cells.len(), eager=True)
        is_open = never if self.decimal else cells.str.contains(_OPEN).fill_null(False)
        proves = never if "point" in self.marks else cells.str.contains(r"^[^eE]*\.[^eE]*$") & ~is_open
        flags = {"open_point": is_open, "open_comma": never, "proves_point": proves, "proves_comma": never}
        return pl.DataFrame({"value": values, "bad": never, **flags})

    def _read_any(self, cells: pl.Series) -> pl.DataFrame:
        distinct = cells.unique().to_frame("cell")
        text, point, comma = pl.col("text"), pl.col("point"), pl.col("comma")
        tidy = pl.col("cell").str.replace_many(_PLAIN_SIGNS)
        frame = distinct.with_columns(text=tidy).with_columns(
            point=_read_with(text, "point"), comma=_read_with(text, "comma")
        )
        # An exponent marks a number that a program wrote, whatever people typed around it.
        scientific = text.str.contains("[eE]")
        is_open = text.str.contains(_OPEN) & pl.lit(self.decimal is None)
        open_comma = is_open & text.str.contains(",", literal=True)
        if self.decimal is None:
            value = pl.when(open_comma).then(comma).otherwise(pl.coalesce(point, comma))
        else:
            value = pl.coalesce(pl.col(self.decimal), pl.when(scientific).then(point))
        value = pl.when(value.abs() <= limits.MAX_MAGNITUDE).then(value)
        flags = {
            "bad": value.is_null() & ~text.str.to_lowercase().is_in(self.missing),
            "open_point": is_open & ~open_comma,
            "open_comma": open_comma,
            "proves_point": point.is_not_null() & comma.is_null() & ~is_open & ~scientific,
            "proves_comma": comma.is_not_null() & point.is_null() & ~is_open,
        }
        named = {name: flag.fill_null(False) for name, flag in flags.items()}
        read = frame.lazy().select("cell", value=value, **named).collect()
        return cells.to_frame("cell").join(read, "cell", "left", nulls_equal=True, maintain_order="left")

    def _settle(self, marks: set[DecimalMark], comma_separated: bool) -> DecimalMark:
        if len(marks) == 1:
            return next(iter(marks))
        if comma_separated and not self.marks and "comma" not in self._open_examples:
            return "point"
        row, cell = min(self._open_examples.values())
        readings = f"{cell.replace(',', '.')} or {cell.replace(',', '').replace('.', '')}"
        raise AmbiguousTableError(
            f"The column {quote(self.header)} doesn't show whether its decimal mark is a point or a comma.",
            "Set `decimal` to point or comma.",
            [Fault(f"{quote(cell)} could be {readings}.", row=row, column=self.header)],
            choices=[Choice("decimal", ["point", "comma"])],
        )

    def _explain(self, cell: str) -> str:
        if cell == UNSAVED_FORMULA:
            return NO_RESULT
        if self.lenient and re.match(_WITH_UNIT, cell):
            return f"{quote(cell)} is not in the column's unit, {self.unit}. Units are never converted."
        if (
            re.fullmatch(r"[-+]?[0-9.]+(?:[eE][-+]?[0-9]+)?", cell)
            and cell.count(".") < 2
            and self.decimal != "comma"
        ):
            return f"{quote(cell)} is too large: the limit is {limits.MAX_MAGNITUDE:.0e}."
        with_mark = f" with a decimal {self.decimal}" if self.decimal else ""
        advice = " If it means 'not measured', empty it or list it in `missing`." if self.lenient else ""
        return f"{quote(cell)} is not a number{with_mark}.{advice}"
