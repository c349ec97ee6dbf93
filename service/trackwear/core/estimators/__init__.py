"""Estimators of a gamma process from exact, positive increments."""

from trackwear.core.estimators.fit import estimate
from trackwear.core.estimators.marginal import FitStatus, MarginalFits, fit_marginals
from trackwear.core.estimators.result import Estimate, Intervals, Method

__all__ = ["Estimate", "FitStatus", "Intervals", "MarginalFits", "Method", "estimate", "fit_marginals"]
