"""Estimates a group's model from its histories, by maximising the filter's likelihood.

Start with `population`, which takes the steps in order. `scoring` is the iteration: a `newton` step in the parameters
of `free`, beside direct estimates of the `recovery`, the `dependence` and the `calendar`. `effects` decides which
optional parts of the model the data call for. `speeds` and `doubt` finish the fit.
"""
