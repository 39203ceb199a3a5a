"""Five papers on growth and business cycles, reproduced number by number."""

from macromodels.errors import InputError
from macromodels.reproduction import Reproduction, reproduce, run
from macromodels.sweeps import sweep

__all__ = ["InputError", "Reproduction", "__version__", "reproduce", "run", "sweep"]

__version__ = "0.1.0"
