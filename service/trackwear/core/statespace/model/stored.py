"""A population as the JSON that users' fits are stored with. The keys here are for good.

Format 1 is the special case of a plain line, with one speed for each section and no calendar.
"""

from typing import Any

import numpy as np

from trackwear.core.statespace.model.calendar import Calendar
from trackwear.core.statespace.model.parameters import Doubt, Parameters
from trackwear.core.statespace.model.population import Population, StateSpaceModel
from trackwear.core.statespace.model.recovery import Recovery, UsualLevel
from trackwear.core.statespace.observations.frame import Frame
from trackwear.core.statespace.observations.histories import Effect
from trackwear.core.statespace.observations.kinds import WorkKind
from trackwear.core.types import InputError
from trackwear.notices import Notice

Json = dict[str, Any]

FORMAT = 2
_KEYS = {
    Frame: "scale unit gap age typical floor traffic",
    Parameters: "log_speed log_rate spread own_spread common_share overlap exponent log_error error_power "
    "repeat_error repeats log_wild_rate log_wild_scale repair_rate cycle_spread ageing wander wet_rate wet_size "
    "settlement settling_days clay_share clay_gain clay_peak clay_focus clay_recovery error_spread jump_spread "
    "jump_power",
    UsualLevel: "mean variance",
    Recovery: "restored memory worn variance examples",
    Calendar: "season first_month weather weather_spread first_year drought drought_spread run_days run_errors "
    "run_variances run_spread calibration_variance last_day",
    Doubt: "group_speed rate induced_speed speed_with_rate exponent common_share future_speed log_scale",
    Notice: "code message indicator",
}


def population_to_json(population: Population) -> Json:
    """Plain, finite JSON."""
    model = population.model
    return {
        "format": FORMAT,
        "frame": _write(population.frame),
        "parameters": _write(model.parameters),
        "usual": _write(model.usual),
        "recovery": _write(model.recovery),
        "recoveries": {key: _write(recovery) for key, recovery in model.recoveries.items()},
        "calendar": _write(model.calendar),
        "doubt": _write(population.doubt),
        "kinds": {
            key: {"effect": kind.effect.name.lower(), "basis": kind.basis, "examples": kind.examples}
            for key, kind in population.kinds.items()
        },
        "sections": population.sections,
        "increments": population.increments.tolist(),
        "wears": bool(population.wears),
        "log_likelihood": population.log_likelihood,
        "converged": bool(population.converged),
        "notices": [_write(notice) for notice in population.notices],
    }


def population_from_json(stored: Json) -> Population:
    """From any format that a release has written."""
    if stored.get("format") == 1:
        stored = _from_format_1(stored)
    elif stored.get("format") != FORMAT:
        raise InputError(
            "unknown_fit_format",
            f"This fit is stored in format {stored.get('format')}, and this version reads up to {FORMAT}.",
            "Upgrade Trackwear, or fit the group again.",
        )
    model = StateSpaceModel(
        Parameters(**_read(stored["parameters"])),
        UsualLevel(**_read(stored["usual"])),
        Recovery(**_read(stored["recovery"])),
        {key: Recovery(**_read(recovery)) for key, recovery in stored["recoveries"].items()},
        Calendar(**_read(stored["calendar"])),
    )
    return Population(
        frame=Frame(**_read(stored["frame"])),
        model=model,
        doubt=Doubt(**_read(stored["doubt"])),
        kinds={
            key: WorkKind(Effect[kind["effect"].upper()], kind["basis"], kind["examples"])
            for key, kind in stored["kinds"].items()
        },
        sections=stored["sections"],
        increments=np.array(stored["increments"], dtype=float),
        wears=stored["wears"],
        log_likelihood=stored["log_likelihood"],
        converged=stored["converged"],
        notices=tuple(Notice(**notice) for notice in stored["notices"]),
    )


def _from_format_1(old: Json) -> Json:
    frame, parameters, levels, doubt = (
        dict(old[part]) for part in ("frame", "parameters", "levels", "doubt")
    )
    on_log = frame["scale"] == "log"
    parameters["error_power"] = frame.pop("error_power") - on_log
    parameters["repeat_error"], parameters["repeats"] = parameters.pop("run_error"), parameters.pop("runs")
    doubt["future_speed"] = doubt.pop("wander")
    usual = {"mean": levels.pop("mean"), "variance": levels.pop("variance")}
    levels["variance"] = levels.pop("restored_variance")
    # It has no floor. Twenty standard deviations below the usual level is no reading of any section.
    lowest = (np.array(usual["mean"]) - 20 * np.sqrt(usual["variance"])) * frame["unit"]
    frame["floor"] = (
        np.zeros(len(lowest)) if on_log else np.minimum(lowest, -np.array(frame["typical"]))
    ).tolist()
    changed = {"frame": frame, "parameters": parameters, "usual": usual, "recovery": levels, "doubt": doubt}
    return old | changed | {"recoveries": {}, "calendar": {}, "kinds": {}}


def _write(part: Any) -> Json:
    values = {key: getattr(part, key) for key in _KEYS[type(part)].split()}
    return {
        key: np.nan_to_num(value).tolist() if isinstance(value, np.ndarray | np.generic) else value
        for key, value in values.items()
    }


def _read(stored: Json) -> Json:
    return {
        key: np.array(value, dtype=float) if isinstance(value, list) else value
        for key, value in stored.items()
    }
