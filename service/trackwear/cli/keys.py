"""`trackwear keys`."""

import json
import time

import click

from trackwear.cli.connect import open_database


@click.group("keys")
def command() -> None:
    """Create, list and revoke API keys. Once one has been made, every caller needs a key."""


@command.command()
@click.argument("name")
@click.option("--read-only", is_flag=True, help="The key may read and compute, but store nothing.")
def create(name: str, read_only: bool) -> None:
    """Print a new key, this once. NAME says who holds it, and shows in the log."""
    from trackwear.store import keys

    if not (0 < len(name) <= 100 and name == name.strip() and name.isprintable()):
        message = "give 1 to 100 printable characters, with no space at either end."
        raise click.BadParameter(message, param_hint="NAME")
    with open_database() as db, db.write() as tx:
        stored = keys.list_keys(tx.connection)
        if any(key.name == name and key.revoked_at is None for key in stored):
            raise click.ClickException(f"There is a key named {name}. Revoke it, or choose another name.")
        secret = keys.add_key(tx, name, read_only=read_only)
    time.sleep(keys.LEASE_SECONDS)
    click.echo(secret)
    note = f"Keep this {_access(read_only)} key now: only its hash is stored."
    click.echo(note if stored else f"{note} From now on, every caller needs a key.", err=True)


@command.command("list")
@click.option("--json", "as_json", is_flag=True, help="Print the list as JSON.")
def list_(as_json: bool) -> None:
    """List the keys, revoked ones too, without their secrets."""
    from trackwear.store import keys

    with open_database() as db, db.read() as connection:
        rows = [
            {
                "name": key.name,
                "access": _access(key.read_only),
                "created_at": _moment(key.created_at),
                "revoked_at": None if key.revoked_at is None else _moment(key.revoked_at),
            }
            for key in keys.list_keys(connection)
        ]
    if as_json:
        click.echo(json.dumps(rows, indent=2))
    elif not rows:
        click.echo("There are no keys. `trackwear keys create NAME` makes one.", err=True)
    else:
        table = [
            ["NAME", "ACCESS", "CREATED", "REVOKED"],
            *([v or "-" for v in row.values()] for row in rows),
        ]
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        for line in table:
            click.echo("  ".join(map(str.ljust, line, widths)).rstrip())


@command.command()
@click.argument("name")
def revoke(name: str) -> None:
    """Revoke the key called NAME. When this returns, no running service takes it."""
    from trackwear.store import keys

    with open_database() as db, db.write() as tx:
        valid = {key.name: key for key in keys.list_keys(tx.connection) if key.revoked_at is None}
        if name not in valid:
            raise click.ClickException("No valid key has that name. `trackwear keys list` shows the names.")
        keys.revoke_key(tx, valid[name].key)
    time.sleep(keys.LEASE_SECONDS)
    last = " It was the last: nobody can come in until another is made." if len(valid) == 1 else ""
    click.echo(f"Revoked {name}.{last}", err=True)


def _access(read_only: bool) -> str:
    return "read-only" if read_only else "read-write"


def _moment(microseconds: int) -> str:
    return time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(microseconds // 1_000_000))
