"""Estimating wear models from sections' histories, and storing them as fits.

Start with `groups`, which fits a whole group, or `sections`, which fits one. Both find the shared parameters in
`estimation` (the papers' estimators are reached through `increments`), and then each section's own in
`section_estimates`. `summaries` writes the account that is stored with a fit, and `reports` reads it back.
"""
