"""The `trackwear` command. Each command imports what it needs when it runs, to start quickly."""

import os
from importlib import import_module
from pkgutil import iter_modules

import click

from trackwear import __version__


@click.group()
@click.version_option(__version__)
def main() -> None:
    """Tells a railway when each track section needs maintenance.

    TRACKWEAR_DATABASE_URL names the database. The default is trackwear.db, a SQLite file in this folder.
    """
    # The matrices are small, and requests and workers already occupy the cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


for _module in iter_modules(__path__):
    if _command := getattr(import_module(f"{__name__}.{_module.name}"), "command", None):
        main.add_command(_command)
