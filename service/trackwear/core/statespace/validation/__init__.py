"""Checks of the promise: `backtest` on a group's own past, beside `baselines`; and a plain `simulation`."""
