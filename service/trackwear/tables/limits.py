"""How large a table may be. Each limit bounds the time or the memory that one upload can take."""

from trackwear.tables.errors import TableTooLargeError

MAX_BYTES = 1_000_000_000
MAX_ROWS = 20_000_000
MAX_COLUMNS = 256
MAX_CELLS = 250_000_000
MAX_CELL_LENGTH = 32_767  # what a spreadsheet's cell holds
MAX_LINE_LENGTH = 1_000_000
MAX_MEASURES = 32
MAX_MAGNITUDE = 1e30

MAX_UNPACKED_BYTES = 1_000_000_000
MAX_SHEET_CELLS = 30_000_000
MAX_SHEETS = 256
MAX_JSON_DEPTH = 16

HEADER_SEARCH_ROWS = 200
MAX_LISTED_FAULTS = 1_000


def check_size(rows: int, columns: int) -> None:
    if columns > MAX_COLUMNS:
        message = f"The table has {columns:,} columns, and the limit is {MAX_COLUMNS}."
        raise TableTooLargeError(message, "Remove the columns that aren't needed.")
    if rows > MAX_ROWS:
        raise TableTooLargeError(f"The table has more than {MAX_ROWS:,} rows.")
    if rows * columns > MAX_CELLS:
        raise TableTooLargeError(f"The table has more than {MAX_CELLS:,} cells.")
