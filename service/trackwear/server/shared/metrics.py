"""Prometheus metrics of this process, and of the workers."""

from collections.abc import Mapping

import sqlalchemy as sa
from fastapi import APIRouter, Request
from fastapi.responses import PlainTextResponse
from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, ProcessCollector, generate_latest

from trackwear import __version__
from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.keyring import ask_promptly
from trackwear.server.shared.lanes import Lane
from trackwear.store import workers
from trackwear.store.jobs import unfinished_jobs

router = APIRouter(tags=["operation"])

_SECONDS = (0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 30, 120, 600)


class Metrics:
    def __init__(self, lanes: Mapping[str, Lane]) -> None:
        self.in_flight = 0
        self.registry = CollectorRegistry()
        ProcessCollector(registry=self.registry)
        self._requests = Counter(
            "trackwear_requests", "Requests answered.", ["method", "route", "status"], registry=self.registry
        )
        self._durations = Histogram(
            "trackwear_request_duration_seconds",
            "From a request's arrival to the end of its answer.",
            ["method", "route"],
            buckets=_SECONDS,
            registry=self.registry,
        )
        self._gauge("info", "The version of Trackwear.", "version").labels(__version__).set(1)
        self._gauge("requests_in_flight", "Requests not yet answered.").set_function(lambda: self.in_flight)
        running = self._gauge("lane_running", "Requests that have their turn.", "lane")
        waiting = self._gauge("lane_waiting", "Requests that wait for their turn or their body.", "lane")

        def watch(name: str, lane: Lane) -> None:
            running.labels(name).set_function(lambda: lane.running)
            waiting.labels(name).set_function(lambda: lane.admitted - lane.running)

        for name, lane in lanes.items():
            watch(name, lane)

    def count(self, method: str, route: str, status: int, seconds: float) -> None:
        self._requests.labels(method, route, status).inc()
        self._durations.labels(method, route).observe(seconds)

    def _gauge(self, name: str, description: str, *labels: str) -> Gauge:
        return Gauge(f"trackwear_{name}", description, labels, registry=self.registry)


def _shared(connection: sa.Connection) -> bytes:
    """What every process on this database reports alike."""
    registry = CollectorRegistry()

    def gauge(name: str, description: str, *labels: str) -> Gauge:
        return Gauge(f"trackwear_{name}", description, labels, registry=registry)

    failures = workers.list_failures(connection)
    gauge("jobs_unfinished", "Jobs that are queued or running.").set(len(unfinished_jobs(connection)))
    gauge("workers", "Workers that were heard from lately.").set(len(workers.seen_within(connection)))
    gauge("workers_failing", "Hosts on which a worker can't start.").set(len(failures))
    causes = gauge("worker_failure_info", "Why a worker can't start.", "host", "cause")
    for failure in failures:
        causes.labels(failure.host, failure.cause).set(1)
    return generate_latest(registry)


@router.get("/metrics", response_class=PlainTextResponse)
async def get_metrics(request: Request, db: Db) -> PlainTextResponse:
    """This process's metrics, and the state of the workers and jobs, in Prometheus's text format."""
    text = generate_latest(request.app.state.metrics.registry) + (await ask_promptly(db, _shared) or b"")
    return PlainTextResponse(text, media_type="text/plain; version=0.0.4")
