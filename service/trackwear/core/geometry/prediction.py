"""Continues a stretch of track past its ends, with an autoregression fitted by Burg's method."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from trackwear.core.types import FloatArray

_HIGHEST_ORDER = 1200
_SAMPLES_PER_ORDER = 20
# The noise that is added before fitting, as a share of the short waves' size. A model of a perfectly
# smooth signal would answer anything unforeseen, such as a defect, with a huge swing.
_NOISE = 0.1


@dataclass(frozen=True)
class Predictor:
    """`filters[p]` is the prediction error filter of order p: 1, and then minus the weights of the past."""

    filters: list[FloatArray]

    @classmethod
    def fit(cls, stretch: FloatArray, order: int) -> Self:
        """Each step minimises the forward and backward errors together, so that the model is always stable."""
        order = min(order, _HIGHEST_ORDER, len(stretch) // 3)
        sample = stretch[: _SAMPLES_PER_ORDER * order]
        lag = max(order // 50, 1)
        noise = (
            _NOISE * np.std(sample[lag:] - sample[:-lag]) * np.random.default_rng(0).normal(size=len(sample))
        )
        forward = backward = sample - sample.mean() + noise
        filters = [np.ones(1)]
        for _ in range(order):
            forward, backward = forward[1:], backward[:-1]
            power = forward @ forward + backward @ backward
            reflection = -2 * (forward @ backward) / power if power > 0 else 0.0
            forward, backward = forward + reflection * backward, backward + reflection * forward
            longer = np.append(filters[-1], 0)
            filters.append(longer + reflection * longer[::-1])
        return cls(filters)

    def extend(self, stretch: FloatArray, count: int) -> FloatArray:
        """The stretch with `count` predicted samples before it and after it."""
        return np.concatenate([self._ahead(stretch[::-1], count)[::-1], stretch, self._ahead(stretch, count)])

    def _ahead(self, stretch: FloatArray, count: int) -> FloatArray:
        from scipy import signal

        order = min(len(self.filters) - 1, len(stretch))
        error_filter = self.filters[order]
        level = stretch[-_SAMPLES_PER_ORDER * order :].mean()
        past = stretch[::-1][:order] - level
        # What `signal.lfiltic` gives, without its loop.
        state = -np.correlate(error_filter[1:], past, "full")[order - 1 :]
        ahead: FloatArray = level + signal.lfilter([1.0], error_filter, np.zeros(count), zi=state)[0]
        return ahead
