"""The schedule: every section's due date, kept in the database and recomputed only where something changed.

Start with `listing`, which brings the stored dates up to date and reads them. `computing` finds the dates of a batch
of sections, `overview` sums them up along the line, and `export` writes them as CSV.
"""
