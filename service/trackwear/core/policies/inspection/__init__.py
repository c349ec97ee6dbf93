"""Periodic inspection, with renewal when an indicator has passed its preventive threshold.

Start at `policy.threshold_policy`. It calls `search`, which calls `pricing`, which simulates `cycles`.
"""

from trackwear.core.policies.inspection.model import Costs
from trackwear.core.policies.inspection.policy import Renew, threshold_policy
from trackwear.core.policies.inspection.results import Alternative, InspectionPolicy, SingleIndicator

__all__ = ["Alternative", "Costs", "InspectionPolicy", "Renew", "SingleIndicator", "threshold_policy"]
