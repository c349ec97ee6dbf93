"""`trackwear serve`."""

import errno
import gc
import logging
import os
import signal
import socket
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from ipaddress import ip_address
from typing import TYPE_CHECKING, Any

import click

from trackwear.cli.connect import open_database, read_settings
from trackwear.scratch import clear_abandoned

if TYPE_CHECKING:
    from fastapi import FastAPI

    from trackwear.server.shared.access import Keyless
    from trackwear.store.connection.database import Database

Address = tuple[socket.AddressFamily, tuple[Any, ...]]

logger = logging.getLogger("trackwear.serve")


@click.command("serve")
@click.option("--host", default="127.0.0.1", show_default=True, help="Any but loopback needs keys.")
@click.option("--port", default=8000, show_default=True, type=click.IntRange(1, 65535))
@click.option("--require-keys", is_flag=True, help="Start without keys, but let nobody in until one is made.")
@click.option("--allow-no-keys", is_flag=True, help="On any address, let everyone in until a key is made.")
@click.option(
    "--demo", is_flag=True, help="Serve a simulated line from a throw-away database, not from yours."
)
@click.option("--no-worker", is_flag=True, help="Leave jobs to `trackwear worker` processes.")
def command(
    host: str, port: int, require_keys: bool, allow_no_keys: bool, demo: bool, no_worker: bool
) -> None:
    """Migrate the database and serve the API and the planner's page."""
    if require_keys and allow_no_keys:
        raise click.UsageError("Give either --require-keys or --allow-no-keys.")
    if demo and require_keys:
        raise click.UsageError("The demo's database holds no keys, so leave out --require-keys.")
    # uvicorn takes these over while it serves, lets requests finish, and then raises them again.
    for stop in (signal.SIGTERM, signal.SIGINT):
        signal.signal(stop, lambda *_: sys.exit(0))
    addresses = _resolve(host, port)
    if demo and not (allow_no_keys or _are_loopback(addresses)):
        raise click.UsageError("The demo's database holds no keys, so off loopback it needs --allow-no-keys.")
    settings = read_settings()

    from trackwear.usecases.compiling import compiling_ahead

    click.get_current_context().with_resource(compiling_ahead())

    from trackwear.jobs.supervisor import included_worker
    from trackwear.logs import configure_logs
    from trackwear.server.app import create_app
    from trackwear.store.connection.checks import check_writable
    from trackwear.usecases.demo import demo_database

    configure_logs(settings)
    clear_abandoned()
    if demo:
        logger.info(
            "Simulating a line and fitting it. This takes some seconds, and half a minute the first time."
        )
    with demo_database() if demo else open_database() as db:
        check_writable(db)
        keyless = _who_needs_no_key(db, addresses, require_keys, allow_no_keys)
        app = create_app(db, settings, keyless=keyless, demo=demo)
        with _listening(addresses) as sockets, nullcontext() if no_worker else included_worker(db):
            logger.info("Serving at http://%s:%s", f"[{host}]" if ":" in host else host, port)
            _run(app, sockets)


def _resolve(host: str, port: int) -> list[Address]:
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError):
        raise click.BadParameter("give an address or a name of this machine.", param_hint="--host") from None
    return list(dict.fromkeys((family, address) for family, _, _, _, address in found))


def _are_loopback(addresses: list[Address]) -> bool:
    return all(ip_address(address[0]).is_loopback for _, address in addresses)


def _who_needs_no_key(
    db: "Database", addresses: list[Address], require_keys: bool, allow_no_keys: bool
) -> "Keyless":
    from trackwear.store.keys import list_keys

    with db.read() as connection:
        keys = list_keys(connection)
    if keys or require_keys:
        if all(key.revoked_at is not None for key in keys):
            logger.warning("Nobody can come in until `trackwear keys create NAME` makes a key.")
        return "nobody"
    if allow_no_keys:
        logger.warning("There are no keys: whoever reaches this address can read and write everything.")
        return "anyone"
    if _are_loopback(addresses):
        return "loopback"
    raise click.ClickException(
        "Without keys, Trackwear listens only on loopback. Make a key with `trackwear keys create NAME`, "
        "or give --require-keys to make it later, or --allow-no-keys to let everyone in."
    )


@contextmanager
def _listening(addresses: list[Address]) -> Iterator[list[socket.socket]]:
    with ExitStack() as stack:
        sockets, failure = [], ""
        for family, address in addresses:
            try:
                listener = stack.enter_context(socket.create_server(address, family=family))
            except OSError as error:
                if error.errno == errno.EADDRINUSE:
                    message = f"Port {address[1]} is in use. Stop what uses it, or give another --port."
                    raise click.ClickException(message) from None
                # A name such as localhost may also stand for an IPv6 address that this machine lacks.
                failure = f"Can't listen on {address[0]} port {address[1]}: {os.strerror(error.errno or 0)}."
            else:
                # asyncio sets this only on sockets that it made. Without it, each answer is 40 ms late.
                listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                sockets.append(listener)
        if not sockets:
            raise click.ClickException(f"{failure} Give another --host or --port.")
        yield sockets


def _run(app: "FastAPI", sockets: list[socket.socket]) -> None:
    import uvicorn

    # A light request takes the interpreter's lock many times, and waits this long for each heavy thread.
    sys.setswitchinterval(0.001)
    # Otherwise each full collection walks all that was imported, and stops every request for 100 ms.
    gc.freeze()
    # Idle connections outlast the 60 seconds for which proxies keep them.
    config = uvicorn.Config(
        app, log_config=None, access_log=False, server_header=False, ws="none", timeout_keep_alive=75
    )
    try:
        uvicorn.Server(config).run(sockets)
    finally:
        logger.info("Stopped")
