"""Fitting: `drafts` estimates, `sections` and `groups` store, `reports` reads back."""
