"""Quaas (2012): a Nelson-Winter model of the German economy."""

from macromodels.nelson_winter.data import Sample, load
from macromodels.nelson_winter.estimates import calibrated
from macromodels.nelson_winter.experiment import error_table
from macromodels.nelson_winter.model import Parameters
from macromodels.nelson_winter.simulation import Runs, firm_histories, simulate

__all__ = [
    "Parameters",
    "Runs",
    "Sample",
    "calibrated",
    "error_table",
    "firm_histories",
    "load",
    "simulate",
]
