"""Run a model, or any function, at every point of a parameter grid."""

from macromodels.sweeps.engine import evaluate
from macromodels.sweeps.papers import sweep

__all__ = ["evaluate", "sweep"]
