"""Trackwear: when each track section needs maintenance.

`schedule` goes from inspections to due dates, and `fit` keeps the fitted line for further questions.
"""

from importlib import import_module
from importlib.metadata import version
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from trackwear.library import FittedLine, fit, schedule

__all__ = ["FittedLine", "fit", "schedule"]
__version__ = version("trackwear")


def __getattr__(name: str) -> object:
    """The engine takes seconds to import, so that waits until it is asked for."""
    if name in __all__:
        return getattr(import_module("trackwear.library"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
