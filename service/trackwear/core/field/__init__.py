"""Due dates from field data: noisy, short and interrupted histories of many sections."""

from trackwear.core.field.assessment import assess
from trackwear.core.field.backtesting import Backtest, Score, backtest
from trackwear.core.field.beliefs import UNANSWERABLE, Beliefs, Suspects
from trackwear.core.field.decisions import Forecast, forecast, safe_time
from trackwear.core.field.fitting import POPULATION_SAMPLE, FitOptions, fit_population
from trackwear.core.field.given import known_beliefs
from trackwear.core.field.histories import Histories, Increments
from trackwear.core.field.known import assess_known, restored_levels
from trackwear.core.field.population import Intervals, Population
from trackwear.core.field.series import read_twice
from trackwear.core.field.simulation import Line, LineDesign, simulate_line

__all__ = [
    "POPULATION_SAMPLE",
    "UNANSWERABLE",
    "Backtest",
    "Beliefs",
    "FitOptions",
    "Forecast",
    "Histories",
    "Increments",
    "Intervals",
    "Line",
    "LineDesign",
    "Population",
    "Score",
    "Suspects",
    "assess",
    "assess_known",
    "backtest",
    "fit_population",
    "forecast",
    "known_beliefs",
    "read_twice",
    "restored_levels",
    "safe_time",
    "simulate_line",
]
