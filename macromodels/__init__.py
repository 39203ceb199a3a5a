"""Five papers on growth and business cycles, reproduced number by number."""

from macromodels import _edition, _forwards  # noqa: F401  # the first notes when we were loaded
from macromodels._version import __version__
from macromodels.errors import InputError, ModelWarning
from macromodels.reproduction import Reproduction, reproduce, run
from macromodels.simulation import plot, simulate
from macromodels.sweeps import sweep

__all__ = [
    "InputError",
    "ModelWarning",
    "Reproduction",
    "__version__",
    "plot",
    "reproduce",
    "run",
    "simulate",
    "sweep",
]

_forwards.install()
