"""Tables written in random dialects, by the standard library, read back as they were."""

import csv
import io
import random
from datetime import datetime, timedelta

import pytest

IDS = ["007", "LN1/V2 km 130+100", "Voie é, sud", 'the "old" line', "a;b", "1.50", "NA", "Straße 4"]
DATE_FORMATS = [
    *("%Y-%m-%d", "%Y-%m-%dT%H:%M:%S", "%Y-%m-%d %H:%M:%SZ", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y %H:%M"),
    *("%d%b%Y", "%d/%m/%Y %I:%M:%S %p", "%m/%d/%Y %I:%M %p"),
]


def random_table(rng):
    """The cells as written, and the rows that they stand for."""
    names = rng.sample(["NL", "NT", "twist", "gauge D1"], rng.randint(1, 4))
    date_format = rng.choice(DATE_FORMATS)
    decimal, group = rng.choice([(".", ""), (".", ","), (".", "'"), (",", ""), (",", "."), (",", "\xa0")])
    header = [
        rng.choice(["section", "Section ID", "TRONÇON", "Abschnitt"]),
        rng.choice(["date", "Datum", "Date de mesure", "TIMESTAMP"]),
        *(name + rng.choice(["", " [mm]", "(mm)"]) for name in names),
        "remark",
    ]
    cells, rows = [], []
    for number in range(rng.randint(1, 25)):
        moment = datetime(1990, 1, 1) + timedelta(seconds=rng.randrange(10**9))
        # The first row settles the date order and the decimal mark. It may land anywhere in the file.
        written = (moment if number else moment.replace(day=25)).strftime(date_format)
        places = rng.randint(0, 4) if number else 2
        values = {name: round(rng.uniform(-1, 5) * 10 ** rng.randint(0, 4), places) for name in names}
        values |= {name: None for name in names if number and rng.random() < 0.15}
        numbers = [
            rng.choice(["", "NA", "NaN", "inv"])
            if value is None
            else f"{value:,.{places}f}".translate({ord(","): group, ord("."): decimal})
            for value in values.values()
        ]
        section = rng.choice(IDS)
        cells.append([section, written, *numbers, rng.choice(["", "fine", 'a 5" gap; wet,\nsee photo'])])
        moment = datetime.strptime(written, date_format)
        rows.append((section, moment.isoformat().removesuffix("T00:00:00"), values))
    order = rng.sample(range(len(rows)), len(rows))
    return [header, *(cells[at] for at in order)], [rows[at] for at in order]


def untidy(rng, cells):
    order = rng.sample(range(len(cells[0])), len(cells[0]))
    gap = rng.choice([None, rng.randrange(len(order) + 1)])
    rows = rng.sample([["Recording run"], [], ["Exported", "2024-01-15"]], rng.randint(0, 3))
    for row in cells:
        row = [rng.choice(["", " "]) + row[at] + rng.choice(["", " "]) for at in order]
        rows.append(row if gap is None else [*row[:gap], "", *row[gap:]])
        rows += [[]] * (rng.random() < 0.05)
    return rows


def as_csv(rng, rows):
    separator, line_end = rng.choice(",;\t"), rng.choice(["\n", "\r\n", "\r"])
    text = io.StringIO(newline="")
    text.write(rng.choice(["", f"sep={separator}{line_end}"]))
    quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    csv.writer(text, delimiter=separator, lineterminator=line_end, quoting=quoting).writerows(rows)
    return text.getvalue().encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))


@pytest.mark.parametrize("seed", range(6))
def test_a_table_in_any_dialect_reads_back(read, workbook, seed):
    rng = random.Random(seed)
    for _ in range(20):
        cells, rows = random_table(rng)
        cells = untidy(rng, cells)
        content = workbook(cells) if rng.random() < 0.15 else as_csv(rng, cells)
        assert read.rows(content) == rows, content
