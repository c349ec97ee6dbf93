"""Estimators of a gamma process from exact, positive increments (Mercier, Meier-Hirmer and Roussignol 2012).

Start at `fit.estimate`. It checks the `sample`, fits the `exponent` and each `marginal`, finds the dependence by
`moments` or `em`, and adds `intervals`.
"""

from trackwear.core.estimators.fit import estimate
from trackwear.core.estimators.marginal import FitStatus, MarginalFits, fit_marginals
from trackwear.core.estimators.result import Estimate, Intervals, Method

__all__ = ["Estimate", "FitStatus", "Intervals", "MarginalFits", "Method", "estimate", "fit_marginals"]
