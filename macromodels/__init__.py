"""Five papers on growth and business cycles, reproduced number by number."""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from macromodels._retired import forwards
from macromodels._version import __version__
from macromodels.errors import InputError, ModelWarning
from macromodels.running import plot, run, simulate

if TYPE_CHECKING:
    from macromodels.replication.reproduction import Reproduction, reproduce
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

forwards.install()


def __getattr__(name: str) -> Any:
    """Load what is built on the models, and any subpackage, only when it is asked for."""
    if name in __all__:
        home = "sweeps" if name == "sweep" else "replication.reproduction"
        return getattr(import_module(f"{__name__}.{home}"), name)
    if name.isidentifier() and not name.startswith("__") and find_spec(f"{__name__}.{name}"):
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module '{__name__}' has no attribute '{name}'")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
