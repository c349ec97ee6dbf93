"""What /reliability takes: the wear, the resistance, the loads, and how to solve."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from trackwear.core.loads.solve import MAX_TIME
from trackwear.core.types import Scale
from trackwear.usecases.fields import Body, Name, NonNegative, Number, Positive, example
from trackwear.usecases.loads.fit import LoadModel
from trackwear.usecases.wear_model import Exponent

MAX_TIMES = 2000
MAX_QUANTILES = 50
MAX_FREQUENCY_CHANGES = 100
MAX_PATHS = 1_000_000

TimeUnit = Literal["days", "years"]
Time = Annotated[float, Field(strict=True, ge=0, le=MAX_TIME)]
Risk = Annotated[float, Field(strict=True, ge=1e-12, le=1 - 1e-9)]

_DEN_HELDER = {
    "wear": {"mean": 0.7, "cv": 0.3, "time": 100},
    "resistance": 4.61,
    "load": {"frequency": 0.5, "threshold": 2.19, "scale": 0.3245, "xi": -0.05465},
    "times": [10, 50, 100, 200],
}


class GivenWear(Body):
    """Gamma wear with shape `shape`·t^`exponent`. Give `shape` and `rate`, or `mean`, `cv` and `time`."""

    shape: Positive | None = Field(default=None, description="The shape at age 1, in the unit of `times`.")
    rate: Positive | None = Field(default=None, description="The rate, per unit of resistance.")
    mean: Positive | None = Field(
        default=None, description="The mean wear at `time`, in the resistance's unit."
    )
    cv: float | None = Field(
        default=None,
        strict=True,
        ge=0,
        le=1000,
        description="The wear's coefficient of variation at `time`; 0 is deterministic. No unit.",
    )
    time: float | None = Field(
        default=None,
        strict=True,
        ge=1 / MAX_TIME,
        le=MAX_TIME,
        description="The age at which `mean` and `cv` hold, in the unit of `times`.",
    )
    exponent: Exponent = Field(default=1.0, description="The power of age in the shape. No unit.")
    scale: Scale = Field(
        default="linear", description="Whether `state` wears, or its logarithm. `mean` and `rate` follow it."
    )

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        given = {name for name in ("shape", "rate", "mean", "cv", "time") if getattr(self, name) is not None}
        if given not in ({"shape", "rate"}, {"mean", "cv", "time"}):
            raise ValueError("Give either `shape` and `rate`, or `mean`, `cv` and `time`")
        return self


class FrequencyChange(Body):
    """The frequency of loads at a later time."""

    time: Time = Field(description="When it holds, in the unit of `times`.")
    frequency: float = Field(strict=True, ge=0, le=1e15, description="In the unit of `load.frequency`.")


class ReliabilityRequest(Body):
    """Give `wear` or `section_id`, and `load` or `stress`."""

    model_config = example(_DEN_HELDER)

    wear: GivenWear | None = Field(default=None, description="The wear, given inline.")
    section_id: Name | None = Field(default=None, description="A fitted section to take the wear from.")
    indicator: Name | None = Field(default=None, description="The section's indicator, if it has several.")
    state: Number | None = Field(
        default=None,
        description="The wear so far, in the resistance's unit. Default: 0 inline, or the indicator's level now.",
    )
    age: Time | None = Field(
        default=None,
        description="The age at time 0, in the unit of `times`; it matters only with an exponent. "
        "Default: 0 inline, or the section's time since its last intervention.",
    )
    deterministic_wear: bool = Field(
        default=False, strict=True, description="Replace the wear by its mean, for comparison."
    )
    resistance: Number | None = Field(
        default=None,
        description="The resistance at zero wear, or its mean, in the load's unit. "
        "Required inline; for a section it defaults to the indicator's threshold.",
    )
    resistance_sd: NonNegative = Field(
        default=0, description="The standard deviation of an uncertain resistance, in its unit."
    )
    resistance_distribution: Literal["normal", "lognormal"] = Field(
        default="normal", description="The distribution of an uncertain resistance."
    )
    load: LoadModel | None = Field(default=None, description="Random loads, as /loads/fit gives them.")
    frequency_changes: list[FrequencyChange] = Field(
        default=[],
        max_length=MAX_FREQUENCY_CHANGES,
        description="In order of time. The frequency runs in straight lines from `load.frequency` at time 0 "
        "through these, and then stays. Two at one time make a step.",
    )
    stress: Number | None = Field(default=None, description="A constant stress, in the resistance's unit.")
    times: list[Time] = Field(
        min_length=1,
        max_length=MAX_TIMES,
        description="The times from now to answer for, in `time_unit` and in any order.",
    )
    time_unit: TimeUnit | None = Field(
        default=None,
        description="The unit of all times and of inline wear. With a unit, load frequencies are per year. "
        "Default: days for a section; inline, one unnamed unit for wear, loads and times.",
    )
    quantiles: list[Risk] = Field(
        default=[0.05, 0.5, 0.95],
        max_length=MAX_QUANTILES,
        description="The probabilities at which to give quantiles of life.",
    )
    risk: Risk | None = Field(
        default=None,
        description="The failure probability for `time_to_risk`. Default: 0.05, or the section's epsilon.",
    )
    solver: Literal["deterministic", "increment", "bridge"] = Field(
        default="deterministic", description="The solver, or a simulation by increments or by bridges."
    )
    accuracy: float = Field(
        default=1e-3,
        strict=True,
        ge=1e-5,
        le=0.1,
        description="The relative error at which the deterministic solver and the bridge stop refining.",
    )
    paths: int = Field(default=10_000, strict=True, ge=100, le=MAX_PATHS, description="A simulation's paths.")
    seed: int = Field(default=0, strict=True, ge=0, le=2**53, description="A simulation's random seed.")
    step: Positive | None = Field(
        default=None,
        description="The longest step of the increment simulation, in the unit of `times`. "
        "Default: 1/256 of the last time, or more where the bound on work requires.",
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if (self.wear is None) == (self.section_id is None):
            raise ValueError("Give exactly one of `wear` and `section_id`")
        if (self.load is None) == (self.stress is None):
            raise ValueError("Give exactly one of `load` and `stress`")
        if self.indicator is not None and self.section_id is None:
            raise ValueError("`indicator` goes with `section_id`")
        if self.frequency_changes and self.load is None:
            raise ValueError("`frequency_changes` goes with `load`")
        if any(later.time < earlier.time for earlier, later in pairwise(self.frequency_changes)):
            raise ValueError("`frequency_changes` must be in order of time")
        if self.step is not None and self.solver != "increment":
            raise ValueError("`step` goes with the `increment` solver")
        return self
