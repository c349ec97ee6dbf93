"""How a file was read, as reading.html shows it."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple, Self

from trackwear.server.web import words
from trackwear.server.web.questions import role_name
from trackwear.usecases.files import FileReading

# The table of columns says the same.
SHOWN_OTHERWISE = ("columns_ignored", "sheets_ignored", "rows_left_out")
_NOT_SHOWN = ("sheet", "part")


class ColumnUse(NamedTuple):
    """Columns that were read alike, as the runs of a pivot table are."""

    headings: list[str]
    use: str
    is_read: bool
    has_values: bool


@dataclass(frozen=True)
class Preview:
    file: FileReading
    columns: list[ColumnUse]
    headings: list[str]
    rows: list[list[str]]

    @classmethod
    def of(cls, file: FileReading) -> Self:
        alike: dict[tuple[str, bool, bool], dict[str, None]] = defaultdict(dict)
        for column in file.columns:
            if column.role is None:
                use = f"Passed over: {column.reason}" if column.reason else "Passed over"
            elif column.role == "values":
                use = f"Values of {column.name}" if column.name else "Values"
            else:
                use = role_name(column.role).capitalize()
            alike[use, column.role is not None, column.role == "values"][column.heading] = None
        roles = list({role: None for row in file.preview for role in row.fields if role not in _NOT_SHOWN})
        names = list({name: None for row in file.preview for name in row.values})
        # A workbook's first rows all come from one sheet, which may hold one indicator.
        names = [name for name in names if any(row.values.get(name) is not None for row in file.preview)]
        if names:
            roles = [role for role in roles if role != "indicator"]
        return cls(
            file,
            [ColumnUse(list(headings), *kind) for kind, headings in alike.items()],
            ["Row", *(role_name(role).capitalize() for role in roles), *names],
            [
                [str(row.row), *map(_cell, [*map(row.fields.get, roles), *map(row.values.get, names)])]
                for row in file.preview
            ],
        )


def _cell(value: str | float | None) -> str:
    return "" if value is None else value if isinstance(value, str) else words.exact(value)
