"""Prometheus metrics of this process."""

from collections.abc import Mapping

from fastapi import APIRouter, Request
from fastapi.responses import PlainTextResponse
from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, ProcessCollector, generate_latest

from trackwear import __version__
from trackwear.server.shared.lanes import Lane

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


@router.get("/metrics", response_class=PlainTextResponse)
async def get_metrics(request: Request) -> PlainTextResponse:
    """This process's metrics, in Prometheus's text format."""
    text = generate_latest(request.app.state.metrics.registry)
    return PlainTextResponse(text, media_type="text/plain; version=0.0.4")
