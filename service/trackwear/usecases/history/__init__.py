"""Takes inspections and interventions in, and loses none.

A file is read first, without the database (`inspections`, `interventions`), and then stored inside the
caller's transaction: start at `readings.import_inspections`. `records` lists and withdraws what is stored.
"""
