"""Refits as jobs: `control` starts, reads and cancels them, and `steps` is what workers do."""

from trackwear.usecases.fitting.refits.control import enqueue_refit, enqueue_refit_of_changes

__all__ = ["enqueue_refit", "enqueue_refit_of_changes"]
