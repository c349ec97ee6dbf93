"""Periodic inspection, with renewal when an indicator has passed its preventive threshold."""

from trackwear.core.policies.inspection.model import Costs
from trackwear.core.policies.inspection.policy import Renew, threshold_policy
from trackwear.core.policies.inspection.results import Alternative, SingleIndicator, ThresholdPolicy

__all__ = ["Alternative", "Costs", "Renew", "SingleIndicator", "ThresholdPolicy", "threshold_policy"]
