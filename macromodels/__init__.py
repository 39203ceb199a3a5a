"""Five papers on growth and business cycles, reproduced number by number."""

from macromodels import _forwards
from macromodels._version import __version__
from macromodels.errors import InputError
from macromodels.reproduction import Reproduction, reproduce, run
from macromodels.sweeps import sweep

__all__ = ["InputError", "Reproduction", "__version__", "reproduce", "run", "sweep"]

_forwards.install()
