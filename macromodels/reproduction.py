"""Reproduce a paper, or run its model once: what chapters and the command line both call."""

from __future__ import annotations

import inspect
import re
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from numbers import Integral
from operator import attrgetter
from os import PathLike
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any, TypeAlias

import pandas as pd

from macromodels import _sharing, datasets
from macromodels._files import replacing
from macromodels.errors import InputError
from macromodels.judging import BUNDLED, build_ledger, weigh
from macromodels.ledger import conclusions, tables
from macromodels.ledger.markup import Listing
from macromodels.paper import Paper, Results
from macromodels.registry import get_paper
from macromodels.settings import read_settings

if TYPE_CHECKING:
    from macromodels.ledger.conclusions import Outcomes
    from macromodels.ledger.markup import Table
    from macromodels.plotting import Figure

File = str | PathLike[str]
Data: TypeAlias = File | pd.DataFrame | Sequence[File | pd.DataFrame] | None


@dataclass(frozen=True, repr=False)
class Reproduction:
    """A paper's results beside ours. In a notebook it displays as the paper's score.

    Attributes
    ----------
    paper
        The paper's description.
    ledger
        One row for each published value, with our value, the verdict and its basis.
    study
        The experiments behind the ledger: the paper's own ``Study``.
    source
        ``"bundled"``, or the reader's files and choice of sample.
    notices
        What was done to a reader's data, such as a change of frequency.
    warnings
        Doubts about what a reader's data mean.
    """

    paper: Paper
    ledger: pd.DataFrame
    study: Any
    source: str
    notices: tuple[str, ...]
    warnings: tuple[str, ...] = ()

    @cached_property
    def readings(self) -> Outcomes:
        """Each reading's ``options``, and which conclusions' tests it ``passes``."""
        return weigh(self.paper, self.study, self.ledger)

    @cached_property
    def conclusions(self) -> pd.DataFrame:
        """The paper's conclusions with their status, as in ``conclusions.csv``."""
        return conclusions.summarise(self.paper.key, self.paper.evidence.conclusions, self.readings)

    def table(self, *patterns: str) -> Table:
        """Published and reproduced values side by side.

        A pattern is a claim id without the paper's key, or the start of one up to a dot:
        ``"table1"``, ``"text.mpc"``, ``"text.solution"``. ``*`` is a wildcard. No pattern
        means every claim. ``"conclusion"``, on its own, gives the paper's conclusions.
        """
        if patterns == ("conclusion",):
            return conclusions.table(self.conclusions)
        return tables.comparison(self.paper.key, self.ledger, patterns)

    def figure(self, name: str) -> Figure:
        """Draw a figure of the paper, such as ``"figure1"``, or our chart, ``"readings"``."""
        if name in self.paper.figures:
            figure = self.paper.figures[name](self.study)
        elif name == "readings" and self.paper.evidence.conclusions:
            figure = self._chart()
        else:
            offer = ", ".join(self.paper.figures) or "none in our copy of the paper"
            raise InputError(f"{self.paper.key} has no '{name}'. Its figures: {offer}.")
        if self.source != BUNDLED:
            figure.supxlabel(f"Data: {self.source}", fontsize="x-small", parse_math=False)
        return figure

    def exhibit(self, name: str) -> object:
        """A table, figure or explorer that the chapter adds, such as ``"diagram"``."""
        exhibits = self._module("paper.chapter").EXHIBITS
        if name not in exhibits:
            offer = ", ".join(exhibits)
            raise InputError(f"{self.paper.key} has no exhibit '{name}'. Choose from: {offer}.")
        return exhibits[name](Results(self.study, self.ledger))

    def quotes(self) -> dict[str, str | int]:
        """The results that the chapter's prose quotes, formatted for `macromodels.book.quote`."""
        return self._module("paper.chapter").quotes(Results(self.study, self.ledger))

    def code(self, *names: str) -> Listing:
        """The source of some equations, by the names of their functions in ``model.py``."""
        model = self._module("model")
        try:
            sources = [inspect.getsource(attrgetter(name)(model)) for name in names]
        except (AttributeError, TypeError) as error:
            raise InputError(f"That is no equation of {self.paper.key}: {error}.") from None
        plain = (re.sub(r"\A(@.*\n)+", "", textwrap.dedent(source)) for source in sources)
        return Listing("\n".join(plain).rstrip())

    def _module(self, name: str) -> ModuleType:
        return import_module(f"macromodels.{self.paper.key}.{name}")

    def save_figures(self, directory: File) -> None:
        """Write every figure as ``directory/figureN.png``."""
        for name in self.paper.figures:
            with replacing(Path(directory, f"{name}.png")) as scratch:
                self.figure(name).savefig(scratch)

    def _chart(self) -> Figure:
        from macromodels.plotting.readings import readings_chart

        found = self.readings
        numbers = {name: n for n, name in enumerate(found.passes, start=1)}
        causes = {name: found.depends_on(name) for name in numbers}
        deciding = {
            c: [n for name, n in numbers.items() if c in causes[name]] for c in found.options
        }
        names = {
            one.name: one.label or tables.words(one.name).capitalize()
            for one in self.paper.evidence.conclusions
        }
        labels = {
            name: f"{n}. {names[name]}: {tables.words(found.status(name))}"
            for name, n in numbers.items()
        }
        passes = found.passes.rename(columns=labels)
        return readings_chart(passes, found.options, found.closest, deciding)

    def _score(self) -> Table:
        lines: tuple[str, ...] = (
            () if self.source == BUNDLED else (f"Data: {self.source}", *self.notices)
        )
        lines = (*(f"⚠ Warning: {text}" for text in self.warnings), *lines)
        if rival := self.paper.evidence.rival:
            lines = (*lines, f"The rival here: {rival.description}.")
        return tables.score(self.ledger, by="basis", remarks=lines)

    def __repr__(self) -> str:
        return repr(self._score())

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        return self._score()._repr_mimebundle_()


def reproduce(
    key: str,
    /,
    data: Data = None,
    *,
    names: Mapping[str, str] | None = None,
    where: Mapping[str, object] | None = None,
    **sample: Any,
) -> Reproduction:
    """Compute every result of a paper and judge it against the published one.

    Parameters
    ----------
    key
        The paper, such as ``"hicks"``.
    data
        A reader's files or DataFrames, in place of the bundled series.
    names
        Which series of those files is which variable, such as ``{"output": "GDPC1"}``.
    where
        The value of other columns of those files, such as ``{"unit": "CLV15_MEUR"}``.
    **sample
        The paper's choices of data, such as ``country="DEU"``.
    """
    paper = get_paper(key)
    data = _sources(data)
    where = with_country(data, where, sample)
    settings = read_settings(paper.sample, sample, f"`reproduce {key}`")
    user_data = _read(paper, data, names, where)
    if user_data is None and not settings and _sharing.is_on():
        return _shared(paper)
    study = paper.study(user_data, settings)
    source = BUNDLED if user_data is None else "files " + ", ".join(user_data.files)
    choices = where | settings | dict(names or {})
    if choices:
        source += f" ({', '.join(f'{name}={value}' for name, value in choices.items())})"
    ledger = build_ledger(paper, study, source)
    return Reproduction(
        paper,
        ledger,
        study,
        source,
        tuple(_notices(user_data)),
        tuple(user_data.warnings if user_data else ()),
    )


def _shared(paper: Paper) -> Reproduction:
    """The reproduction on bundled data, with its readings, computed once for a whole command."""

    def compute() -> tuple[pd.DataFrame, Any, Outcomes]:
        ledger = build_ledger(paper, study := paper.study(None, {}))
        return ledger, study, weigh(paper, study, ledger)

    ledger, study, readings = _sharing.once(paper.key, compute)
    done = Reproduction(paper, ledger, study, BUNDLED, ())
    vars(done)["readings"] = readings
    return done


def run(
    key: str,
    /,
    data: Data = None,
    *,
    names: Mapping[str, str] | None = None,
    where: Mapping[str, object] | None = None,
    seed: int = 0,
    **settings: Any,
) -> dict[str, Any]:
    """Run a paper's model once and return its results as plain nested values.

    Parameters
    ----------
    key, data, names, where
        As for `reproduce`. With `data`, the result has the further keys ``files`` and
        ``notices``.
    seed
        The seed of any random numbers.
    **settings
        Any of the paper's parameters, such as ``g=0.04``. If one has no effect, or makes the
        economy impossible, or if the data are doubtful, the result has the further key
        ``warnings``.
    """
    paper = get_paper(key)
    data = _sources(data)
    where = with_country(data, where, settings)
    values = read_settings(paper.settings, settings, key)
    check_seed(seed)
    user_data = _read(paper, data, names, where)
    result = run_once(paper, user_data, values, seed)
    if user_data is not None:
        notices = _notices(user_data) + result.get("notices", [])
        result |= {"files": list(user_data.files), "notices": notices}
        if user_data.warnings:
            result["warnings"] = user_data.warnings + result.get("warnings", [])
    return result


def run_once(
    paper: Paper, data: datasets.UserData | None, settings: Mapping[str, Any], seed: int
) -> dict[str, Any]:
    """A paper's `run` on checked input. The key ``warnings`` is there only if there are any."""
    result = paper.run(data, settings, seed)
    return {name: value for name, value in result.items() if name != "warnings" or value}


def check_seed(seed: int) -> None:
    """Refuse a seed that some generator of the book would not take."""
    if not isinstance(seed, Integral) or not 0 <= seed < 2**32:
        raise InputError(f"The seed must be a whole number from 0 to {2**32 - 1}, not {seed}.")


def flatten(result: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """A run's nested result under dotted names, such as ``policy.n.k``."""
    flat: dict[str, Any] = {}
    for name, value in result.items():
        nested = isinstance(value, Mapping)
        flat |= flatten(value, f"{prefix}{name}.") if nested else {f"{prefix}{name}": value}
    return flat


def with_country(
    data: Data, where: Mapping[str, object] | None, settings: dict[str, Any]
) -> dict[str, object]:
    """`where`, to which a ``country`` moves from `settings` if there are data to choose among."""
    if not isinstance(where, Mapping | None):
        raise InputError(
            f'where takes columns by name, as in where={{"unit": "EUR"}}, not {where!r}.'
        )
    found = {str(trait).lower(): value for trait, value in (where or {}).items()}
    country = settings.pop("country", None) if _sources(data) else None
    if country is not None and found.setdefault("country", country) != country:
        raise InputError("country is given twice, as a setting and in where. Give it once.")
    return found


def _sources(data: Data) -> list[Any]:
    if data is None:
        return []
    one = isinstance(data, str | PathLike | pd.DataFrame | pd.Series | Mapping)
    return [data] if one or not isinstance(data, Iterable) else list(data)


def _read(
    paper: Paper, data: Data, names: Mapping[str, str] | None, where: Mapping[str, object]
) -> datasets.UserData | None:
    if not (files := _sources(data)):
        if names or where:
            given = "Names of series" if names else "Values of columns"
            raise InputError(f"{given} were given, but no data file to find them in.")
        return None
    if not paper.reads_data:
        raise InputError(f"{paper.key} is a pure simulation and reads no data.")
    return datasets.read(*files, names=names, where=where)


def _notices(user_data: datasets.UserData | None) -> list[str]:
    return [] if user_data is None else list(dict.fromkeys(user_data.notices))
