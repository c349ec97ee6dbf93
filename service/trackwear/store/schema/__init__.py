"""Every table. Times are UTC microseconds since 1970; a tick is a reading of the `clock` table."""

from importlib import import_module
from pkgutil import iter_modules

from trackwear.store.schema.base import metadata

# A table joins `metadata` when its module is imported.
for _module in iter_modules(__path__):
    import_module(f"{__name__}.{_module.name}")

__all__ = ["metadata"]
