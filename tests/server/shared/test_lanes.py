import asyncio

import httpx
import pytest
from fastapi import FastAPI, Request

from tests.server.calls import ok, refused
from trackwear.server.shared import intake
from trackwear.server.shared.gate import Gate
from trackwear.server.shared.lanes import Lane
from trackwear.server.shared.problems import install_handlers


class Line:
    """A service whose heavy requests, one at a time and two waiting, run until they are released."""

    def __init__(self, access, patience=60):
        self.lane = Lane(1, 2, patience)
        self.release = asyncio.Event()
        self.started = 0
        app = FastAPI()
        app.post("/json")(self.work)
        app.post("/table", openapi_extra={"requestBody": {"content": {"text/csv": {}}}})(self.work)
        app.post("/next-intervention")(lambda: "light")
        app.add_middleware(Gate, service=app, access=access, lanes={"heavy": self.lane})
        install_handlers(app)
        self.http = httpx.AsyncClient(transport=httpx.ASGITransport(app), base_url="http://127.0.0.1")

    async def work(self, request: Request):
        await request.body()
        self.started += 1
        await self.release.wait()
        return "done"

    async def send(self, path, content=b"x"):
        """Returns once the request has its place."""
        before = self.lane.admitted
        task = asyncio.create_task(self.http.post(path, content=content))
        async with asyncio.timeout(30):
            while self.lane.admitted == before:
                await asyncio.sleep(0.001)
        return task


@pytest.fixture
def access(api):
    return api.app.state.access


@pytest.fixture
def anyio_backend():
    return "asyncio"


pytestmark = [pytest.mark.anyio, pytest.mark.parametrize("path", ["/json", "/table"])]


async def stalled():
    yield b"x" * 2_000_000
    await asyncio.Event().wait()


async def test_requests_queue_and_past_the_queue_are_told_to_retry(access, path):
    line = Line(access)
    admitted = [await line.send(path) for _ in range(3)]
    response = await line.http.post(path)
    refused(response, 429, "too_many_requests")
    assert int(response.headers["retry-after"]) >= 1
    assert ok(await line.http.post("/next-intervention", content=b"x")) == "light"
    refused(await line.http.post("/next-intervention", content=stalled()), 429, "too_many_requests")
    assert line.started == 1

    line.release.set()
    assert [ok(await task) for task in admitted] == ["done"] * 3
    assert (line.lane.admitted, line.lane.running) == (0, 0)


async def test_the_wait_is_bounded(access, path):
    line = Line(access, patience=0.02)
    first = await line.send(path)
    refused(await line.http.post(path), 429, "too_many_requests")
    line.release.set()
    ok(await first)
    ok(await line.http.post(path))


async def test_a_slow_sender_takes_no_turn(access, path):
    line = Line(access)
    line.release.set()
    slow = await line.send(path, stalled())
    ok(await line.http.post(path))
    assert not slow.done()
    slow.cancel()


async def test_a_body_that_stops_gives_up_its_place(access, path, monkeypatch):
    monkeypatch.setattr(intake, "SILENCE_SECONDS", 0.02)
    line = Line(access)
    refused(await line.http.post(path, content=stalled()), 408, "request_timeout")
    assert (line.lane.admitted, line.started) == (0, 0)
