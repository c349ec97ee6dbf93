"""The schedule: every section's due date, kept in the database and recomputed only where something changed.

Start with `listing`, which reads the stored dates once `refreshing` has brought them up to date. `computing` finds the
dates of a batch of sections, `overview` sums them up along the line, and `export` writes them as CSV.
"""
