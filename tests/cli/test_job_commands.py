import json
import socket

import pytest
from click.testing import CliRunner

from tests.server.calls import get, upload_line
from trackwear.cli import main, refit
from trackwear.store import workers


@pytest.fixture
def run(api):
    variables = {"TRACKWEAR_DATABASE_URL": str(api.app.state.db.url)}
    return lambda *arguments, **more: CliRunner().invoke(main, arguments, env=variables, **more)


def test_the_check_counts_only_this_hosts_workers(api, run):
    workers.beat(api.app.state.db, f"{socket.gethostname()}-other-1-ab")
    assert run("worker", "--check").exit_code == 1
    workers.beat(api.app.state.db, f"{socket.gethostname()}-1-ab")
    assert run("worker", "--check").exit_code == 0


def test_refit_can_leave_its_job_to_the_workers(api, run):
    upload_line(api, sections=1)
    job = json.loads(run("refit", "--no-wait", "--json").stdout)
    assert (job["status"], job) == ("queued", get(api, f"/jobs/{job['job_id']}"))
    unknown = run("refit", "--group", "nowhere")
    assert (unknown.exit_code, "There is no group nowhere." in unknown.stderr) == (1, True)


def test_an_interrupt_cancels_the_refit(api, run, monkeypatch):
    upload_line(api, sections=1)
    workers.beat(api.app.state.db, "elsewhere-1-ab")

    def interrupt(_seconds):
        monkeypatch.undo()
        raise KeyboardInterrupt

    monkeypatch.setattr(refit.time, "sleep", interrupt)
    result = run("refit")
    assert (result.exit_code, "0 refitted, 1 cancelled" in result.stdout) == (1, True)
    assert get(api, "/jobs")["items"][0]["status"] == "cancelled"
