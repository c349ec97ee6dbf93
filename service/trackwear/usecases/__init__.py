"""What the service does, a folder for each subject: load from the store, call the core, and save.

Each answer class stands beside its use case. Every subject shares `fields` (pydantic bases), `errors`
(refusals), `lookup` and `files`. Start at `decisions.next_intervention`.
"""
