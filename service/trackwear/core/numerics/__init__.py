"""Numerical tools on whole arrays. Start at `batching`, which makes rows of sections, and `roots`."""
