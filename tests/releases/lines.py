"""Small simulated lines, one for each kind of fit, stored through the API alone so that any release takes them."""

from dataclasses import dataclass, field

import numpy as np

from tests.server.calls import day, ok, post

THRESHOLDS = {"NL": 2.2, "NT": 1.7, "AL": 2.0}
_SHAPES = np.array([0.025, 0.02, 0.03])  # a day
_RATES = np.array([18.0, 22.0, 25.0])
_COMMON_SHAPE = 0.008
_LEVEL_AFTER_TAMPING = np.array([0.7, 0.5, 0.6])


@dataclass(frozen=True, kw_only=True)
class SimulatedLine:
    """How a line wears and is measured, and what `POST /fit` is asked."""

    seed: int
    sections: int = 10
    inspections: int = 10
    indicators: int = 2
    reading_error: float = 0.02
    log_scale: bool = False
    exponent: float = 1.0
    tamped: bool = False
    messy: bool = False  # with wild and missing readings, and a tamping that nobody recorded
    grouped: bool = True
    fit: dict = field(default_factory=dict)


def _exact(seed, method, *, indicators=2, log_scale=False, exponent=1.0, **fit):
    return SimulatedLine(
        seed=seed,
        sections=3,
        inspections=14,
        indicators=indicators,
        reading_error=0,
        log_scale=log_scale,
        exponent=exponent,
        tamped=True,
        fit={"method": method, "scale": "log" if log_scale else "linear", "exponent": exponent} | fit,
    )


LINES = {
    "linear": SimulatedLine(seed=1, fit={"scale": "linear"}),
    "log": SimulatedLine(seed=2, log_scale=True, tamped=True, fit={"scale": "log"}),
    "tamped": SimulatedLine(seed=3, sections=12, inspections=14, tamped=True),
    "messy": SimulatedLine(seed=4, sections=12, inspections=14, tamped=True, messy=True),
    "small": SimulatedLine(seed=5, sections=3, inspections=8),
    "lone": SimulatedLine(seed=6, sections=1, inspections=14, grouped=False),
    "one-indicator": SimulatedLine(seed=7, sections=6, indicators=1),
    "three-indicators": SimulatedLine(seed=8, sections=6, indicators=3),
    "exponent": SimulatedLine(seed=9, sections=8, exponent=1.4, tamped=True, fit={"exponent": "estimate"}),
    "known-error": SimulatedLine(seed=10, sections=4, fit={"reading_error": {"NL": 0.02, "NT": 0.02}}),
    "moments": _exact(11, "moments"),
    "marginal": _exact(12, "marginal"),
    "em1": _exact(13, "em1"),
    "em2": _exact(14, "em2"),
    "marginal-log": _exact(15, "marginal", indicators=1, log_scale=True),
    "marginal-exponent": _exact(16, "marginal", exponent=1.4),
    "moments-three": _exact(17, "moments", indicators=3),
}


def simulate(name):
    """The line's inspections and interventions, as the uploads take them."""
    line = LINES[name]
    # NumPy keeps this generator's stream the same in every version.
    rng = np.random.RandomState(line.seed)
    names = list(THRESHOLDS)[: line.indicators]
    shapes, rates, restored = (row[: line.indicators] for row in (_SHAPES, _RATES, _LEVEL_AFTER_TAMPING))
    inspections, interventions = [], []
    for number in range(line.sections):
        section_id = f"{name}-{number}"
        speed = rng.lognormal(0, 0.3) if line.reading_error else 1.0
        tamped_before = rng.randint(3, line.inspections - 1) if line.tamped else None
        today, age, wear = 0, 0, np.zeros(line.indicators)
        for visit in range(line.inspections):
            gap = rng.randint(45, 75) if visit else 0
            today += gap
            if visit == tamped_before:
                gap, age, wear = 20, 0, rng.uniform(0, 0.15) + 0.1 * wear
                if not (line.messy and number == 0):
                    interventions.append({"section_id": section_id, "date": day(today - gap)})
            elapsed = speed * 365 * (((age + gap) / 365) ** line.exponent - (age / 365) ** line.exponent)
            age += gap
            wear = (
                wear
                + (rng.gamma((shapes - _COMMON_SHAPE) * elapsed) + rng.gamma(_COMMON_SHAPE * elapsed)) / rates
            )
            level = restored * np.exp(wear) if line.log_scale else restored + wear
            reading = level + rng.normal(0, line.reading_error, line.indicators)
            if line.messy and rng.uniform() < 0.04:
                reading[0] += 0.7
            values = dict(zip(names, reading.round(2 if line.reading_error else 8).tolist(), strict=True))
            if line.messy and rng.uniform() < 0.1:
                del values[names[-1]]
            inspections.append({"section_id": section_id, "date": day(today), "values": values})
    return inspections, interventions


def store_and_fit(client, name):
    """Upload the line with its thresholds, and fit it. Returns the answer of `POST /fit`."""
    line = LINES[name]
    inspections, interventions = simulate(name)
    thresholds = dict(list(THRESHOLDS.items())[: line.indicators])
    group = {"group": name} if line.grouped else {}
    ok(client.put(f"/groups/{name}" if group else f"/sections/{name}-0", json={"thresholds": thresholds}))
    ok(client.post("/inspections", json={"inspections": inspections}, params=group))
    if interventions:
        post(client, "/interventions", interventions=interventions)
    return post(client, "/fit", **(group or {"section_id": f"{name}-0"}), **line.fit)
