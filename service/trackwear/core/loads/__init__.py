"""Gamma wear under extreme loads (van Noortwijk, van der Weide, Kallen and Pandey 2007).

Start at `model`. `record` and `pareto` fit loads to a gauge's readings. `solve` gives the life: directly from
`lives`, or by `start`, `grid` and `evolve`. `simulate` gives it by the paper's two simulations.
"""
