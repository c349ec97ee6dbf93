"""A recording car's samples as a table. Start at `samples`, which asks the reader for them and tells a raw run.

`places` turns their positions into posts and metres, `channels` picks the columns that hold waves, and `regular`
is a quicker way through a long CSV file.
"""
