import json

import pytest

from trackwear.tables import TableTooLargeError

ITEM = '{"section_id": "é 007", "date": "2013-01-25", "values": {"NL": 1.234, "NT": null}}'
ROWS = [("é 007", "2013-01-25", {"NL": 1.234, "NT": None})]


def document(*items):
    return '{"inspections": [' + ", ".join(items) + "]}"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_json_in_any_encoding(read, encoding):
    assert read.rows(("\r\n " + document(ITEM)).encode(encoding)) == ROWS


def test_items_may_differ_in_their_indicators(read):
    items = [{"values": {name: 2}, "date": "2013-01-25", "section_id": "A"} for name in ("NL", "twist", "nl")]
    table = read.table(json.dumps({"inspections": items}))
    assert table.measures.to_dict(as_series=False) == {"NL": [2, None, 2], "twist": [None, 2, None]}


@pytest.mark.parametrize(
    ("old", "new", "column"),
    [
        ('"date"', '"speed": {"a": [1]}, "date"', "speed"),
        ('"date"', '"date": "2013-01-26", "date"', "date"),
        ('"date": "2013-01-25", ', "", "date"),
        ('"é 007"', "7", "section_id"),
        ('"é 007"', '"a\\u0000"', "section_id"),
        ('"é 007"', '""', "section_id"),
        ("1.234", '"1.234"', "NL"),
        ("1.234", "true", "NL"),
        ("1.234", "1e31", "NL"),
        ("1.234", '1, "nl": 2', "NL"),
        ('{"NL": 1.234, "NT": null}', "[1]", "values"),
        (', "values": {"NL": 1.234, "NT": null}', "", "values"),
        (ITEM, "3", None),
    ],
)
def test_a_wrong_item_is_one_fault(read, old, new, column):
    content = document(ITEM, ITEM.replace(old, new))
    assert [(fault.row, fault.column) for fault in read.refusal(content).faults] == [(2, column)]
    assert read.rows(content, skip_invalid=True) == ROWS


@pytest.mark.parametrize(
    "content",
    [
        document(ITEM.replace("1.234", "NaN")),
        document(ITEM.replace("1.234", "-Infinity")),
        document(ITEM.replace("1.234", "1e99999999999999999999")),
        document(ITEM.replace("1.234", "9" * 5000)),
        document(ITEM.replace("é", "\\ud800")),
        document(ITEM.replace("é", "\\udc00")),
        document(ITEM)[:-1],
        document(ITEM) + document(ITEM),
        document(ITEM)[:-1] + ', "group": "A"}',
        document(ITEM)[:-1] + ', "inspections": []}',
        f"[[{ITEM}]]",
        '{"inspections": {}}',
        "{}",
        "{",
    ],
    ids=range(14),
)
def test_a_wrong_document_is_refused(read, content):
    assert read.refusal(content).remedy


def test_depth_and_length_are_limited(read):
    assert "nested" in read.refusal(document("[" * 100_000)).message
    assert "longer" in read.refusal(document('"' + "x" * 3_000_000), TableTooLargeError).message
