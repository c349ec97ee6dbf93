"""A Gaussian-sum Kalman filter (Alspach and Sorenson 1972) that follows each section through its readings.

The state is normal under each of a few weighted hypotheses (`state`). At each step `predict` moves them on and
branches them where the track may have changed, `update` weighs them by the readings, and `collapse` merges
those that have become alike. Start with `run`, which calls the three. All of it is compiled.
"""
