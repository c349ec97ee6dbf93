"""A register's accepted risks, which may be probabilities or percentages."""

import re
from dataclasses import replace
from typing import Literal

import polars as pl

from trackwear.faults import Choice
from trackwear.tables import AmbiguousTableError, DecimalMark
from trackwear.tables.errors import quote
from trackwear.tables.parsing.cells import Parsed, list_faults
from trackwear.tables.parsing.numbers import NumberColumn

EpsilonUnit = Literal["probability", "percent"]

_RANGE = (1e-9, 0.99)
# Under "risk (%)", a spreadsheet keeps a cell that shows 5% as 0.05. Nobody accepts a risk above this.
_MOST_AS_PROBABILITY = 0.2


def parse_epsilons(
    rows: pl.Series, cells: pl.Series, heading: str, decimal: DecimalMark | None, unit: EpsilonUnit | None
) -> Parsed:
    has_sign = cells.str.ends_with("%").fill_null(False)
    column = NumberColumn(heading, decimal)
    column.take(rows, cells.str.strip_suffix("%").str.strip_chars())
    parsed = column.finish(set(), comma_separated=True)
    plain = parsed.values.filter(~has_sign).drop_nulls()
    if unit is None and re.search(r"(?i)%|per ?cent|pourcent|prozent|pct", heading) and plain.len():
        if (plain <= _MOST_AS_PROBABILITY).all():
            raise AmbiguousTableError(
                f"Under {quote(heading)}, {plain[0]:g} could mean {plain[0]:g}% or {100 * plain[0]:g}%.",
                "Set `epsilon_unit` to percent for the first, or to probability for the second.",
                choices=[Choice("epsilon_unit", ["percent", "probability"])],
            )
        unit = "percent"
    if unit is None and "‰" in heading:
        parsed, unit = (
            replace(parsed, values=(parsed.values / 10).zip_with(~has_sign, parsed.values)),
            "percent",
        )
    risks = (parsed.values / 100).round(14).zip_with(has_sign | (unit == "percent"), parsed.values)
    wrong = ~risks.is_between(*_RANGE).fill_null(True)
    message = "{} is not a probability from 1e-9 to 0.99. Write 5% with its sign, or as 0.05."
    faults = list_faults(rows, cells, wrong, heading, lambda cell: message.format(quote(cell)))
    return Parsed(risks, parsed.bad | wrong, [*parsed.faults, *faults])
