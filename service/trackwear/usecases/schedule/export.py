"""The schedule as CSV that a spreadsheet opens, and never runs."""

import csv
import io
import re
from collections.abc import Iterator
from typing import Any

from trackwear.store.connection.database import Database
from trackwear.store.schedule.listing import Filters
from trackwear.usecases.schedule.listing import describe, whole_schedule

_COLUMNS = (
    *("section_id", "group", "external_id", "track", "start_km", "end_km"),
    *("status", "due_date", "tau", "overdue", "limiting_indicator", "state_date"),
    *("epsilon", "fit_id", "stale", "reason", "warnings"),
)
# Where a cell could begin: a spreadsheet in another locale splits on another separator.
_FORMULA = re.compile(r"""(^|[;,\t])(?=[\s"]*[=+\-@＝＋－＠])""")


def schedule_csv(db: Database, filters: Filters, *, semicolons: bool = False) -> Iterator[bytes]:
    """In chunks. The byte-order mark tells a spreadsheet that it is UTF-8."""
    separator = ";" if semicolons else ","
    heading = "\ufeff" + separator.join(_COLUMNS) + "\r\n"
    for page in whole_schedule(db, filters):
        text = io.StringIO()
        writer = csv.writer(text, delimiter=separator)
        for entry in page:
            item: dict[str, Any] = describe(entry, filters.as_of)
            item["reason"] = item["reason"] and item["reason"]["message"]
            item["warnings"] = " ".join(warning["code"] for warning in item["warnings"])
            item["state_date"] = item["state_date"] and item["state_date"][:10]
            writer.writerow(_cell(item[column], semicolons) for column in _COLUMNS)
        yield (heading + text.getvalue()).encode()
        heading = ""


def _cell(value: object, decimal_comma: bool) -> str:
    match value:
        case None:
            return ""
        case bool():
            return str(value).lower()
        case str():
            return _FORMULA.sub(r"\1'", value)
        case _:
            return str(value).replace(".", "," if decimal_comma else ".")
