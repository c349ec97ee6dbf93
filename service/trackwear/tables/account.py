"""Tells the user what became of a file: its first rows as read, and warnings for whatever was not used."""

from dataclasses import replace

from trackwear.notices import Notice
from trackwear.tables.errors import listed, quote
from trackwear.tables.parsing.dates import show_date
from trackwear.tables.request import Layout
from trackwear.tables.table import PreviewRow, Table

PREVIEW_ROWS = 10


def accounted(table: Table, layout: Layout) -> Table:
    """The table with its account brought up to date. A caller that reshapes a table calls this again."""
    dates = {column.role for column in layout.columns if column.kind == "date"}
    rows = table.rows.head(PREVIEW_ROWS).to_dicts()
    values = table.measures.head(PREVIEW_ROWS).to_dicts() or [{}] * len(rows)
    preview = [
        PreviewRow(
            row.pop("row"),
            {
                role: show_date(cell) if role in dates and cell is not None else cell
                for role, cell in row.items()
            },
            measured,
        )
        for row, measured in zip(rows, values, strict=True)
    ]
    warnings = [warning for warning in table.warnings if warning not in table.account]
    account = [*_columns(table, layout), *_sheets(table), *_rows(table)]
    return replace(
        table,
        warnings=[*warnings, *account],
        account=account,
        dialect=replace(table.dialect, preview=preview),
    )


def _columns(table: Table, layout: Layout) -> list[Notice]:
    if not table.ignored_columns:
        return []
    message = f"These columns were passed over: {listed(table.ignored_columns, 256)}."
    if layout.measures and layout.measures.unless_role not in table.headers:
        message += f" To read one as numbers, name it in `{layout.measures.parameter}`."
    return [Notice("columns_ignored", message)]


def _sheets(table: Table) -> list[Notice]:
    passed = [sheet for sheet in table.dialect.sheets if sheet.reason not in (None, "empty", "not chosen")]
    told = "; ".join(f"{quote(sheet.name)} ({sheet.reason})" for sheet in passed[:20])
    message = f"These sheets were passed over: {told}. To read one, name it in `sheet`."
    return [Notice("sheets_ignored", message)] if passed else []


def _rows(table: Table) -> list[Notice]:
    told = "; ".join(
        f"{part.count:,} from row {part.rows[0]}{f' of {quote(part.sheet)}' if part.sheet else ''} ({part.reason})"
        for part in table.dialect.left_out[:20]
    )
    return [Notice("rows_left_out", f"These rows don't count: {told}.")] if told else []
