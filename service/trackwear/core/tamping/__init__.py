"""Tamping plans: which stretch of track to tamp in which possession.

Start at `problem`, which states the rules and the cost. `search.find_plan` makes a plan, `explanation` says
why it is as it is, and `checking` checks it with code of its own. The search, from the bottom up: `draft`,
`placing`, `reworking`, `annealing`, `crossing`; `layout` fills its tables.

Shapes: n counts sections and m possessions. Days count from the first day of the period.
"""
