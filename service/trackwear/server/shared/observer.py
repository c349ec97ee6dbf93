"""Gives each request an id, a line in the log and a count in the metrics."""

import logging
import re
import secrets
import time
from http import HTTPMethod

from fastapi import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from trackwear import logs
from trackwear.server.shared.metrics import Metrics
from trackwear.server.shared.problems import Rejection, refusal_response
from trackwear.server.shared.rules import UNMATCHED

_USABLE_ID = re.compile(r"[A-Za-z0-9._:-]{1,100}")
_PROTECTIVE_HEADERS = {b"x-content-type-options": b"nosniff", b"x-frame-options": b"DENY"}

logger = logging.getLogger("trackwear.requests")


class Observer:
    def __init__(self, app: ASGIApp, metrics: Metrics) -> None:
        self._app = app
        self._metrics = metrics

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        request = Request(scope)
        offered = request.headers.get("x-request-id", "")
        identifier = offered if _USABLE_ID.fullmatch(offered) else secrets.token_hex(12)
        request.state.request_id = identifier
        # Not reset: the context ends with the request, and the server's report of an error needs it.
        logs.request_id.set(identifier)
        status = 0

        async def send_marked(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                own = list(message.get("headers", ()))
                added = _PROTECTIVE_HEADERS | {b"x-request-id": identifier.encode()}
                for name, _ in own:
                    added.pop(name, None)
                message["headers"] = [*own, *added.items()]
            await send(message)

        begun = time.perf_counter()
        self._metrics.in_flight += 1
        try:
            await self._app(scope, receive, send_marked)
        except Exception:
            if not status:
                await refusal_response(request, _failure())(scope, receive, send_marked)
            raise
        finally:
            self._metrics.in_flight -= 1
            self._record(scope, status, time.perf_counter() - begun)

    def _record(self, scope: Scope, status: int, seconds: float) -> None:
        state = scope["state"]
        method = scope["method"] if scope["method"] in HTTPMethod.__members__ else "OTHER"
        route = state.get("route", UNMATCHED.template)
        self._metrics.count(method, route, status, seconds)
        # The query string is left out: it is where a key is most often put by mistake.
        fields = {
            "method": method,
            "path": scope["path"][:500],
            "route": route,
            "status": status,
            "problem": state.get("problem"),
            "duration_ms": round(seconds * 1000, 2),
            "client": scope["client"][0] if scope.get("client") else None,
            "key_name": state["caller"].key_name if "caller" in state else None,
        }
        logger.log(logging.WARNING if status >= 500 else logging.INFO, "request", extra={"fields": fields})


def _failure() -> Rejection:
    remedy = "Report it with the `request_id`."
    return Rejection(500, "internal_error", "The service failed.", remedy, headers={"Connection": "close"})
