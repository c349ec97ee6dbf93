"""Where sections usually stand, and where an intervention leaves them."""

from dataclasses import dataclass
from typing import NamedTuple

from trackwear.core.types import FloatArray


class UsualLevel(NamedTuple):
    """The level of a section of which nothing is known. Arrays are (k,)."""

    mean: FloatArray
    variance: FloatArray


@dataclass(frozen=True, eq=False)
class Recovery:
    """The level after an intervention is normal, about a straight line in the level before. Arrays are (k,)."""

    restored: FloatArray  # the mean level after
    memory: FloatArray  # the line's slope
    worn: FloatArray  # the mean level before
    variance: FloatArray  # about the line
    examples: FloatArray  # how many interventions it was learnt from; with none, it is a cautious guess

    def after(self, before: FloatArray | float) -> FloatArray:
        """The mean level after an intervention at the level `before` (..., k)."""
        return self.restored + self.memory * (before - self.worn)

    def scaled(self, unit: FloatArray) -> "Recovery":
        """The same for levels that are multiplied by `unit`."""
        return Recovery(
            self.restored * unit, self.memory, self.worn * unit, self.variance * unit**2, self.examples
        )
