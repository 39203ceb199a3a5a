"""Restrepo-Ochoa and Vázquez (2004): the Uzawa-Lucas model against the standard RBC model."""

from macromodels.uzawa_lucas.balanced_growth import (
    InfeasibleSteadyStateError,
    Targets,
    calibrate,
)
from macromodels.uzawa_lucas.data import Sample, load
from macromodels.uzawa_lucas.decompositions import date_investment, decompose, implied_trend
from macromodels.uzawa_lucas.estimates import Calibration, recovered
from macromodels.uzawa_lucas.model import EndogenousGrowth, ExogenousGrowth
from macromodels.uzawa_lucas.moments import second_moments
from macromodels.uzawa_lucas.simulation import Design, Solution, solve
from macromodels.uzawa_lucas.solver import ManyStableSolutionsError, NoStableSolutionError

__all__ = [
    "Calibration",
    "Design",
    "EndogenousGrowth",
    "ExogenousGrowth",
    "InfeasibleSteadyStateError",
    "ManyStableSolutionsError",
    "NoStableSolutionError",
    "Sample",
    "Solution",
    "Targets",
    "calibrate",
    "date_investment",
    "decompose",
    "implied_trend",
    "load",
    "recovered",
    "second_moments",
    "solve",
]
