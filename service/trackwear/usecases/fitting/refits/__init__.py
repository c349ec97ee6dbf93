"""Refits as jobs. `control` starts, reads and cancels them, and `steps` is what workers do."""
