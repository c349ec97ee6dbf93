"""The `trackwear` command, a module for each subcommand. Each imports when it runs, to start quickly."""

import os

import click

from trackwear import __version__
from trackwear.cli import backup, copy, import_file, keys, refit, schedule, serve, worker


@click.group()
@click.version_option(__version__)
def main() -> None:
    """Tells a railway when each track section needs maintenance.

    TRACKWEAR_DATABASE_URL names the database. The default is trackwear.db, a SQLite file in this folder.
    """
    # The matrices are small, and requests and workers already occupy the cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


for _module in (serve, schedule, worker, import_file, refit, keys, backup, copy):
    main.add_command(_module.command)
