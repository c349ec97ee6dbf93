"""Serves everything under a path prefix, such as `/trackwear`, that a proxy has given the service.

No route needs to know of it. A page lies one segment below the root and links to the others relatively, with
`web.rendering.link`. A `Location` header is written from the root, as `/jobs/1`, and gets the prefix here.
"""

from collections.abc import Iterable

from starlette.datastructures import MutableHeaders
from starlette.responses import RedirectResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from trackwear.usecases.errors import Refusal


def route_path(scope: Scope) -> str:
    """The request's path without the prefix."""
    path: str = scope["path"]
    return path.removeprefix(scope.get("root_path", ""))


def check_prefix(prefix: str, templates: Iterable[str]) -> None:
    """Refuses a prefix that begins as a route does, since one could not tell whether a path still has it."""
    first = prefix.removeprefix("/").partition("/")[0]
    if first and any(template.split("/")[1] == first for template in templates):
        message = f"TRACKWEAR_PATH_PREFIX begins with /{first}, as one of the service's own routes does."
        raise Refusal("invalid_setting", message, "Choose another, such as /trackwear.")


class Prefix:
    """ASGI middleware. A path may come with the prefix or without, so the proxy may strip it or not."""

    def __init__(self, app: ASGIApp, prefix: str) -> None:
        self._app = app
        self._prefix = prefix

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_prefixed(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                if headers.get("location", "").startswith("/"):
                    headers["location"] = self._prefix + headers["location"]
            await send(message)

        if scope["type"] != "http":
            await self._app(scope, receive, send)
        elif scope["path"] == self._prefix:
            # Relative links need the final slash.
            query = scope["query_string"].decode("latin-1")
            await RedirectResponse(f"/?{query}" if query else "/")(scope, receive, send_prefixed)
        else:
            # ASGI wants the prefix in both.
            scope["root_path"] = self._prefix
            if not scope["path"].startswith(f"{self._prefix}/"):
                scope["path"] = self._prefix + scope["path"]
            await self._app(scope, receive, send_prefixed)
