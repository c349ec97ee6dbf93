import io
from datetime import UTC, datetime, timedelta

import openpyxl
import pytest

from trackwear.tables import (
    DATE_NAMES,
    SECTION_NAMES,
    Column,
    JsonShape,
    Layout,
    Measures,
    ReadOptions,
    TableError,
    read_table,
)

LAYOUT = Layout(
    [Column("section", "text", SECTION_NAMES), Column("date", "date", DATE_NAMES)],
    Measures("indicators", 8),
    JsonShape("inspections", {"section_id": "section", "date": "date"}, "values"),
)


class Reader:
    def __init__(self, path):
        self.path = path

    def table(self, content, layout=LAYOUT, **options):
        self.path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_table(self.path, layout, ReadOptions(**options))

    def rows(self, content, **options):
        """Each row as (section, ISO time, {name: value})."""
        table = self.table(content, **options)
        times = [datetime(1970, 1, 1, tzinfo=UTC) + timedelta(microseconds=t) for t in table.rows["date"]]
        dates = [time.isoformat().removesuffix("+00:00").removesuffix("T00:00:00") for time in times]
        return list(zip(table.rows["section"], dates, table.measures.to_dicts(), strict=True))

    def refusal(self, content, kind=TableError, **options):
        with pytest.raises(kind) as caught:
            self.table(content, **options)
        return caught.value


@pytest.fixture(scope="session")
def read(tmp_path_factory):
    return Reader(tmp_path_factory.mktemp("tables") / "upload")


@pytest.fixture(scope="session")
def workbook():
    def write(rows=None, **sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, content in (sheets or {"Data": rows}).items():
            sheet = book.create_sheet(name)
            for row in content:
                sheet.append(row)
        saved = io.BytesIO()
        book.save(saved)
        return saved.getvalue()

    return write
