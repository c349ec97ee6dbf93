import pytest

from tests.jobs.helpers import count_rows, start_job, work
from tests.server.calls import day, get, inspections, post, upload, upload_line, walk
from trackwear.store.fits import FitContent
from trackwear.store.refits import enqueue_refit_of_changes
from trackwear.usecases.fitting.estimation import FitData
from trackwear.usecases.fitting.options import Options
from trackwear.usecases.fitting.refits import choices, control, steps
from trackwear.usecases.history.readings import store_inspections
from trackwear.usecases.times import MICROSECONDS_PER_DAY


def current_fits(client):
    return [
        get(client, f"/fits/{key}") for key in {section["fit_id"] for section in walk(client, "/sections")}
    ]


def meanwhile(monkeypatch, owner, name, interruption):
    """Runs `interruption` just after the next call of a slow function, before its result is recorded."""
    slow = getattr(owner, name)

    def interrupted(*arguments):
        monkeypatch.setattr(owner, name, slow)
        result = slow(*arguments)
        interruption()
        return result

    monkeypatch.setattr(owner, name, interrupted)


SLOW_PARTS = [(FitData, "estimate"), (steps, "stage_sections"), (steps, "prepare_from_history")]


@pytest.mark.parametrize(("owner", "name"), SLOW_PARTS)
def test_a_step_that_two_workers_take_at_once_counts_once(client, db, monkeypatch, owner, name):
    monkeypatch.setattr(steps, "BATCH", 2)
    upload_line(client, sections=5, noise=0)
    upload(client, "lone", inspections())
    job_id = start_job(client, method="marginal")
    meanwhile(monkeypatch, owner, name, lambda: work(db, job_id))
    work(db, job_id)
    job = get(client, f"/jobs/{job_id}")
    assert (job["status"], job["result"]["succeeded"], job["progress"]["sections_done"]) == (
        "succeeded",
        2,
        6,
    )
    assert count_rows(db, "fits", "section_fits", "staged_dues", "job_batches") == [2, 6, 0, 0]


@pytest.mark.parametrize(("owner", "name"), SLOW_PARTS)
def test_a_step_under_way_publishes_nothing_after_cancellation(client, db, monkeypatch, owner, name):
    upload(client, "a", inspections(), **({} if name == "prepare_from_history" else {"group": "line"}))
    job_id = start_job(client, method="marginal")
    meanwhile(monkeypatch, owner, name, lambda: post(client, f"/jobs/{job_id}/cancel"))
    work(db, job_id)
    assert get(client, f"/jobs/{job_id}")["status"] == "cancelled"
    assert count_rows(db, "fits", "section_fits", "staged_dues") == [0, 0, 0]


def test_the_later_request_wins_even_if_the_earlier_one_runs_after_it(client, db):
    upload_line(client, sections=3, noise=0)
    upload(client, "lone", inspections())
    earlier, later = start_job(client, method="moments"), start_job(client, method="marginal")
    work(db, later)
    work(db, earlier)
    assert [fit["method"] for fit in current_fits(client)] == ["marginal", "marginal"]


def test_options_last_even_when_the_job_that_gave_them_is_overtaken(api):
    db = api.app.state.db
    upload_line(api, sections=3, noise=0)
    post(api, "/fit", group="line", method="marginal", indicators=["NT"])
    earlier, later = start_job(api, method="moments"), start_job(api)
    work(db, later)
    work(db, earlier)
    (fit,) = current_fits(api)
    assert (fit["method"], list(fit["model"]["indicators"])) == ("moments", ["NT"])


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"scale": "log"}, Options(scale="log", reading_error={"NL": 0.1}, indicators=["NL"])),
        ({"method": "em1"}, Options(method="em1", indicators=["NL"])),
        ({"reading_error": {}, "indicators": []}, Options()),
    ],
)
def test_given_options_are_laid_over_the_last(change, expected):
    options = Options(reading_error={"NL": 0.1}, indicators=["NL"]).to_json()
    last = FitContent(method="auto", source="history", options=options, uncertainty={}, summary={})
    assert choices.merged_options(last, [change]) == expected


def test_data_that_arrives_while_a_job_waits_is_fitted(api):
    rows = inspections()
    upload(api, "lone", rows[:-1])
    job_id = start_job(api, method="marginal")
    upload(api, "lone", rows[-1:])
    work(api.app.state.db, job_id)
    assert not get(api, "/sections/lone")["stale"]


def new_reading(db, section_id, days=0):
    with db.write() as tx:
        time = (19_135 + days) * MICROSECONDS_PER_DAY
        store_inspections(tx, section_id, [(time, {"NL": 0.5, "NT": 0.45})])
        return enqueue_refit_of_changes(tx)


def test_an_upload_refits_a_large_group_only_once_enough_of_it_is_new(client, db, monkeypatch):
    monkeypatch.setattr(choices, "POPULATION_SAMPLE", 5)
    monkeypatch.setattr(choices, "NEW_DATA_SHARE", 0.5)
    ids = upload_line(client, sections=6)
    upload(client, "other", [{"date": day(0), "values": {"NL": 0.1}}], group="untouched")
    whole = post(client, "/fit", group="line")
    covered = []
    for section_id in ids[:3]:
        work(db, job_id := new_reading(db, section_id))
        (item,) = walk(client, f"/jobs/{job_id}/items")
        section = get(client, f"/sections/{section_id}")
        assert (section["fit_id"], section["stale"]) == (item["fit_id"], False)
        covered.append((item["sections"], get(client, f"/fits/{item['fit_id']}")["model"] == whole["model"]))
    assert covered == [(1, True), (1, True), (6, False)]


def test_uploads_that_queue_up_share_one_refit(client, db):
    ids = upload_line(client, sections=3)
    job_ids = [new_reading(db, section_id) for section_id in ids[:2]]
    assert new_reading(db, ids[0]) is None
    for job_id in job_ids:
        work(db, job_id)
    items = [item for job_id in job_ids for item in walk(client, f"/jobs/{job_id}/items")]
    assert [item["status"] for item in items] == ["succeeded", "skipped"]
    assert not any(section["stale"] for section in walk(client, "/sections"))


def test_a_job_is_stored_only_with_the_transaction_that_asked_for_it(client, db):
    upload_line(client, sections=1)
    with db.write(commit=False) as tx:
        control.enqueue_refit(tx, None, {})
    assert count_rows(db, "jobs", "job_items") == [0, 0]
