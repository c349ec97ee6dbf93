"""Tamping plans: from due dates and possessions to a checked, explained and stored list of shifts.

Start at `planning`. A `request` is completed by `sections` and `assumptions` into a `brief`, which holds the core's
problem. `report` words the core's plan as the `answer`, and `stored` reads plans back. `possessions` makes a
request from a table.
"""
