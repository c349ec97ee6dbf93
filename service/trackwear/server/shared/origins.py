"""Keeps other sites' pages from using a browser to reach the service."""

from collections.abc import Collection
from ipaddress import ip_address
from urllib.parse import urlsplit

from starlette.datastructures import Headers

from trackwear.server.shared.problems import Rejection


def check_host(headers: Headers, allowed_hosts: Collection[str]) -> None:
    """A hostile site can point its own name at 127.0.0.1, but then the Host header still has that name."""
    name = _host_name(f"//{headers.get('host', '')}")
    if name != "localhost" and name not in allowed_hosts and not _is_loopback(name):
        raise Rejection(
            403,
            "host_not_allowed",
            "Without keys, the service does not answer under this host name.",
            "Call it as localhost, add the name to TRACKWEAR_ALLOWED_HOSTS, or create a key and send it.",
            field="Host",
        )


def check_origin(headers: Headers, allowed_hosts: Collection[str], *, may_be_linked: bool) -> None:
    """Refuses what a page of another origin sent, except a followed link where the route `may_be_linked`."""
    site = headers.get("sec-fetch-site")
    origin = headers.get("origin")
    if site in ("same-origin", "none"):
        # No page can set this header, and it stays true behind a proxy that rewrites Host.
        return
    if origin is not None:
        is_own = site is None and _is_own_origin(origin, headers, allowed_hosts)
    else:
        is_own = site is None or (may_be_linked and headers.get("sec-fetch-dest") == "document")
    if not is_own:
        raise Rejection(
            403,
            "origin_not_allowed",
            "A web page of another origin may not use this service.",
            "Call it from a program, or from the service's own pages. If you did, the proxy in front must pass "
            "on the Host header with its port: in nginx, `proxy_set_header Host $http_host;`.",
            field="Origin",
        )


def _is_own_origin(origin: str, headers: Headers, allowed_hosts: Collection[str]) -> bool:
    scheme, _, authority = origin.lower().partition("://")
    own = [headers.get(name, "").lower() for name in ("host", "x-forwarded-host")]
    return scheme in ("http", "https") and bool(authority) and authority in (*own, *allowed_hosts)


def _host_name(url: str) -> str:
    try:
        return urlsplit(url).hostname or ""
    except ValueError:
        return ""


def _is_loopback(name: str) -> bool:
    try:
        return ip_address(name).is_loopback
    except ValueError:
        return False
