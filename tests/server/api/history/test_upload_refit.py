from click.testing import CliRunner

from tests.jobs.helpers import work
from tests.server.calls import day, get, inspections, ok, upload, walk
from trackwear.cli import main, refit


def test_an_upload_starts_a_refit_only_when_asked_and_when_it_changes_something(client, db):
    rows = inspections()
    assert upload(client, "other", rows, group="other")["job_id"] is None
    assert upload(client, "a", rows, group="line", refit=True, dry_run=True)["job_id"] is None
    job_id = upload(client, "a", rows, group="line", refit=True)["job_id"]
    assert upload(client, "a", rows, group="line", refit=True)["job_id"] is None
    work(db, job_id)
    assert [section["id"] for section in walk(client, "/sections") if section["fit_id"]] == ["a"]
    works = ok(client.post("/interventions?refit=true", content=f"section,date\na,{day(200)}\n"))
    assert [job["job_id"] for job in walk(client, "/jobs")] == [works["job_id"], job_id]


def test_an_import_waits_for_its_refit(api, monkeypatch):
    follow = refit.follow
    monkeypatch.setattr(refit, "follow", lambda db, job_id: work(db, job_id) or follow(db, job_id))
    table = "section,date,NL\n" + "".join(f"a,{row['date']},{row['values']['NL']}\n" for row in inspections())
    variables = {"TRACKWEAR_DATABASE_URL": str(api.app.state.db.url)}
    result = CliRunner().invoke(main, ["import", "-", "--refit"], input=table, env=variables)
    assert (result.exit_code, "1 refitted" in result.stdout) == (0, True)
    assert get(api, "/sections/a")["fit_id"]
