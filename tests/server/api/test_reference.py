"""Independently computed answers, and real measurements, met over HTTP."""

import csv
import json
from itertools import pairwise
from pathlib import Path

import pytest

from tests.server.calls import get, ok
from tests.support import Service, shared_file

CASES = [
    json.loads(line)
    for path in sorted((Path(__file__).parent / "reference").glob("*.jsonl"))
    for line in path.read_text().splitlines()
]


def assert_matches(found, expected, tolerance):
    if isinstance(expected, dict):
        for name, value in expected.items():
            assert_matches(found[name], value, tolerance)
    elif expected is None:
        assert found is None
    else:
        assert found == pytest.approx(expected, rel=tolerance, abs=0)


def check(api, case):
    assert_matches(
        ok(api.post(case["path"], json=case["request"])), case["answer"], case["relative_tolerance"]
    )


@pytest.mark.parametrize("case", CASES, ids=[case["name"] for case in CASES])
def test_a_decision_meets_its_reference(api, case):
    check(api, case)


@pytest.mark.parametrize("line", range(8))
def test_a_fit_meets_its_reference(api, line):
    check(api, json.loads(shared_file("reference/fit.jsonl").read_text().splitlines()[line]))


def test_the_lasers_fit_survives_a_restart(database_url):
    with shared_file("data/lasers.csv").open() as file:
        rows = [{name: float(value) for name, value in row.items()} for row in csv.DictReader(file)]
    increments = [
        {
            "duration": end["hours"] - start["hours"],
            "values": {"current": end["increase"] - start["increase"]},
        }
        for start, end in pairwise(rows)
        if start["unit"] == end["unit"]
    ]
    with Service(database_url) as service:
        body = {"section_id": "lasers", "method": "marginal", "increments": increments}
        fit = ok(service.http.post("/fit", json=body))
        service.stop()
        service.start()
        section = get(service.http, "/sections/lasers")
        body = {"section_id": "lasers", "state": {"current": 0}, "thresholds": {"current": 10}}
        answer = ok(service.http.post("/next-intervention", json=body))
    assert section["model"]["indicators"]["current"] == pytest.approx(
        {"shape": 0.0287836, "rate": 14.1241}, rel=4e-6
    )
    assert answer["tau_b"] == pytest.approx(4255.42, abs=0.005)
    assert answer["fit_id"] == section["fit_id"] == fit["fit_id"]
