"""Filters, cross-correlations and turning points that keep pandas indexes."""

from macromodels.timeseries.comovement import cross_correlations, turning_points
from macromodels.timeseries.filters import baxter_king, hodrick_prescott, linear_trend

__all__ = [
    "baxter_king",
    "cross_correlations",
    "hodrick_prescott",
    "linear_trend",
    "turning_points",
]
