import json
import socket
import time
from contextlib import closing

import pytest
from click.testing import CliRunner
from fastapi.testclient import TestClient

from tests.server.calls import ok, refused
from tests.support import Service, free_port
from trackwear import logs
from trackwear.cli import main, serve
from trackwear.store import keys
from trackwear.store.connection.database import Database


@pytest.fixture
def url(tmp_path):
    return f"sqlite:///{tmp_path}/trackwear.db"


def run(url, *arguments, **variables):
    return CliRunner().invoke(
        main, list(map(str, arguments)), env={"TRACKWEAR_DATABASE_URL": url} | variables
    )


def begin_request(service, head):
    """Returns once the service has asked for the body."""
    connection = socket.create_connection(("127.0.0.1", service.port), timeout=60)
    connection.sendall(f"{head}\r\nHost: localhost\r\nExpect: 100-continue\r\n\r\n".encode())
    assert connection.recv(1000).startswith(b"HTTP/1.1 100")
    return connection


def test_keys_take_effect_on_a_running_service_and_stay_out_of_its_log(url):
    with Service(url, "--no-worker") as service:
        ok(service.http.get("/groups"))
        secret = run(url, "keys", "create", "night run").stdout.strip()
        refused(service.http.get("/groups"), 401, "key_required")
        headers = {"Authorization": f"Bearer {secret}"}
        missing = service.http.get(f"/sections/%22%1B{secret}", headers=headers)
        service.http.get("/groups", params={"key": secret}, headers={"X-Request-ID": secret})

        megabytes = (b" " * 1_000_000 for _ in range(33))
        refused(service.http.post("/fit", content=megabytes, headers=headers), 413, "body_too_large")

        assert run(url, "keys", "revoke", "night run").exit_code == 0
        refused(service.http.get("/groups", headers=headers), 401, "invalid_key")
        refused(service.http.get("/groups"), 401, "key_required")
        service.stop()
        log = service.log
    assert secret[4:] not in log
    lines = [json.loads(line) for line in log.splitlines()]
    (line,) = [line for line in lines if line.get("request_id") == missing.json()["request_id"]]
    assert (line["path"], line["route"]) == ('/sections/"\x1b***', "/sections/{id}")
    assert (line["status"], line["key_name"]) == (missing.status_code, "night run")


def test_sigterm_lets_a_request_finish_and_exits_cleanly(url):
    table = b"section,date,NL\nA,2024-01-15,0.5\n"
    with Service(url) as service:
        with begin_request(service, "POST /fit HTTP/1.1\r\nContent-Length: 10") as abandoned:
            abandoned.sendall(b"{")
        with begin_request(
            service, f"POST /inspections HTTP/1.1\r\nContent-Length: {len(table)}"
        ) as connection:
            service.process.terminate()
            while is_listening(service.port):
                time.sleep(0.02)
            connection.sendall(table)
            answer = connection.makefile("rb").read()
        assert service.process.wait(60) == 0
        assert "Traceback" not in service.log
    assert answer.startswith(b"HTTP/1.1 200")
    assert b'"stored":1' in answer


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@pytest.fixture
def served(monkeypatch):
    """Runs `serve` in this process, up to the point where it would serve, and keeps the application."""
    apps = []
    monkeypatch.setattr(serve, "_run", lambda app, sockets: apps.append(app))
    monkeypatch.setattr(serve.signal, "signal", lambda *_: None)
    monkeypatch.setattr(logs, "configure_logs", lambda _: None)
    return apps


@pytest.fixture
def off_loopback(monkeypatch):
    """The address is judged as it is given, but the socket stays on loopback."""
    listening = serve._listening
    monkeypatch.setattr(serve, "_listening", lambda _: listening([(socket.AF_INET, ("127.0.0.1", 0))]))
    return ["serve", "--host", "0.0.0.0"]


def status_for_a_stranger(app, **headers):
    with closing(app.state.db):
        return TestClient(app, base_url="http://track.example").get("/groups", headers=headers).status_code


def test_another_address_is_refused_without_keys(url, served, off_loopback):
    result = run(url, *off_loopback)
    assert (result.exit_code, served) == (1, [])
    assert "trackwear keys create" in result.stderr

    with closing(Database(url)) as db, db.write() as tx:
        keys.add_key(tx, "pipeline", read_only=False)
    assert run(url, *off_loopback, "--allow-no-keys").exit_code == 0
    assert run(url, *off_loopback).exit_code == 0
    assert [status_for_a_stranger(app) for app in served] == [401, 401]


@pytest.mark.parametrize(("flag", "status"), [("--require-keys", 401), ("--allow-no-keys", 200)])
def test_a_flag_says_who_comes_in_before_the_first_key(url, served, off_loopback, flag, status):
    assert run(url, *off_loopback, flag).exit_code == 0
    assert status_for_a_stranger(served[0]) == status
    assert status_for_a_stranger(served[0], Origin="https://evil.example") in (401, 403)


def test_the_demo_does_not_ask_for_a_key_that_it_could_not_hold(url, served, off_loopback):
    result = run(url, *off_loopback, "--demo")
    assert (result.exit_code, served) == (2, [])
    assert "needs --allow-no-keys" in result.stderr


def test_a_port_in_use_is_named(url, served):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = run(url, "serve", "--port", port)
    assert result.exit_code == 1
    assert f"Port {port} is in use" in result.stderr


def test_a_wrong_setting_is_named(url, served):
    result = run(url, "serve", TRACKWEAR_HEAVY_REQUESTS="many")
    assert result.exit_code == 1
    assert "TRACKWEAR_HEAVY_REQUESTS" in result.stderr


@pytest.mark.parametrize(
    "form",
    [
        "postgresql://user:s3cret%2Fword@127.0.0.1:{port}/name",
        "postgresql://user@127.0.0.1:{port}/name?password=s3cret",
        "postgresql://user:at@s3cret@127.0.0.1:{port}/name",
        "postgresql://user:s3cret",
        "mysql://user:s3cret@127.0.0.1:{port}/name",
    ],
)
def test_a_failed_start_does_not_show_the_password(served, form):
    result = run(form.format(port=free_port()), "serve")
    assert result.exit_code == 1
    assert result.stderr.startswith("Error: ")
    assert "s3cret" not in result.output
