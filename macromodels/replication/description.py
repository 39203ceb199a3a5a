"""What a paper's subpackage hands to the ledger, the command line and the book."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from typing import TYPE_CHECKING, Any

from macromodels.ledger.evidence import Evidence

if TYPE_CHECKING:
    from macromodels.datasets import UserData
    from macromodels.dynamics import Dynamics
    from macromodels.ledger import Erratum, Result
    from macromodels.plotting import Figure


class Figures(Mapping[str, Callable[[Any], "Figure"]]):
    """Functions of a package's ``figures.py``, which is imported only when one is asked for."""

    def __init__(self, package: str, names: Sequence[str]) -> None:
        self._modules = dict.fromkeys(names, f"{package}.figures")

    def __getitem__(self, name: str) -> Callable[[Any], Figure]:
        return getattr(import_module(self._modules[name]), name)

    def __iter__(self) -> Iterator[str]:
        return iter(self._modules)

    def __len__(self) -> int:
        return len(self._modules)


@dataclass(frozen=True)
class Paper:
    """One paper of the book. ``macromodels/KEY/paper/__init__.py`` defines it as ``PAPER``.

    Attributes
    ----------
    key
        Names the subpackage, the chapter, the published file and the bibliography entry.
    name
        A short name of the model, for tables and charts.
    credit
        Authors and year, as a sentence would cite them.
    study
        ``study(data, settings)`` runs the paper's experiments. `data` is None for the bundled
        series; `settings` holds checked values for the fields of `sample`.
    claims
        Functions of the study that together yield one `Result` for each published value.
    figures
        For each of the paper's figures (``"figure1"``), the function of the study that draws it.
    errata
        The misprints that the chapter gives evidence for.
    sample
        The dataclasses whose fields `reproduce` takes: choices of data, never of the model.
    evidence
        Its conclusions and readings, its rival, and what was tuned on printed values.
    run, settings, reads_data, calibration, dynamics, labels
        Those of the model's `Interface`, which ``**vars(INTERFACE)`` hands over.
    """

    key: str
    name: str
    credit: str
    study: Callable[[UserData | None, Mapping[str, Any]], Any]
    claims: tuple[Callable[[Any], Iterable[Result]], ...]
    figures: Mapping[str, Callable[[Any], Figure]]
    errata: tuple[Erratum, ...]
    run: Callable[[UserData | None, Mapping[str, Any], int], dict[str, Any]]
    settings: tuple[type, ...]
    sample: tuple[type, ...] = ()
    reads_data: bool = True
    calibration: Callable[[], Mapping[str, Any]] = dict
    evidence: Evidence = field(default_factory=Evidence)
    dynamics: Dynamics | None = None
    labels: Mapping[str, str] = field(default_factory=dict)
