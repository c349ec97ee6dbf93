"""Signing a browser in with a key, where keys are on."""

import re
from typing import Annotated

from fastapi import APIRouter, Form, Request, Response
from fastapi.responses import RedirectResponse

from trackwear.server.web.rendering import HEADERS, PageRoute, page

router = APIRouter(route_class=PageRoute)

_OWN_PAGE = re.compile(
    r"/((section|group|group-list|plan|plan-list|plan-download|plan-new|schedule\.csv|schedule\.xlsx"
    r"|upload|thresholds|progress)?(\?[!-~]*)?)"
)


@router.get("/sign-in")
async def sign_in_page(request: Request, next: str = "/") -> Response:
    if not await request.app.state.access.keys_are_required():
        return _go_to(next)
    return page(request, "sign_in.html", next=next, is_refused=False)


@router.post("/sign-in")
async def sign_in(
    request: Request, key: Annotated[str, Form()] = "", next: Annotated[str, Form()] = "/"
) -> Response:
    onward = _go_to(next)
    if await request.app.state.access.sign_in(request, onward, key):
        return onward
    return page(request, "sign_in.html", 403, next=next, is_refused=True)


@router.post("/sign-out")
async def sign_out(request: Request) -> Response:
    onward = RedirectResponse("sign-in", 303, HEADERS)
    request.app.state.access.sign_out(onward)
    return onward


def _go_to(target: str) -> Response:
    """Only to one of these pages, so that a link to the sign-in can't lead to another site."""
    own = _OWN_PAGE.fullmatch(target)
    return RedirectResponse(f"./{own[1] if own else ''}", 303, HEADERS)
