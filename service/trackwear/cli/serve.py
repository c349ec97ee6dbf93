"""`trackwear serve`."""

import click

from trackwear.cli.connect import open_database


@click.command("serve")
@click.option("--port", default=8000, show_default=True, type=click.IntRange(1, 65535))
def command(port: int) -> None:
    """Migrate the database and serve the API."""
    import uvicorn

    from trackwear.api.app import create_app

    with open_database() as db:
        uvicorn.run(create_app(db), host="127.0.0.1", port=port)
