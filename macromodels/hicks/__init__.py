"""Michaelides, Belegri-Roboli and Arapis (2010): a modified Hicks model of the US economy."""

from macromodels.hicks.data import Sample, load
from macromodels.hicks.estimation import Estimate, Method, Search, estimate, search
from macromodels.hicks.model import Parameters, Solution, solve
from macromodels.hicks.simulation import simulate

__all__ = [
    "Estimate",
    "Method",
    "Parameters",
    "Sample",
    "Search",
    "Solution",
    "estimate",
    "load",
    "search",
    "simulate",
    "solve",
]
