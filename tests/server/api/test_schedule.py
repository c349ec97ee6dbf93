import csv
import io

import pytest

from tests.server.calls import (
    LIMITS,
    PARIS_LYON,
    codes,
    day,
    get,
    ok,
    post,
    put_section,
    refused,
    upload,
    upload_line,
    walk,
)
from trackwear.store.schedule.due_dates import MOST_OTHER_EPSILONS
from trackwear.usecases.schedule import listing as schedule
from trackwear.usecases.schedule import refreshing


def known(client, name, level, date="2024-01-01", **settings):
    put_section(client, name, **{"model": PARIS_LYON, "thresholds": LIMITS} | settings)
    upload(client, name, [{"date": date, "values": {"NL": 0.4, "NT": level}}])


def listed(client, **query):
    return [item["section_id"] for item in walk(client, "/schedule", limit=2, **query)]


@pytest.fixture
def network(client):
    known(client, "late", 0.4, group="east", track="V1")  # due on 14 May
    known(client, "soon", 0.6, group="west")  # due on 17 February
    known(client, "over", 0.8, group="east")
    known(client, "no limit", 0.4, thresholds={"NL": 0.9})
    put_section(client, "no fit", group="west")
    return client


@pytest.fixture
def computed(monkeypatch):
    """The ids of the sections whose due dates the schedule computes."""
    seen, compute = [], refreshing.compute_due_dates

    def watching(connection, sections, epsilon):
        seen.extend(section.id for section in sections)
        return compute(connection, sections, epsilon)

    monkeypatch.setattr(refreshing, "compute_due_dates", watching)
    return seen


def test_the_soonest_comes_first_and_the_unanswered_last_with_reasons(network):
    items = walk(network, "/schedule", limit=2)
    assert [
        (i["section_id"], i["status"], i["due_date"], i["reason"] and i["reason"]["code"]) for i in items
    ] == [
        ("over", "exceeded", "2024-01-01", None),
        ("soon", "ok", "2024-02-17", None),
        ("late", "ok", "2024-05-14", None),
        ("no limit", "unanswered", None, "missing_threshold"),
        ("no fit", "unanswered", None, "unfitted_section"),
    ]


def test_the_filters(network):
    assert listed(network, group="east") == ["over", "late"]
    assert listed(network, status="ok") == listed(network, due_from="2024-02-17") == ["soon", "late"]
    assert (
        listed(network, due_to="2024-02-17")
        == listed(network, overdue=True, as_of="2024-02-18")
        == ["over", "soon"]
    )
    assert (
        listed(network, overdue=True, as_of="2024-02-17")
        == listed(network, overdue=True, as_of="2024-01-01")
        == ["over"]
    )
    assert (
        listed(network, overdue=False, as_of="2024-02-18", group="east")
        == listed(network, track="V1")
        == ["late"]
    )
    assert listed(network, search="NO ") == ["no limit", "no fit"]
    assert listed(network, search="%") == []
    assert [item["overdue"] for item in walk(network, "/schedule", as_of="2024-03-01")] == [
        True,
        True,
        False,
        False,
        False,
    ]
    refused(network.get("/schedule?group=north&format=csv"), 404, "unknown_group")


def test_a_reading_over_its_threshold_is_exceeded_even_without_a_fit(client):
    put_section(client, "a", thresholds=LIMITS)
    upload(client, "a", [{"date": "2024-01-01", "values": {"NT": 0.8}}])
    assert listed(client, status="exceeded") == ["a"]


def test_a_reading_dated_in_the_future_is_pointed_out(client):
    known(client, "a", 0.4, date="2199-01-01")
    assert "future_date" in codes(get(client, "/schedule")["items"][0])


@pytest.mark.parametrize("epsilon", [None, 0.05, 0.2])
def test_the_schedule_agrees_with_each_sections_own_answer(client, epsilon):
    ids = upload_line(client, sections=6)
    put_section(client, ids[0], epsilon=0.01)
    post(client, "/fit", group="line")
    query = {"epsilon": epsilon} if epsilon else {}
    for item in walk(client, "/schedule", group="line", **query):
        # Without an exponent the age changes nothing, but stating it forces a fresh computation.
        alone = post(client, "/next-intervention", section_id=item["section_id"], age=0, **query)
        assert item["tau"] == pytest.approx(alone["tau"], rel=1e-6)
        assert (item["epsilon"], item["warnings"]) == (alone["epsilon"], alone["warnings"])


def test_only_what_a_change_touches_is_computed_again(client, computed):
    ids = upload_line(client, sections=6)
    post(client, "/fit", group="line")
    listed(client, epsilon=0.05)
    assert computed == []
    upload(client, ids[2], [{"date": day(140), "values": {"NL": 0.95, "NT": 0.5}}])
    assert listed(client)[0] == listed(client, group="line")[0] == ids[2]
    assert computed == [ids[2]]
    ok(client.put("/groups/line", json={"thresholds": {"NL": 0.01, "NT": 0.01}}))
    assert len(listed(client, status="exceeded")) == 6


def test_a_section_that_leaves_a_group_leaves_its_schedule(network):
    assert listed(network, group="east") == ["over", "late"]
    put_section(network, "over", group="west")
    assert listed(network, group="east") == ["late"]
    assert listed(network, group="west") == ["over", "soon", "no fit"]


def test_an_epsilon_that_was_displaced_comes_back_whole(network):
    first = walk(network, "/schedule", epsilon=0.1)
    for step in range(MOST_OTHER_EPSILONS + 1):
        get(network, "/schedule", epsilon=0.2 + step / 100)
    assert walk(network, "/schedule", epsilon=0.1) == first


def test_polling_gives_each_change_once(network):
    page = get(network, "/schedule/changes", limit=3)
    rest = get(network, "/schedule/changes", cursor=page["next_cursor"])
    assert len({item["section_id"] for item in page["items"] + rest["items"]}) == 5
    upload(network, "late", [{"date": "2024-02-01", "values": {"NL": 0.7, "NT": 0.5}}])
    put_section(network, "over", thresholds={"NL": 0.9, "NT": 0.7})
    changes = get(network, "/schedule/changes", cursor=rest["resume_cursor"])
    assert [item["section_id"] for item in changes["items"]] == ["late"]
    quiet = get(network, "/schedule/changes", cursor=changes["resume_cursor"])
    assert (quiet["items"], quiet["resume_cursor"]) == ([], changes["resume_cursor"])


@pytest.mark.parametrize(("separator", "mark"), [("comma", ","), ("semicolon", ";")])
def test_the_csv_holds_every_row_and_no_formula(client, monkeypatch, separator, mark):
    monkeypatch.setattr(schedule, "BATCH", 2)
    names = ["=1+1", "+33", "-A", "@SUM(A1)", "a;=1", 'Besançon, "V2" km 1+2']
    for name in names:
        known(client, name, 0.4, start_km=-1.5)
    response = client.get(f"/schedule?separator={separator}&limit=1", headers={"Accept": "text/csv"})
    assert response.content.startswith(b"\xef\xbb\xbf")
    rows = list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig")), delimiter=mark))
    assert [row["section_id"] for row in rows] == ["'=1+1", "'+33", "'-A", "'@SUM(A1)", "a;'=1", names[-1]]
    assert (rows[0]["start_km"], rows[0]["due_date"]) == ("-1.5" if mark == "," else "-1,5", "2024-05-14")


@pytest.mark.parametrize("readings", [1, 6])
def test_one_sections_extra_indicator_leaves_the_others_their_dates(client, readings):
    [extra, plain, *_] = upload_line(client, sections=6)
    put_section(client, extra, thresholds={"twist": 5})
    twist = [1.0, 1.2, 1.25, 1.6, 1.7, 2.1][:readings]
    upload(
        client, extra, [{"date": day(14 * i), "values": {"twist": level}} for i, level in enumerate(twist)]
    )
    fit = post(client, "/fit", group="line")
    items = {item["section_id"]: item for item in walk(client, "/schedule")}
    assert {item["status"] for item in items.values()} == {"ok"}
    assert (
        ("indicator_left_out" in codes(fit))
        == ("indicator_not_modelled" in codes(items[extra]))
        == (readings == 1)
    )
    assert ("twist" in items[extra]["state"]) == (readings > 1)
    alone = post(client, "/next-intervention", section_id=plain, age=0)
    assert alone["tau"] == pytest.approx(items[plain]["tau"])
    assert list(alone["tau_marginal"]) == ["NL", "NT"]
    post(client, "/block-policy", section_id=plain, replacement_cost=4000, downtime_cost=300)
    assert client.get("/section", params={"id": plain}).status_code == 200
