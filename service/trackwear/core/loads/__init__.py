"""Gamma wear under extreme loads (van Noortwijk, van der Weide, Kallen and Pandey 2007).

Start at `model`. `record`, `rounding` and `pareto` fit loads to a gauge's readings, and `spikes` and `trend` check the
peaks. `solve` gives the life: directly from `lives`, or by `start`, `grid` and `evolve`. `simulate` gives it by the
paper's two simulations.
"""
