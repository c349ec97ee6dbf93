"""The numerical core: gamma wear processes on arrays of sections. It knows no HTTP, SQL or dates.

The names in `__all__` are public, and docs/library.md shows their use. Start at `gamma.process`, the model.
`estimators` (exact readings) and `statespace` (readings with error) fit it, `policies` decides with it, `loads`
sets it against extreme loads, and `numerics` serves them all.

Shapes: k counts indicators and is the last axis; "..." is any array of sections, and n the same flattened.
"""

from trackwear.core.estimators import Estimate, FitStatus, Intervals, MarginalFits, estimate, fit_marginals
from trackwear.core.gamma.process import GammaProcess
from trackwear.core.gamma.risk import failure_probability
from trackwear.core.policies.block import BlockComparison, block_policy, compare_block_policies, cost_curve
from trackwear.core.policies.intervention import InterventionTimes, intervention_times
from trackwear.core.policies.renewal import BlockPolicy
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
