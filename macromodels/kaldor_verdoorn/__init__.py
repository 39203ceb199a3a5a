"""Lorentz (2009): the Kaldor-Verdoorn law in an evolutionary model of technical change."""

from macromodels.kaldor_verdoorn.design import Design, Outcome, experiment
from macromodels.kaldor_verdoorn.ensemble import productivity_growth
from macromodels.kaldor_verdoorn.model import Parameters
from macromodels.kaldor_verdoorn.simulation import History, expected_growth, simulate

__all__ = [
    "Design",
    "History",
    "Outcome",
    "Parameters",
    "expected_growth",
    "experiment",
    "productivity_growth",
    "simulate",
]
