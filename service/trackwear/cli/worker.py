"""`trackwear worker`."""

import socket

import click

from trackwear.cli.connect import open_database, read_settings


@click.command("worker")
@click.option(
    "--check", is_flag=True, help="Start nothing. Exit with 0 if a worker on this host is alive, else 1."
)
def command(check: bool) -> None:
    """Run jobs until stopped. Start one for each spare core, on any machine that reaches the database."""
    if check:
        _check()
        return

    from trackwear.usecases.compiling import compiling_ahead

    click.get_current_context().with_resource(compiling_ahead())

    from trackwear.jobs.worker import run_worker
    from trackwear.logs import configure_logs

    configure_logs(read_settings())
    with open_database() as db:
        run_worker(db)


def _check() -> None:
    from trackwear.store.workers import SILENCE_SECONDS, list_failures, seen_within

    with open_database() as db, db.read() as connection:
        hosts = {name.rsplit("-", 2)[0] for name in seen_within(connection)}
        failures = {failure.host: str(failure) for failure in list_failures(connection)}
    if (host := socket.gethostname()) not in hosts:
        silence = f"No worker on this host has been heard from for {SILENCE_SECONDS} seconds."
        raise click.ClickException(failures.get(host, silence))
