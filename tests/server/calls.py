"""Requests and simulated data that the route tests share."""

from datetime import date, timedelta
from urllib.parse import quote

import numpy as np

from tests.support import ROOT

PARIS_LYON = {
    "indicators": {"NL": {"shape": 0.0355, "rate": 19.19}, "NT": {"shape": 0.0387, "rate": 29.72}},
    "rho": 0.5262,
}
LIMITS = {"NL": 0.9, "NT": 0.75}
FIRST_DAY = date(2022, 1, 3)


def ok(response):
    assert response.status_code == 200, response.text
    return response.json()


def post(client, path, **body):
    return ok(client.post(path, json=body))


def get(client, path, **query):
    return ok(client.get(path, params=query))


def put_section(client, section_id, **body):
    return ok(client.put(f"/sections/{quote(section_id, safe='')}", json=body))


def refused(response, status, code, field=None):
    assert response.status_code == status, response.text
    assert response.headers["content-type"] == "application/problem+json"
    problem = response.json()
    assert problem["type"] == f"urn:trackwear:problem:{code}"
    assert problem["remedy"]
    if field is not None:
        assert problem["field"] == field
    return problem


def codes(answer):
    return {warning["code"] for warning in answer["warnings"]}


def walk(client, path, **query):
    """Every item of a list."""
    page = get(client, path, **query)
    items = page["items"]
    while page["next_cursor"]:
        page = get(client, path, **query, cursor=page["next_cursor"])
        items += page["items"]
    return items


def day(offset):
    return str(FIRST_DAY + timedelta(days=int(offset)))


def wear(count, gap, rng, speed=1.0):
    """(count, 2) increments of the Paris-Lyon process, drawn without the product's own simulation."""
    shapes = speed * np.array([0.0355, 0.0387])
    common = 0.5262 * np.sqrt(shapes.prod())
    return (
        rng.gamma((shapes - common) * gap, size=(count, 2)) + rng.gamma(common * gap, size=(count, 1))
    ) / [19.19, 29.72]


def increments(count=60, gap=90, seed=1):
    rows = wear(count, gap, np.random.default_rng(seed))
    return [{"duration": gap, "values": {"NL": nl, "NT": nt}} for nl, nt in rows.tolist()]


def inspections(count=10, gap=14, seed=1, noise=0.0, speed=1.0):
    rng = np.random.default_rng(seed)
    levels = 0.2 + np.cumsum(wear(count, gap, rng, speed), axis=0) + rng.normal(0, noise, (count, 2))
    return [
        {"date": day(i * gap), "values": {"NL": nl, "NT": nt}} for i, (nl, nt) in enumerate(levels.tolist())
    ]


def upload(client, section_id, rows, **query):
    body = {"inspections": [{"section_id": section_id, **row} for row in rows]}
    return ok(client.post("/inspections", json=body, params=query))


def upload_line(client, group="line", sections=12, noise=0.01):
    """A simulated group with thresholds. Returns its section ids."""
    ok(client.put(f"/groups/{group}", json={"thresholds": LIMITS}))
    ids = [f"{group}-{number}" for number in range(sections)]
    rows = [
        {"section_id": name, **row}
        for seed, name in enumerate(ids)
        for row in inspections(seed=seed, noise=noise)
    ]
    ok(client.post("/inspections", json={"inspections": rows}, params={"group": group}))
    return ids


EXAMPLES = [ROOT / "examples" / f"simulated-{kind}.csv" for kind in ("inspections", "interventions")]
EXAMPLE_LIMITS = {"NL": 2.2, "NT": 1.7}


def fit_examples(client):
    """The two example files, as the group `line`."""
    ok(client.put("/groups/line", json={"thresholds": EXAMPLE_LIMITS}))
    ok(client.post("/inspections?group=line", content=EXAMPLES[0].read_bytes()))
    ok(client.post("/interventions", content=EXAMPLES[1].read_bytes()))
    post(client, "/fit", group="line")
