"""Extreme loads. Start at `fit.fit_loads` (readings to loads), then `reliability.failure_curve` (loads to life)."""
