"""The pages that store, over HTTP. Each form is sent as its page wrote it."""

import html
import re
import tempfile
import time
from contextlib import closing
from html.parser import HTMLParser

import pytest
from fastapi.testclient import TestClient

from tests.server.api.recordings.runs import run_file
from tests.server.calls import EXAMPLES, LIMITS, PARIS_LYON, day, get, ok, post, put_section, upload, walk
from tests.support import empty_database
from trackwear.server.app import create_app
from trackwear.server.shared import cookies
from trackwear.server.shared.access import COOKIE
from trackwear.server.web.writing import held_files
from trackwear.store.connection.database import Database
from trackwear.store.connection.migrate import migrate
from trackwear.store.keys import add_key, browser_token
from trackwear.tables import limits
from trackwear.usecases.schedule import overview

ONE_ROW = "section,date,NL\nA,2026-01-05,0.5\n"
MARKUP = '<img src=x onerror="1">'


class Forms(HTMLParser):
    """By each button's text: its form's method and action, and what pressing it sends."""

    def __init__(self, page):
        super().__init__()
        self.buttons, self._button = {}, None
        self.feed(page.text)

    def handle_starttag(self, tag, pairs):
        given = dict(pairs)
        if tag == "form":
            self._form = given.get("method", "get"), given["action"], []
        elif tag == "input" and "name" in given and "value" in given:
            if given.get("type") not in ("radio", "checkbox") or "checked" in given:
                self._form[2].append((given["name"], given["value"]))
        elif tag == "button":
            self._button = [(given["name"], given["value"])] if "name" in given else []

    def handle_data(self, text):
        if self._button is not None:
            self.buttons.setdefault(text, (*self._form, self._button))
            self._button = None


def press(client, page, button, status=200, files=None, **typed):
    method, action, fields, own = next(
        f for text, f in Forms(page).buttons.items() if text.startswith(button)
    )
    sent = {}
    for name, value in [*fields, *own]:
        sent.setdefault(name, []).append(value)
    place = "params" if method == "get" else "data"
    response = client.request(method, f"/{action}", files=files, **{place: sent | typed})
    assert response.status_code == status, text(response)
    return response


def send(client, content, name="run.csv", **typed):
    return press(client, client.get("/upload"), "Read the file", files={"file": (name, content)}, **typed)


def text(page):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", page.text)).split())


def test_a_file_is_shown_first_and_stored_once_however_often_it_is_sent(client):
    check = send(client, "section,date,NL,remark\nA,01/02/2026,0.5,wet\n")
    assert "`" not in text(check)
    check = press(client, check, "Month first")
    assert "remark Passed over" in text(check)
    assert walk(client, "/sections") == walk(client, "/groups") == []
    first, again = (press(client, check, "Store it") for _ in range(2))
    assert first.url == again.url
    assert "Stored 1 row for 1 section" in text(again)
    assert [row["date"][:10] for row in walk(client, "/inspections", group="My line")] == ["2026-01-02"]
    assert "already sent" in text(press(client, check, "Store it", 422, date_order="dmy"))
    assert "incomplete" in text(press(client, check, "Store it", 422, once=""))


@pytest.mark.parametrize(
    ("content", "answer", "stored"),
    [
        ("section,date,NL\nA,2026-01-05,0.7\n", "Replace them", [0.7]),
        ("section,date,NL\nA,2026-02-05,0.6\nA,never,0.7\n", "Leave them out", [0.5, 0.6]),
        ("section;date;NL\nA;2026-02-05;1,250\n", "Comma", [0.5, 1.25]),
    ],
)
def test_a_click_settles_what_a_file_leaves_open(api, content, answer, stored):
    ok(api.post("/inspections", content=ONE_ROW))
    check = send(api, content)
    press(api, press(api, check, answer), "Store it")
    assert [row["values"]["NL"] for row in walk(api, "/inspections")] == stored


def test_a_file_of_the_other_kind_is_first_offered_as_that(api):
    check = send(api, ONE_ROW, kind="interventions")
    assert next(iter(Forms(check).buttons)) == "Inspections"
    press(api, press(api, check, "Inspections"), "Store it")
    assert (len(walk(api, "/inspections")), walk(api, "/interventions")) == (1, [])
    assert next(iter(Forms(send(api, "section,date,kind\nA,2026-01-06,tamping\n")).buttons)) == "Tamping log"


def test_a_raw_run_is_known_unasked_and_stored_as_a_recording(api):
    check = press(api, send(api, run_file(), "car 2024-01-15.csv"), "Read again", track="V1")
    press(api, press(api, check, "200 m"), "Store it")
    (run,) = walk(api, "/recordings")
    assert (run["track"], run["date"][:10], len(walk(api, "/sections"))) == ("V1", "2024-01-15", 11)


def test_a_register_leads_on_to_the_inspections_and_new_sections_need_a_group(api):
    register = "section,group,track,start km,end km\nA,up,V1,0,0.2\nB,down,V2,0,0.2\n"
    onward = press(api, send(api, register, kind="sections"), "Store it")
    assert (onward.url.path, get(api, "/sections/B")["track"]) == ("/upload", "V2")
    assert "Group for the new sections" in text(send(api, ONE_ROW.replace("A,", "C,")))
    assert press(api, send(api, ONE_ROW), "Store it").url.params["group"] == "up"


def test_users_text_stays_text_on_every_step(api):
    cell = '"' + MARKUP.replace('"', '""') + '"'
    pages = [send(api, f"section,date,{cell}\n{cell},01/02/2026,0.5\n", f"../{MARKUP}.csv", group=MARKUP)]
    pages.append(press(api, pages[-1], "Day first"))
    pages.append(press(api, pages[-1], "Store it"))
    pages += [
        api.get(f"/{name}", params={"id": MARKUP}) for name in ("", "plan-new", "section", "thresholds")
    ]
    pages.append(press(api, pages[-1], "Save and fit", 422, threshold=MARKUP))
    for page in pages:
        assert "&lt;img" in page.text
        assert "<img src=x" not in page.text


def test_waiting_files_are_few_and_limited_in_size(api, monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(held_files, "MOST_FILES", 1)
    first, second = send(api, ONE_ROW), send(api, ONE_ROW)
    assert len(list(tmp_path.iterdir())) == 1
    assert "Upload it again" in text(press(api, first, "Store it", 404))
    monkeypatch.setattr(held_files, "KEPT_SECONDS", 0.5)
    assert api.get(second.url).status_code == 200
    deadline = time.monotonic() + 30
    while any(tmp_path.iterdir()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    monkeypatch.setattr(limits, "MAX_BYTES", 100)
    assert "at most 100 bytes" in text(api.post("/upload", files={"file": ("run.csv", ONE_ROW)}))


def test_thresholds_are_checked_and_start_one_fit_of_the_indicators_that_have_one(client):
    ok(client.post("/inspections?group=line", content=EXAMPLES[0].read_bytes()))
    ok(client.post("/interventions", content=EXAMPLES[1].read_bytes()))
    form = client.get("/thresholds?id=line")
    for typed, cause in [
        ({}, "Give at least one"),
        ({"threshold": ["2", "nan"]}, "The threshold of NT"),
        ({"threshold": ["2", "1"], "percent": "100"}, "Accepted risk"),
    ]:
        assert cause in text(press(client, form, "Save and fit", 422, **typed))
    assert get(client, "/groups/line")["thresholds"] is None
    for _ in range(2):
        progress = press(client, form, "Save and fit", threshold=["2,2", ""], percent="7", effect="renews")
    group = get(client, "/groups/line")
    assert (group["thresholds"], group["epsilon"], group["kinds"]) == (
        {"NL": 2.2},
        0.07,
        {"tamping": "renews"},
    )
    assert "<progress" in progress.text
    assert progress.headers["refresh"]
    press(client, progress, "Cancel the job")
    assert [job["status"] for job in walk(client, "/jobs")] == ["cancelled"]
    assert "refresh" not in client.get(progress.url).headers


def test_a_dismissed_suspect_stays_dismissed_through_a_refit_until_it_is_restored(client):
    ok(client.post("/inspections?group=line", content=EXAMPLES[0].read_bytes()))
    post(client, "/fit", group="line")
    found = walk(client, "/suspects")
    page = press(client, client.get("/section", params={"id": found[0]["section_id"]}), "No, dismiss")
    post(client, "/fit", group="line")
    assert [each["date"] for each in walk(client, "/suspects")] == [each["date"] for each in found[1:]]
    press(client, page, "Ask again")
    assert len(walk(client, "/suspects")) == len(found)


def test_work_is_recorded_and_withdrawn_but_never_ahead_of_time(api):
    put_section(api, "Total", model=PARIS_LYON, thresholds=LIMITS)
    page = api.get("/section?id=Total")
    assert "in the future" in text(press(api, page, "Record it", 422, date="2999-01-01"))
    press(api, page, "Record it", 404, id="absent")
    page = press(api, page, "Record it", date="2026-01-05", kind="stone blowing")
    assert [(w["section_id"], w["kind"]) for w in walk(api, "/interventions")] == [("Total", "stone blowing")]
    press(api, page, "Withdraw the work of 2026-01-05")
    assert walk(api, "/interventions") == []


def test_a_plan_takes_a_table_of_possessions_and_is_made_once(api):
    put_section(api, "A", model=PARIS_LYON, thresholds=LIMITS, track="V1", start_km=0, end_km=0.2)
    upload(api, "A", [{"date": day(0), "values": {"NL": 0.4, "NT": 0.4}}])
    form, typed = api.get("/plan-new"), {"start_date": day(0), "end_date": day(200), "shift": "70"}
    refused = press(api, form, "Make the plan", 422, **typed | {"work_m_per_hour": "0"})
    assert "Metres an hour at work: " in text(refused)
    table = {"file": ("nights.csv", "date,track,machine\n03/04/2022,V1,T9\n")}
    check = press(api, press(api, refused, "Make the plan", files=table, work_m_per_hour="400"), "Day first")
    assert "End the plan on 2022-04-03" in text(check)
    for _ in range(2):
        assert press(api, check, "Make the plan").url.path == "/plan"
    (listed,) = walk(api, "/plans")
    (shift,) = get(api, f"/plans/{listed['plan_id']}")["shifts"]
    assert (shift["date"], shift["machine"], listed["cost"]["shifts"]) == ("2022-04-03", "T9", 70)
    assert ("shift", "70") in Forms(api.get("/plan-new")).buttons["Make the plan"][2]


def test_exceeded_sections_come_before_the_overdue_across_pages(client, monkeypatch):
    monkeypatch.setattr(overview, "PAGE_ROWS", 2)
    for at, name in enumerate(["late1", "late2", "past1", "late3", "past2", "past3"]):
        put_section(client, name, model=PARIS_LYON, thresholds=LIMITS)
        upload(
            client,
            name,
            [{"date": day(200 * at), "values": {"NL": 0.95 if "past" in name else 0.4, "NT": 0.4}}],
        )
    pages = "".join(client.get("/", params={"page": number}).text for number in (1, 2, 3))
    assert re.findall(r"section\?id=(\w+)", pages) == ["past1", "past2", "past3", "late1", "late2", "late3"]


def test_only_a_fresh_sign_in_with_a_read_write_key_writes(monkeypatch):
    with empty_database("sqlite") as url, closing(Database(url)) as db:
        migrate(db)
        with db.write() as tx:
            writer, other, reader = (add_key(tx, name, read_only=name == "r") for name in "wor")
        with TestClient(create_app(db), base_url="http://127.0.0.1") as http:
            given = {}
            for key in (reader, other, writer):
                http.post("/sign-in", data={"key": key})
                given[key] = http.cookies[COOKIE]
            check, (token, until, signature) = send(http, ONE_ROW), given[writer].split(".")

            def use(cookie):
                http.cookies.clear()
                http.cookies[COOKIE] = cookie

            # As version 0.1.0 gave it; a read-only key's; with another's permit; and prolonged.
            for cookie in (
                browser_token(writer),
                given[reader],
                f"{given[reader]}.{until}.{signature}",
                f"{token}.{int(until) + 1}.{signature}",
            ):
                use(cookie)
                assert "can only read" in text(http.get("/upload"))
                assert http.get(check.url).status_code == 404
                press(http, check, "Store it", 403)
            use(given[other])
            press(http, check, "Store it", 404)
            use(given[writer])
            with monkeypatch.context() as later:
                later.setattr(cookies.time, "time", lambda: int(until))
                press(http, check, "Store it", 403)
            assert walk(http, "/sections") == []
            press(http, check, "Store it")
            assert len(walk(http, "/sections")) == 1
