import numpy as np
import pytest

from tests.server.calls import (
    LIMITS,
    codes,
    day,
    get,
    increments,
    inspections,
    ok,
    post,
    put_section,
    refused,
    upload,
    upload_line,
    walk,
)
from trackwear import __version__


@pytest.mark.parametrize("method", ["auto", "moments", "marginal", "em1", "em2"])
def test_a_fitted_model_is_valid_in_a_request_and_bare_increments_store_nothing(api, method):
    fit = post(api, "/fit", method=method, increments=increments())
    assert fit["fit_id"] is None
    assert ("rho" in fit["model"]) == (method != "marginal")
    interval = fit["intervals"]["indicators"]["NL"]["shape"]
    assert interval["low"] < fit["model"]["indicators"]["NL"]["shape"] < interval["high"]
    answer = post(
        api, "/next-intervention", model=fit["model"], state={"NL": 0.4, "NT": 0.4}, thresholds=LIMITS
    )
    assert ("dependence_unknown" in codes(answer)) == (method == "marginal")
    assert walk(api, "/fits") == []


def test_every_fit_is_kept_with_its_provenance(client):
    made = [
        post(client, "/fit", section_id="a", method=method, increments=increments(seed=seed))
        for method, seed in [("moments", 1), ("marginal", 1), ("marginal", 2)]
    ]
    assert walk(client, "/fits", section_id="a", limit=2) == made[::-1]
    assert get(client, f"/fits/{made[0]['fit_id']}") == made[0]
    assert made[0]["data_fingerprint"] == made[1]["data_fingerprint"] != made[2]["data_fingerprint"]
    assert (made[0]["software_version"], made[0]["section_id"]) == (__version__, "a")
    assert get(client, "/sections/a")["fit_id"] == made[2]["fit_id"]


def test_inspections_are_stored_and_give_the_fit_of_their_increments(client):
    rows = inspections(20, gap=60)
    fit = post(client, "/fit", section_id="a", method="marginal", inspections=rows)
    steps = np.diff([list(row["values"].values()) for row in rows], axis=0).tolist()
    bare = post(
        client,
        "/fit",
        method="marginal",
        increments=[{"duration": 60, "values": {"NL": a, "NT": b}} for a, b in steps],
    )
    assert fit["model"]["indicators"]["NT"] == pytest.approx(bare["model"]["indicators"]["NT"])
    assert not get(client, "/sections/a")["stale"]
    assert upload(client, "a", rows)["stored"] == 0
    assert (
        post(client, "/fit", section_id="a", method="marginal")["data_fingerprint"] == fit["data_fingerprint"]
    )


@pytest.mark.parametrize("method", ["moments", "marginal", "em1", "em2"])
@pytest.mark.parametrize("value", [0, -0.01])
def test_a_named_method_refuses_a_fall_and_points_to_auto(api, method, value):
    rows = increments()
    rows[7]["values"]["NT"] = value
    response = api.post("/fit", json={"method": method, "increments": rows})
    assert "auto" in refused(response, 422, "non_positive_increment", "increments[7].values.NT")["remedy"]


def test_auto_fits_increments_that_fall(api):
    levels = np.array([list(row["values"].values()) for row in inspections(300, noise=0.02)])
    steps = np.diff(levels, axis=0)
    assert (steps < 0).mean() > 0.15
    rows = [{"duration": 14, "values": {"NL": a, "NT": b}} for a, b in steps.tolist()]
    fit = post(api, "/fit", increments=rows)
    wear = fit["model"]["indicators"]["NL"]
    assert wear["shape"] / wear["rate"] == pytest.approx(steps[:, 0].mean() / 14, rel=0.15)
    assert fit["diagnostics"]["reading_error"]["NT"] == pytest.approx(0.02, rel=0.3)


def test_a_refused_fit_stores_none_of_its_inspections(client):
    rows = inspections()
    rows[4]["values"]["NL"] = 0.01
    response = client.post("/fit", json={"section_id": "a", "method": "em2", "inspections": rows})
    assert day(56) in refused(response, 422, "non_positive_increment")["detail"]
    assert walk(client, "/sections") == walk(client, "/fits") == []


@pytest.mark.parametrize(
    ("body", "status", "code"),
    [
        ({"increments": increments(1)}, 422, "too_few_increments"),
        ({"increments": [{"duration": 5, "values": {"NL": 0.1}}] * 9}, 422, "constant_increments"),
        ({"increments": [{"duration": 5, "values": {"NL": 0}}] * 9}, 422, "no_wear"),
        ({"increments": [{"duration": 5, "values": {"NL": None}}]}, 422, "no_readings"),
        ({"increments": increments(), "method": "em1", "indicators": ["NL"]}, 422, "needs_two_indicators"),
        ({"increments": increments(), "indicators": ["AL"]}, 422, "unknown_indicator"),
        (
            {"increments": increments(), "method": "em1", "reading_error": {"NL": 0.1}},
            422,
            "exact_readings_assumed",
        ),
        ({"increments": increments(), "group": "line"}, 422, "invalid_request"),
        ({"inspections": inspections()}, 422, "invalid_request"),
        ({}, 422, "invalid_request"),
        ({"section_id": "nowhere"}, 404, "unknown_section"),
        ({"group": "nowhere"}, 404, "unknown_group"),
    ],
)
def test_what_cannot_be_fitted_is_refused(api, body, status, code):
    refused(api.post("/fit", json=body), status, code)


def test_no_increment_spans_an_intervention(client):
    before, after = inspections(8, gap=60, seed=1), inspections(16, gap=60, seed=2, speed=0.2)[8:]
    upload(client, "a", before + after)
    refused(
        client.post("/fit", json={"section_id": "a", "method": "marginal"}), 422, "non_positive_increment"
    )
    ok(
        client.post(
            "/interventions", content=f"section,date\na,{day(450)}", headers={"content-type": "text/csv"}
        )
    )
    assert post(client, "/fit", section_id="a", method="marginal")["diagnostics"]["increments"] == 14


@pytest.mark.parametrize("method", ["auto", "marginal"])
def test_the_exponent_is_estimated_with_age_from_the_last_intervention(api, method):
    rng = np.random.default_rng(3)
    ages = np.arange(1, 12) * 20.0
    rows, works = ["section,date,NL"], ["section,date"]
    for section in range(15):
        for cycle in (0, 230):
            levels = 0.3 + np.cumsum(rng.gamma(0.01 * np.diff(ages**1.6, prepend=0))) / 100
            rows += [
                f"s{section},{day(cycle + age)},{level!r}"
                for age, level in zip(ages, levels.tolist(), strict=True)
            ]
            works.append(f"s{section},{day(cycle)}")
    ok(api.post("/inspections?group=line", content="\n".join(rows)))
    ok(api.post("/interventions", content="\n".join(works)))
    fit = post(api, "/fit", group="line", method=method, exponent="estimate", scale="linear")
    assert fit["model"]["exponent"] == pytest.approx(1.6, abs=0.1)
    assert (
        fit["intervals"]["exponent"]["low"] < fit["model"]["exponent"] < fit["intervals"]["exponent"]["high"]
    )
    stored = post(api, "/next-intervention", section_id="s0", thresholds={"NL": 2})
    model = get(api, "/sections/s0")["model"]
    inline = post(
        api, "/next-intervention", model=model, state=stored["state"], age=220, thresholds={"NL": 2}
    )
    assert stored["tau_b"] == pytest.approx(inline["tau_b"])


def test_a_group_fit_gives_each_section_its_own_parameters(client):
    ids = upload_line(client)
    for name, speed in (("slow", 0.3), ("fast", 4)):
        upload(client, name, inspections(30, speed=speed, noise=0.01), group="line")
    fit = post(client, "/fit", group="line", scale="linear")
    assert (fit["group"], fit["diagnostics"]["sections"]) == ("line", len(ids) + 2)
    sections = {section["id"]: section for section in walk(client, "/sections")}
    assert {section["fit_id"] for section in sections.values()} == {fit["fit_id"]}
    slow, fast = (sections[name]["model"]["indicators"]["NL"]["shape"] for name in ("slow", "fast"))
    assert fast > 3 * slow
    assert walk(client, "/fits", section_id="fast")[0]["model"] == sections["fast"]["model"]


def test_one_reading_borrows_from_the_group_as_a_group_fit_would(client):
    upload_line(client)
    put_section(client, "new", group="line")
    post(client, "/fit", section_id="new", inspections=inspections(1))
    alone = post(client, "/next-intervention", section_id="new")
    post(client, "/fit", group="line")
    assert post(client, "/next-intervention", section_id="new")["tau"] == pytest.approx(alone["tau"])
    assert 0 < alone["tau"] < alone["tau_b"] * 1.01


def test_suspects_are_listed_and_kept(client):
    upload_line(client, sections=30)
    rows = inspections(14, noise=0.01, seed=40)
    rows[5]["values"]["NL"] += 2
    upload(client, "wild", rows, group="line")
    assert "suspects_found" in codes(post(client, "/fit", group="line"))
    [suspect] = walk(client, "/suspects", section_id="wild")
    assert (suspect["kind"], suspect["indicator"], suspect["date"][:10]) == ("wild_reading", "NL", day(70))
    assert suspect in walk(client, "/suspects", group="line", limit=1)
    assert upload(client, "wild", rows)["unchanged"] == 14


def test_a_retry_with_the_same_key_stores_one_fit(client):
    body, headers = (
        {"section_id": "a", "method": "moments", "increments": increments()},
        {"Idempotency-Key": "k1"},
    )
    first, again = (ok(client.post("/fit", json=body, headers=headers)) for _ in range(2))
    assert first == again
    assert len(walk(client, "/fits")) == 1
    refused(
        client.post("/fit", json=body | {"method": "em2"}, headers=headers), 422, "idempotency_key_reused"
    )
