"""From a posterior to the future: the risk by a date, the date of a risk, and quantiles.

Start with `times` and `forecast`. Both ask `horizon` what a stretch of days holds for a section, and the compiled
`risk` for the chance of passing a limit within it, which rests on `tail` and `union`.
"""
