"""Queries on the schedule, which is a table of computed due dates that follows the sections.

Condition with `due_dates`, which writes the table and finds what a change has outdated. `listing` reads it in order,
`overview` in sum, and `urgency` defines how pressing a date is.
"""
