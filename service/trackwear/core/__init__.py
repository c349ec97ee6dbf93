"""The numerical core: gamma wear processes on arrays of sections."""

from trackwear.core.estimators import Estimate, FitStatus, Intervals, MarginalFits, estimate, fit_marginals
from trackwear.core.gamma.process import GammaProcess
from trackwear.core.gamma.risk import failure_probability
from trackwear.core.policies.block import (
    BlockComparison,
    BlockPolicy,
    block_policy,
    compare_block_policies,
    cost_curve,
)
from trackwear.core.policies.intervention import InterventionTimes, intervention_times
from trackwear.core.types import InputError
from trackwear.notices import Notice

__all__ = [
    "BlockComparison",
    "BlockPolicy",
    "Estimate",
    "FitStatus",
    "GammaProcess",
    "InputError",
    "Intervals",
    "InterventionTimes",
    "MarginalFits",
    "Notice",
    "block_policy",
    "compare_block_policies",
    "cost_curve",
    "estimate",
    "failure_probability",
    "fit_marginals",
    "intervention_times",
]
