"""Trackwear: when each track section needs maintenance."""

from importlib.metadata import version

__version__ = version("trackwear")
