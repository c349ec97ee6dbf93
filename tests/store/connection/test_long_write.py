"""Small writes are made from inside a large upload, so each test would hang if they had to wait for it."""

import itertools
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.server.calls import LIMITS, PARIS_LYON, day, get, ok, post, put_section, refused, upload, walk
from tests.support import POSTGRES_URL
from trackwear.server.api.history import inspections as route
from trackwear.store import footprints
from trackwear.store.connection.long_write import ATTEMPTS

pytestmark = pytest.mark.skipif(not POSTGRES_URL, reason="TRACKWEAR_TEST_POSTGRES_URL is not set")

LARGE = [
    {"section_id": name, "date": day(14 * visit), "values": {"NL": 0.3 + visit / 100, "NT": 0.2}}
    for name in "ABC"
    for visit in range(4)
]
BY_PLACE = "track,start km,end km,date,NL\n" + "".join(
    f"V1,{km},{km + 1},{day(14 * visit)},{0.3 + visit / 100}\n" for km in range(3) for visit in range(4)
)


@pytest.fixture
def backend():
    return "postgresql"


@pytest.fixture
def upload_beside(client, monkeypatch):
    """Uploads LARGE, and calls `small` in each attempt once the rows are written. Gives the answer and the attempts."""
    monkeypatch.setattr(footprints, "LARGE_ROWS", len(LARGE))
    store = route.import_inspections

    def send(small, table=None, **query):
        attempts = []

        def interrupted(tx, inspections, options):
            report = store(tx, inspections, options)
            if inspections.footprint.is_large:
                attempts.append(tx.others_since is not None)
                if attempts[-1]:
                    pool.submit(small).result(60)
            return report

        monkeypatch.setattr(route, "import_inspections", interrupted)
        with ThreadPoolExecutor(1) as pool:
            body = {"content": table} if table else {"json": {"inspections": LARGE}}
            return client.post("/inspections", **body, params=query), len(attempts)

    return send


def reading(offset, **values):
    return [{"date": day(offset), "values": values}]


def stored(client, section_id):
    return {row["date"][:10]: row["values"] for row in walk(client, "/inspections", section_id=section_id)}


def test_the_change_feed_misses_nothing_that_commits_after_its_cursor(client, upload_beside):
    put_section(client, "A", model=PARIS_LYON, thresholds=LIMITS)
    seen = {}

    def small():
        upload(client, "other", reading(0, NL=0.5))
        seen.update(get(client, "/schedule/changes"))
        assert client.get("/").status_code == 200

    response, attempts = upload_beside(small, group="line")
    assert (ok(response)["stored"], ok(response)["sections_created"], attempts) == (12, 2, 1)
    assert {item["section_id"] for item in seen["items"]} == {"A", "other"}
    later = get(client, "/schedule/changes", cursor=seen["resume_cursor"])
    assert {item["section_id"] for item in later["items"]} == {"A", "B", "C"}
    put_section(client, "other", group="line")
    (moved,) = get(client, "/schedule/changes", cursor=later["resume_cursor"])["items"]
    assert moved["section_id"] == "other"


def test_it_gives_way_once_and_then_leaves_a_busy_section_to_the_last(client, upload_beside):
    put_section(client, "A")
    offsets = itertools.count(1)
    response, attempts = upload_beside(
        lambda: upload(client, "A", reading(next(offsets), NL=0.5)), group="line"
    )
    assert (ok(response)["stored"], attempts) == (12, 2)
    assert stored(client, "A") == {day(1): {"NL": 0.5}, day(2): {"NL": 0.5}} | {
        row["date"]: row["values"] for row in LARGE[:4]
    }
    assert get(client, "/sections/A")["group"] == "line"


def test_a_fit_made_meanwhile_is_stale_afterwards(client, upload_beside):
    upload(client, "A", [row for n in range(8) for row in reading(-200 + 14 * n, NL=0.1 + n**1.2 / 99)])
    put_section(client, "A", thresholds={"NL": 0.9})
    response, _ = upload_beside(lambda: post(client, "/fit", section_id="A", method="moments"))
    ok(response)
    assert [item["stale"] for item in walk(client, "/schedule") if item["section_id"] == "A"] == [True]


def test_a_different_value_stored_meanwhile_is_a_conflict(client, upload_beside):
    response, _ = upload_beside(lambda: upload(client, "B", reading(14, NL=0.9)))
    refused(response, 409, "conflicting_values")
    assert stored(client, "B") == {day(14): {"NL": 0.9}}


def test_a_row_withdrawn_meanwhile_is_not_taken_for_unchanged(client, upload_beside):
    upload(client, "A", [{"date": row["date"], "values": row["values"]} for row in LARGE[:4]])
    once = [lambda: ok(client.delete("/inspections", params={"section_id": "A", "date": day(14)}))]
    response, attempts = upload_beside(lambda: once and once.pop()())
    assert (ok(response)["stored"], ok(response)["unchanged"], attempts) == (9, 3, 2)


def test_indicators_added_meanwhile_keep_their_values(client, upload_beside):
    put_section(client, "A")
    steps = [lambda: upload(client, "A", reading(1, twist=7)), lambda: put_section(client, "A", epsilon=0.1)]
    response, attempts = upload_beside(lambda: steps and steps.pop()())
    assert (ok(response)["stored"], attempts) == (12, 3)
    assert stored(client, "A")[day(1)] == {"twist": 7}
    assert stored(client, "A")[day(0)] == LARGE[0]["values"]


@pytest.mark.usefixtures("upload_beside")
def test_a_refit_covers_a_section_that_was_left_to_the_last(client, monkeypatch):
    put_section(client, "A")
    store, epsilons = route.import_inspections, iter([0.1])

    def after_a_change(*arguments):
        put_section(client, "A", epsilon=next(epsilons))
        return store(*arguments)

    monkeypatch.setattr(route, "import_inspections", after_a_change)
    report = ok(client.post("/inspections?refit=true", json={"inspections": LARGE}))
    assert {item["section_id"] for item in walk(client, f"/jobs/{report['job_id']}/items")} == set("ABC")


def test_an_upload_that_is_disturbed_every_time_ends_as_an_ordinary_write(client, upload_beside):
    values = itertools.count(1)
    response, attempts = upload_beside(
        lambda: upload(client, "A", reading(0, NL=next(values)), replace=True), replace=True
    )
    assert (ok(response)["replaced"], attempts) == (1, ATTEMPTS + 1)
    assert stored(client, "A")[day(0)] == LARGE[0]["values"]


def test_a_dry_run_stores_nothing(client, upload_beside):
    response, _ = upload_beside(lambda: put_section(client, "other"), dry_run=True)
    assert (ok(response)["stored"], walk(client, "/inspections")) == (12, [])


@pytest.mark.usefixtures("upload_beside")
def test_an_upload_and_its_retry_at_once_are_stored_once(client):
    request = {"json": {"inspections": LARGE}, "headers": {"Idempotency-Key": "night"}}
    with ThreadPoolExecutor(3) as pool:
        answers = list(pool.map(lambda _: client.post("/inspections", **request), range(3)))
    assert [ok(answer)["stored"] for answer in answers] == [12] * 3
    assert sum("idempotent-replayed" in answer.headers for answer in answers) == 2


def test_small_writes_pass_an_upload_by_places_that_makes_sections(client, upload_beside):
    put_section(client, "A", track="V2", start_km=0, end_km=1)

    def small():
        upload(client, "A", reading(1, NL=0.5))
        upload(client, "nowhere", reading(0, NL=0.5))

    answer, attempts = upload_beside(small, BY_PLACE)
    assert (ok(answer)["stored"], attempts) == (12, 1)
    assert [section["start_km"] for section in walk(client, "/sections", track="V1")] == [0, 1, 2]


@pytest.mark.parametrize("is_known", [True, False])
def test_a_section_that_is_placed_meanwhile_gets_the_rows_of_its_place(client, upload_beside, is_known):
    if is_known:
        put_section(client, "A")
    register = "section,track,start km,end km\nA,V1,1,2\n"
    answer, attempts = upload_beside(lambda: ok(client.post("/sections", content=register)), BY_PLACE)
    assert (ok(answer)["stored"], attempts) == (12, 2)
    assert (len(stored(client, "A")), len(walk(client, "/sections"))) == (4, 3)


def test_a_row_withdrawn_beside_an_upload_by_places_is_stored_again(client, upload_beside):
    put_section(client, "A", track="V1", start_km=0, end_km=1)
    ok(client.post("/inspections", content=BY_PLACE))
    withdrawals = iter([{"section_id": "A", "date": day(0)}])

    def small():
        for query in withdrawals:
            ok(client.delete("/inspections", params=query))

    answer, attempts = upload_beside(small, BY_PLACE)
    assert (ok(answer)["stored"], attempts) == (1, 2)
