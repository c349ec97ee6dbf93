"""One small simulated line, for writing in the forms that engineers keep, and what the service makes of them."""

import io

import openpyxl

from tests.server.calls import ok, refused, walk

SECTIONS = ["A101", "A102", "A103"]
DATES = ["2024-01-15", "2024-03-18", "2024-05-21", "2024-07-23"]
HEADER = ["section", "date", "NL", "NT"]
ROWS = [
    [section, date, round(0.52 + 0.11 * i + 0.07 * j, 2), round(0.38 + 0.05 * i + 0.04 * j, 2)]
    for i, section in enumerate(SECTIONS)
    for j, date in enumerate(DATES)
]
VALUES = {(section, date): (nl, nt) for section, date, nl, nt in ROWS}
STARTS = {"A101": 130.0, "A102": 130.2, "A103": 130.4}
REGISTER = "section,track,start_km,end_km\nA101,1,130.0,130.2\nA102,1,130.2,130.4\nA103,1,130.4,130.6\n"


def expected(names=("NL", "NT"), sections=SECTIONS, dates=DATES):
    """The line's readings under other names, ids or dates. Fewer names or dates leave the last ones out."""
    return sorted(
        (section, date, dict(zip(names, VALUES[own, day], strict=False)))
        for section, own in zip(sections, SECTIONS, strict=True)
        for date, day in zip(dates, DATES, strict=False)
    )


CLEAN = expected()


def csv(*rows):
    return "".join(",".join("" if cell is None else str(cell) for cell in row) + "\n" for row in rows)


def xlsx(sheets, merged=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cells in merged:
            sheet.merge_cells(cells)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def send(api, content, route="/inspections", name=None, **query):
    body = {"files": {"file": (name, content)}} if name else {"content": content}
    return api.post(route, params=query, **body)


def readings(api):
    items = [(item["section_id"], item["date"][:10], item["values"]) for item in walk(api, "/inspections")]
    return sorted(items, key=lambda item: item[:2])


def works(api):
    return [(item["section_id"], item["date"][:10], item["kind"]) for item in walk(api, "/interventions")]


def choices(response):
    """Those of an ambiguous table's refusal, by parameter."""
    problem = refused(response, 422, "ambiguous_table")
    return {choice["parameter"]: choice["values"] for choice in problem["choices"]}


def follow(api, content, parameter, route="/inspections"):
    """Sends a table that is refused, and then again with the first value offered for `parameter`."""
    offered = choices(send(api, content, route))
    return ok(send(api, content, route, **{parameter: offered[parameter][0]}))
