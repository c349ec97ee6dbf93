"""Due dates from field data: noisy, short and interrupted histories of many sections."""

from trackwear.core.statespace.assessment import assess
from trackwear.core.statespace.backtesting import Backtest, Score, backtest
from trackwear.core.statespace.decisions import Forecast, forecast, safe_time
from trackwear.core.statespace.fitting import POPULATION_SAMPLE, FitOptions, fit_population
from trackwear.core.statespace.given import posterior_from_parameters
from trackwear.core.statespace.histories import Histories, Increments
from trackwear.core.statespace.known import posterior_from_readings, restored_levels
from trackwear.core.statespace.population import Population, PopulationIntervals
from trackwear.core.statespace.posterior import UNANSWERABLE, Posterior, Suspects
from trackwear.core.statespace.series import read_twice
from trackwear.core.statespace.simulation import Line, LineDesign, simulate_line

__all__ = [
    "POPULATION_SAMPLE",
    "UNANSWERABLE",
    "Backtest",
    "FitOptions",
    "Forecast",
    "Histories",
    "Increments",
    "Line",
    "LineDesign",
    "Population",
    "PopulationIntervals",
    "Posterior",
    "Score",
    "Suspects",
    "assess",
    "backtest",
    "fit_population",
    "forecast",
    "posterior_from_parameters",
    "posterior_from_readings",
    "read_twice",
    "restored_levels",
    "safe_time",
    "simulate_line",
]
