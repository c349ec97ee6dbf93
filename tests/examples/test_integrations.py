"""The nightly pipeline and the asset sync, against a live service with keys."""

import csv
import json
import os
import re
import subprocess
import sys
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from tests.server.calls import get, inspections, walk
from tests.support import ROOT, Service, command_line, empty_database, environment


@pytest.fixture(scope="module")
def service():
    with empty_database("sqlite") as url:
        made = subprocess.check_output(
            command_line("keys", "create", "examples"), env=environment(url), text=True
        )
        with Service(url) as started:
            started.key = made.strip()
            started.http.headers["X-API-Key"] = started.key
            yield started


@pytest.fixture
def run(service, tmp_path):
    def run_example(name, *arguments, url=service.url, key=service.key, status=0):
        command = [sys.executable, ROOT / "examples" / f"{name}.py", "--url", url, *arguments]
        variables = os.environ | {"no_proxy": "*", "TRACKWEAR_API_KEY": key}
        done = subprocess.run(command, capture_output=True, text=True, env=variables, cwd=tmp_path)
        assert done.returncode == status, done.stderr
        return done.stdout + done.stderr

    return run_example


@contextmanager
def unreliable(service):
    """A proxy that refuses the first request for a job, and loses the answer to the second."""
    mishaps = ["lose", "refuse"]

    class Proxy(BaseHTTPRequestHandler):
        def relay(self):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            mishap = mishaps.pop() if self.path == "/jobs?" and mishaps else None
            if mishap == "refuse":
                self.send_response(503)
                self.send_header("Retry-After", "0")
                self.end_headers()
                return
            answer = service.http.request(self.command, self.path, content=body, headers=dict(self.headers))
            if mishap is None:
                self.send_response(answer.status_code)
                self.end_headers()
                self.wfile.write(answer.content)

        do_GET = do_PUT = do_POST = relay

    with HTTPServer(("127.0.0.1", 0), Proxy) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def due_dates(service, **query):
    return {item["section_id"]: item["due_date"] for item in walk(service.http, "/schedule", **query)}


def test_the_pipeline_and_the_sync_keep_true_copies_of_the_schedule(service, run, tmp_path):
    def copied():
        sections = json.loads((tmp_path / "due_dates.json").read_text())["sections"]
        return {section: entry["due_date"] for section, entry in sections.items()}

    assert "144 rows stored" in run("nightly_pipeline")
    before = due_dates(service, group="simulated")
    with (tmp_path / "schedule.csv").open(encoding="utf-8-sig") as file:
        assert {row["section_id"]: row["due_date"] for row in csv.DictReader(file)} == before
    assert len(before) == 12
    assert all(before.values())

    assert "0 created, 12 updated" in run("asset_sync")
    assert copied() == due_dates(service)
    assert copied()["simulated-0"] > before["simulated-0"]
    assert "Due dates: 0 changed" in run("asset_sync")

    (tmp_path / "work.csv").write_text("external_id;date\nSIM-005;15.12.2025\n")
    assert "Due dates: 1 changed" in run("asset_sync", "--work", "work.csv")
    assert copied() == due_dates(service)
    assert copied()["simulated-5"] > before["simulated-5"]


def test_the_pipeline_outlasts_a_refusal_and_a_lost_answer_and_starts_one_job(service, run, tmp_path):
    rows = [f"own,{row['date']},{row['values']['NL']}" for row in inspections(12, gap=30)]
    (tmp_path / "runs.csv").write_text("\n".join(["section,date,NL", *rows]))
    jobs = len(get(service.http, "/jobs")["items"])
    with unreliable(service) as url:
        said = run("nightly_pipeline", "runs.csv", "--group", "LN 1/2", "--threshold", "NL=3", url=url)
    assert re.findall(r"again in (\d+) s", said) == ["0", "2"]
    assert len(get(service.http, "/jobs")["items"]) == jobs + 1
    assert due_dates(service, group="LN 1/2")["own"] in said


def test_a_refusal_ends_the_run_at_once_with_its_reason(run, tmp_path):
    said = run("asset_sync", key="", status=1)
    assert "POST /sections failed" in said
    assert "Trying again" not in said
    assert not (tmp_path / "due_dates.json").exists()
