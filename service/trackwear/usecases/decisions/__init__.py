"""Questions about one section, or one model given inline: when to intervene, what to expect, which policy to follow.

Each question is a module that holds its request, its answer and the function between them; `block_policy` is a good
one to start with. All begin from an `assets.Asset`, which gives the wear model, the thresholds and the condition.
For a stored section these come from `fitted_sections`, by way of `posteriors`.
"""
