"""The models side by side: the same statistics, under the same filter, beside the same data."""

from macromodels.comparison.figures import persistence, samples
from macromodels.comparison.moments import cycles, statistics
from macromodels.comparison.simulations import economies

__all__ = ["cycles", "economies", "persistence", "samples", "statistics"]
