"""The method `auto`: due dates from noisy, short and interrupted histories of many sections.

One generative model, written out in docs/field-data.md, lies behind all of it. The packages are in the order of
the data: `observations`, `model`, `filter`, `fit`, `posterior`, `predictive` and `validation`. A caller goes from
`Histories` through `fit_population` and `assess` to `safe_time` or `forecast`.
"""

from trackwear.core.statespace.fit.calendar import with_new_runs
from trackwear.core.statespace.fit.options import FitOptions
from trackwear.core.statespace.fit.population import POPULATION_SAMPLE, fit_population, read_twice
from trackwear.core.statespace.model.population import Population, PopulationIntervals
from trackwear.core.statespace.model.stored import population_from_json, population_to_json
from trackwear.core.statespace.observations.histories import Effect, Histories
from trackwear.core.statespace.observations.kinds import effect_by_name, effective, kind_key, learn_kinds
from trackwear.core.statespace.observations.traffic import Traffic
from trackwear.core.statespace.observations.visits import Increments, Present, Visits
from trackwear.core.statespace.posterior.assess import assess
from trackwear.core.statespace.posterior.findings import UNANSWERABLE, Suspects
from trackwear.core.statespace.posterior.from_parameters import posterior_from_parameters
from trackwear.core.statespace.posterior.from_readings import posterior_from_readings, restored_levels
from trackwear.core.statespace.posterior.posterior import Posterior
from trackwear.core.statespace.predictive.forecast import Prediction, forecast, risk_by
from trackwear.core.statespace.predictive.horizon import is_certain
from trackwear.core.statespace.predictive.scenarios import time_over_scenarios
from trackwear.core.statespace.predictive.times import cycle_days, safe_time
from trackwear.core.statespace.validation.backtest import Replay, backtest
from trackwear.core.statespace.validation.by_calendar import backtest_by_calendar
from trackwear.core.statespace.validation.own_past import check_own_past
from trackwear.core.statespace.validation.scores import Score
from trackwear.core.statespace.validation.simulation import Line, LineDesign, simulate_line
from trackwear.core.statespace.validation.speeding_up import check_speeding_up

__all__ = [
    "POPULATION_SAMPLE",
    "UNANSWERABLE",
    "Effect",
    "FitOptions",
    "Histories",
    "Increments",
    "Line",
    "LineDesign",
    "Population",
    "PopulationIntervals",
    "Posterior",
    "Prediction",
    "Present",
    "Replay",
    "Score",
    "Suspects",
    "Traffic",
    "Visits",
    "assess",
    "backtest",
    "backtest_by_calendar",
    "check_own_past",
    "check_speeding_up",
    "cycle_days",
    "effect_by_name",
    "effective",
    "fit_population",
    "forecast",
    "is_certain",
    "kind_key",
    "learn_kinds",
    "population_from_json",
    "population_to_json",
    "posterior_from_parameters",
    "posterior_from_readings",
    "read_twice",
    "restored_levels",
    "risk_by",
    "safe_time",
    "simulate_line",
    "time_over_scenarios",
    "with_new_runs",
]
