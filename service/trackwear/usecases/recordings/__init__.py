"""A recording car's raw run, from its file to section values and isolated defects.

`reading` needs no database, and does most of the work. `storing` then takes each run through `aligning`,
`sections` and `following`, in one transaction. `defects` reads the result back.
"""
