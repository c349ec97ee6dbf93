"""Where rounded peaks begin.

Among readings rounded to 0.1, those above 5 are the loads above 5.05. Measured from 5, every excess is half a step
too large and none is small, which a fit takes for a short tail: ξ falls by about half a step over the scale.
"""

import numpy as np

from trackwear.core.types import FloatArray
from trackwear.notices import Notice


def allow_for_rounding(peaks: FloatArray, threshold: float) -> tuple[float, list[Notice]]:
    """The threshold to fit from: the level at which loads begin to be rounded to a reading above `threshold`.

    It stays as given where the move would change ξ by under 0.025, or by under a quarter of its standard error.
    """
    step = _rounding_step(peaks)
    if step is None:
        return threshold, []
    # The first marks above the threshold may happen to have no peak.
    empty_marks = max(np.ceil((peaks.min() - threshold) / step - 1.5), 0)
    edge = float(f"{peaks.min() - (empty_marks + 0.5) * step:.12g}")
    mean_excess = peaks.mean() - edge
    notices = []
    if abs(edge - threshold) > mean_excess * max(0.025, 0.25 / np.sqrt(peaks.size)):
        message = (
            f"The readings are rounded to steps of {step:.3g}, so those above {threshold:.12g} stand for loads "
            f"above {edge:.12g}. That is the fit's threshold."
        )
        notices.append(Notice("rounded_readings", message))
        threshold = edge
    if step > mean_excess / 2:
        message = (
            f"A step of {step:.3g} is coarse beside the mean excess, {mean_excess:.3g}, so the tail comes out too "
            "short and the far return levels too low. Send finer readings, or lower `threshold`."
        )
        notices.append(Notice("coarse_readings", message))
    return threshold, notices


def _rounding_step(peaks: FloatArray) -> float | None:
    """The even spacing of the lower peaks, if they pile up on it. A change of unit may have left it a little uneven."""
    marks, counts = np.unique(peaks, return_counts=True)
    crowded = max(int(np.searchsorted(np.cumsum(counts), 0.6 * peaks.size)) + 1, 4)
    marks, counts = marks[:crowded], counts[:crowded]
    if marks.size < 3 or counts.mean() < 1.5:
        return None
    spacings = np.diff(marks)
    even = np.abs(spacings / np.quantile(spacings, 0.5, method="lower") - 1) < 0.35
    return float(spacings[even].mean()) if even.mean() >= 0.6 else None
