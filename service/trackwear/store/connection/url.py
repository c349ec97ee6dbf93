"""Reads a database's URL, as libpq or SQLAlchemy would write it."""

import re
from urllib.parse import unquote

import sqlalchemy as sa

from trackwear.store.connection.errors import DatabaseError

_REMEDY = "Use sqlite:///path/to/file.db or postgresql://user:password@host/name."
_POSTGRES = re.compile(r"(postgres[\w+]*://(?:[^:/]*(?::[^@]*)?@)?)([^/?]*)(.*)", re.DOTALL)
_ADDRESS = re.compile(r"(?:\[([^\]]*)\]|([^:]*))(?::(\d*))?")


def parse_url(text: str) -> sa.URL:
    """The same URL with its driver named. Several hosts, or a socket's folder, move to the query."""
    try:
        postgres = _POSTGRES.fullmatch(text.strip())
        url = _postgres_url(*postgres.groups()) if postgres else sa.make_url(text)
    except (sa.exc.ArgumentError, ValueError):
        raise DatabaseError(f"TRACKWEAR_DATABASE_URL is not a database URL. {_REMEDY}") from None
    backend = url.get_backend_name()
    if backend in ("postgresql", "postgres"):
        return url.set(drivername="postgresql+psycopg")
    if backend != "sqlite":
        raise DatabaseError(f"Trackwear does not run on {backend}. {_REMEDY}")
    if url.database in (None, "", ":memory:"):
        raise DatabaseError(f"A SQLite database must be a file. {_REMEDY}")
    if url.host:
        raise DatabaseError(f"A SQLite URL has three slashes before its path. {_REMEDY}")
    return url.set(drivername="sqlite")


def _postgres_url(start: str, authority: str, rest: str) -> sa.URL:
    url = sa.make_url(start + rest)
    # The rest of the password would be taken for the host's name, and be shown in errors.
    if "@" in "".join([authority, url.database or "", *url.query]):
        raise DatabaseError("The database URL has more than one @. In a password, write @ as %40.")
    addresses = [_address(address) for address in authority.split(",")]
    hosts = ",".join(host for host, _ in addresses)
    if len(addresses) == 1 and "/" not in hosts:
        port = addresses[0][1]
        return _with_ports(url.set(host=hosts or None, port=int(port) if port else None))
    ports = {"port": ",".join(port for _, port in addresses)} if any(port for _, port in addresses) else {}
    return _with_ports(url.set(query={"host": hosts, **ports, **url.query}))


def _address(text: str) -> tuple[str, str]:
    match = _ADDRESS.fullmatch(text)
    if match is None:
        raise ValueError("not a host and port")
    return unquote(match[1] or match[2] or ""), match[3] or ""


def _with_ports(url: sa.URL) -> sa.URL:
    """libpq lets one port serve for all hosts, where SQLAlchemy wants one for each."""
    hosts, port = url.query.get("host"), url.query.get("port")
    if isinstance(hosts, str) and isinstance(port, str) and "," not in port:
        return url.update_query_dict({"port": ",".join(port for _ in hosts.split(","))})
    return url
