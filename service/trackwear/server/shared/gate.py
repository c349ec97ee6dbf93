"""What a request passes before its route: access, the checks on its query and body, and its lane."""

import asyncio
from collections.abc import Awaitable, Mapping
from contextlib import nullcontext
from typing import TypeVar
from urllib.parse import quote, urlencode

import anyio
from fastapi import FastAPI, Request, Response
from fastapi.responses import RedirectResponse
from starlette.concurrency import run_in_threadpool
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from trackwear.server.shared import intake
from trackwear.server.shared.access import Access, Caller, read_only_refusal
from trackwear.server.shared.lanes import Lane, TakeTurn
from trackwear.server.shared.prefix import route_path
from trackwear.server.shared.problems import SEE_DOCS, Rejection, refusal_response
from trackwear.server.shared.rules import UNMATCHED, RouteRule, Rulebook
from trackwear.settings import Settings
from trackwear.store.connection.database import WRITE_WAIT_SECONDS
from trackwear.usecases.errors import Refusal

# Reading a larger body is heavy work, whatever the route.
_LIGHT_BODY_BYTES = 1_000_000
_FORM_BYTES = 100_000

T = TypeVar("T")


def make_lanes(settings: Settings) -> dict[str, Lane]:
    return {
        "heavy": Lane(settings.heavy_requests, settings.queue_length, settings.queue_seconds),
        # Usually quick, but a schedule may first have to compute its dates, or wait to store them.
        "medium": Lane(8, 256, WRITE_WAIT_SECONDS),
        # Small writes wait here behind a long one, where they take no thread from the reads.
        "write": Lane(4, 256, WRITE_WAIT_SECONDS),
    }


class Gate:
    """ASGI middleware. It refuses what it can before the body is read, so a refused request costs little."""

    def __init__(self, app: ASGIApp, service: FastAPI, access: Access, lanes: Mapping[str, Lane]) -> None:
        self._app = app
        self._rules = Rulebook(service)
        self._access = access
        self._lanes = lanes

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            await self._app(scope, receive, send)
        elif scope["type"] == "http":
            # HEAD is answered as GET is. The server, whose own scope still says HEAD, leaves out the body.
            request = Request({**scope, "method": "GET"} if scope["method"] == "HEAD" else scope, receive)
            rule = self._rules.find(request.method, route_path(scope))
            request.state.route = rule.template
            try:
                await self._admit(request, rule, send)
            except Refusal as refusal:
                await _turn_away(request, rule, refusal)(scope, receive, send)

    async def _admit(self, request: Request, rule: RouteRule, send: Send) -> None:
        caller = request.state.caller = await self._access.identify(request, rule)
        _check_target(request, rule, caller)
        reader = _reader(request, rule)
        is_large = reader is not None and await reader.exceeds(_LIGHT_BODY_BYTES)
        lane = self._lanes.get("heavy" if is_large else rule.work)
        with lane.place() if lane else nullcontext() as take_turn:
            if rule.takes_table:
                receive = _streaming(request.receive, take_turn)
            else:
                body = await reader.whole() if reader else b""
                if take_turn:
                    await take_turn()
                await _check_body(request, rule, caller, body)
                receive = _replaying(request.receive, body)
            if is_large:
                await _in_own_thread(self._app, request.scope, receive, send)
            else:
                await self._app(request.scope, receive, send)


async def _in_own_thread(app: ASGIApp, scope: Scope, receive: Receive, send: Send) -> None:
    """FastAPI parses and validates a body in its event loop, so a large body gets a loop of its own."""
    main = asyncio.get_running_loop()

    async def in_main(step: Awaitable[T]) -> T:
        async def run() -> T:
            return await step

        return await asyncio.wrap_future(asyncio.run_coroutine_threadsafe(run(), main))

    async def answer() -> None:
        await app(scope, lambda: in_main(receive()), lambda message: in_main(send(message)))

    await run_in_threadpool(anyio.run, answer)


def _check_target(request: Request, rule: RouteRule, caller: Caller) -> None:
    intake.check_path(request)
    if rule is UNMATCHED:
        raise Rejection(404, "not_found", "There is no such route.", SEE_DOCS)
    if rule.other_methods:
        allowed = ", ".join(rule.other_methods)
        message = f"This route takes {allowed}."
        raise Rejection(405, "method_not_allowed", message, SEE_DOCS, headers={"Allow": allowed})
    if caller.read_only and rule.need == "write" and not rule.stores_nothing:
        raise read_only_refusal()
    if request.scope["query_string"] and not rule.is_page and rule.need != "nothing":
        intake.check_query(request, rule.parameters)


def _streaming(receive: Receive, take_turn: TakeTurn | None) -> Receive:
    """A table goes to its route as it arrives, under the route's own limit. Its last part awaits the turn."""
    ended = False

    async def next_part() -> Message:
        nonlocal ended
        if ended:
            return await receive()
        message = await intake.receive_part(receive)
        ended = not message.get("more_body")
        if ended and take_turn and message["type"] == "http.request":
            await take_turn()
        return message

    return next_part


def _reader(request: Request, rule: RouteRule) -> intake.BodyReader | None:
    """Any body but a table is read whole and checked before its route sees it."""
    if rule.takes_table or request.method == "GET":
        return None
    is_form = rule.is_page or rule.need == "nothing"
    return intake.BodyReader(request, _FORM_BYTES if is_form else intake.MOST_BODY_BYTES)


async def _check_body(request: Request, rule: RouteRule, caller: Caller, body: bytes) -> None:
    content = None
    if body and "json" in request.headers.get("content-type", "").lower():
        is_large = len(body) > _LIGHT_BODY_BYTES
        content = await run_in_threadpool(intake.parse_json, body) if is_large else intake.parse_json(body)
    if caller.read_only and rule.stores_nothing and not rule.stores_nothing(content):
        raise read_only_refusal()


def _replaying(receive: Receive, body: bytes) -> Receive:
    pending: list[Message] = [{"type": "http.request", "body": body}]

    async def replay() -> Message:
        return pending.pop() if pending else await receive()

    return replay


def _turn_away(request: Request, rule: RouteRule, refusal: Refusal) -> Response:
    wants_page = rule.is_page and "text/html" in request.headers.get("accept", "")
    if refusal.code == "key_required" and wants_page:
        query = request.scope["query_string"].decode("latin-1")
        target = quote(route_path(request.scope), errors="replace") + (f"?{query}" if query else "")
        return RedirectResponse(f"/sign-in?{urlencode({'next': target})}", 303)
    return refusal_response(request, refusal)
