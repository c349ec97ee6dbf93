"""Periodic inspection, with renewal when an indicator has passed its preventive threshold."""

from trackwear.core.threshold._model import Costs
from trackwear.core.threshold.policy import Renew, threshold_policy
from trackwear.core.threshold.results import Alternative, SingleIndicator, ThresholdPolicy

__all__ = ["Alternative", "Costs", "Renew", "SingleIndicator", "ThresholdPolicy", "threshold_policy"]
