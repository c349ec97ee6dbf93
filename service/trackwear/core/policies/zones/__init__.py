"""Sections that fail when two indicators together enter a zone, rather than when one passes a threshold.

Start at `shapes`. `risk` gives the probability of being in a zone, and `decisions` the policies that rest on it.
"""

from trackwear.core.policies.zones.decisions import (
    safest_for_zone_block,
    safest_for_zone_time,
    zone_lifetime,
    zone_time,
)
from trackwear.core.policies.zones.risk import zone_probability
from trackwear.core.policies.zones.shapes import MAX_CORNERS, CornerZone, ProductZone, WeightedSumZone, Zone

__all__ = [
    "MAX_CORNERS",
    "CornerZone",
    "ProductZone",
    "WeightedSumZone",
    "Zone",
    "safest_for_zone_block",
    "safest_for_zone_time",
    "zone_lifetime",
    "zone_probability",
    "zone_time",
]
