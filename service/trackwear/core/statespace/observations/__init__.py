"""What was recorded of each section, from the user's rows to the filter's steps.

Start with `histories`. `screening` takes out cells that can't be readings, `kinds` the works that change
nothing, `visits` joins repeat runs, and `timeline` lays the rest out for the filter.
"""
