"""The two promises as tests: what a release offered keeps working, and what it stored opens whole.

Each release has a folder, named after its version, which `python -m tests.releases.record` writes. Never change one.

    openapi.json    the API                             test_surface.py, by the rules in breaks.py
    surface.json    commands, settings and the library  the same
    fits.sql        every kind of fit, on lines.py      test_stored_fits.py
    answers.json    what the release answered from it   the same
"""
