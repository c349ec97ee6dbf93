"""Queries on recorded runs, on each track's reference, and on isolated defects."""
