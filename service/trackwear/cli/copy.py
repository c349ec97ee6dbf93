"""`trackwear copy`."""

import click

from trackwear.cli.connect import open_database


@click.command("copy")
@click.argument("url")
def command(url: str) -> None:
    """Copy the SQLite database into the empty PostgreSQL database at URL. Stop the service first.

    The copy is all or nothing, and includes the keys. Give the password in PGPASSWORD.
    """
    from tqdm import tqdm

    from trackwear.store.connection.backup import sqlite_file
    from trackwear.store.connection.migrate import migrate
    from trackwear.store.connection.transfer import count_rows, transfer

    if not url.startswith("postgres"):
        raise click.BadParameter("give postgresql://user@host/name.", param_hint="URL")
    with open_database(upgrade=False) as source:
        sqlite_file(source, "Move PostgreSQL with pg_dump and pg_restore.")
        migrate(source)
        total = count_rows(source)
        with (
            open_database(url, named="URL") as target,
            tqdm(total=total, unit=" rows", unit_scale=True, disable=None) as bar,
        ):
            transfer(source, target, bar.update)
    click.echo(f"Copied {total:,} rows. Set TRACKWEAR_DATABASE_URL to the new URL, and start the service.")
