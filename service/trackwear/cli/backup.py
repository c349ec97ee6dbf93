"""`trackwear backup`."""

from pathlib import Path

import click

from trackwear.cli.connect import open_database


@click.command("backup")
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
def command(file: Path) -> None:
    """Copy the SQLite database to a new FILE, consistently, while the service runs."""
    from trackwear.store.connection.backup import back_up

    # A backup is what one takes before an upgrade, so it must not be the upgrade.
    with open_database(upgrade=False) as db:
        back_up(db, file)
    click.echo(f"Backed up to {file} ({file.stat().st_size:,} bytes).", err=True)
