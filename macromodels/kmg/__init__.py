"""Franke: the stepwise calibration of a Keynes-Metzler-Goodwin model."""

from macromodels.kmg.cycles import Cycle
from macromodels.kmg.data import load
from macromodels.kmg.facts import Facts, Sample, stylised_facts
from macromodels.kmg.model import Parameters, State, steady_state
from macromodels.kmg.scanning import scan
from macromodels.kmg.simulation import NoCycle, Shock, Stepping, simulate
from macromodels.kmg.stability import eigenvalues
from macromodels.kmg.stages import Wave, empirical_stage, endogenous_stage, sine_stage

__all__ = [
    "Cycle",
    "Facts",
    "NoCycle",
    "Parameters",
    "Sample",
    "Shock",
    "State",
    "Stepping",
    "Wave",
    "eigenvalues",
    "empirical_stage",
    "endogenous_stage",
    "load",
    "scan",
    "simulate",
    "sine_stage",
    "steady_state",
    "stylised_facts",
]
