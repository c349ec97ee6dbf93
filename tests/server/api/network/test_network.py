from urllib.parse import quote

import pytest

from tests.server.calls import LIMITS, PARIS_LYON, get, ok, post, put_section, refused, walk


@pytest.mark.parametrize(
    "name", ["LN1/V2 km 130+100", "Besançon–Viotte 1.5", "007", "a/fits", "50% ?#&'\"<b>", "x/"]
)
def test_an_id_is_the_users_own(client, name):
    put_section(client, name, group=name, model=PARIS_LYON, thresholds=LIMITS)
    assert get(client, f"/sections/{quote(name, safe='')}")["id"] == name
    assert get(client, f"/groups/{quote(name)}")["id"] == name
    assert post(client, "/next-intervention", section_id=name, state={"NL": 0.4, "NT": 0.4})["status"] == "ok"


def test_a_put_keeps_what_it_leaves_out_and_null_clears(client):
    put_section(client, "a", group="line", track="V1", thresholds=LIMITS)
    section = put_section(client, "a", track=None, external_id="x1")
    assert (section["group"], section["thresholds"], section["track"]) == ("line", LIMITS, None)
    assert section["model"] is section["fit_id"] is None


def test_known_parameters_are_stored_once_and_kept(client):
    first = put_section(client, "a", model=PARIS_LYON)
    assert first["model"] == PARIS_LYON | {"scale": "linear", "exponent": 1}
    assert put_section(client, "a", model=first["model"])["fit_id"] == first["fit_id"]
    put_section(client, "a", model=PARIS_LYON | {"rho": 0.1})
    fits = walk(client, "/fits", section_id="a", limit=1)
    assert [(fit["method"], fit["model"]["rho"]) for fit in fits] == [("given", 0.1), ("given", 0.5262)]


def test_a_refused_put_stores_nothing(client):
    response = client.put("/sections/a", json={"group": "line", "model": PARIS_LYON | {"rho": 0.99}})
    assert "0.957" in refused(response, 422, "rho_out_of_range", "model.rho")["detail"]
    refused(client.get("/sections/a"), 404, "unknown_section")
    refused(client.get("/groups/line"), 404, "unknown_group")


def test_a_section_is_found_by_external_id_or_by_place(client):
    put_section(client, "a", external_id="A", track="V1", start_km=1.0, end_km=1.2)
    put_section(client, "b", external_id="B", track="V1", start_km=1.4, end_km=1.2)
    put_section(client, "c", track="V2", start_km=1.0, end_km=1.2)

    def found(**query):
        return [item["id"] for item in walk(client, "/sections", limit=2, **query)]

    assert found() == ["a", "b", "c"]
    assert found(external_id="B") == found(track="V1", km=1.3) == ["b"]
    assert found(track="V1", km=1.2) == ["a", "b"]
    refused(client.put("/sections/c", json={"external_id": "A"}), 409, "external_id_taken", "external_id")
    refused(client.get("/sections?km=1"), 422, "invalid_request")


def test_a_section_takes_its_groups_defaults_and_overrides_them(client):
    ok(client.put("/groups/line", json={"thresholds": LIMITS, "epsilon": 0.01}))
    put_section(client, "a", group="line", thresholds={"NT": 0.6}, model=PARIS_LYON)
    answer = post(client, "/next-intervention", section_id="a", state={"NL": 0.4, "NT": 0.4})
    assert (answer["thresholds"], answer["epsilon"]) == ({"NL": 0.9, "NT": 0.6}, 0.01)
    assert [group["id"] for group in walk(client, "/groups")] == ["line"]


@pytest.mark.parametrize(
    "path", ["/sections/a%00b", "/sections/%20a", "/sections/" + "x" * 201, "/groups?limit=1001"]
)
def test_an_unusable_name_or_limit_is_refused(client, path):
    refused(client.get(path), 422, "invalid_request")


def test_a_made_up_cursor_is_refused(client):
    refused(client.get("/sections?cursor=f_________8AAAAA"), 422, "invalid_cursor", "cursor")
