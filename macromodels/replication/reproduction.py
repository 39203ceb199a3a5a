"""Reproduce a paper: what its chapter and the command line both call."""

from __future__ import annotations

import inspect
import re
import textwrap
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from operator import attrgetter
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any

import pandas as pd

from macromodels.errors import InputError
from macromodels.files import replacing
from macromodels.ledger import conclusions, tables
from macromodels.ledger.markup import Listing
from macromodels.registry import get_paper
from macromodels.replication.description import Paper
from macromodels.replication.judging import BUNDLED, build_ledger, weigh
from macromodels.running import Data, File, notices_of, read_data, sources, with_country
from macromodels.settings import read_settings

if TYPE_CHECKING:
    from macromodels.ledger.conclusions import Outcomes
    from macromodels.ledger.markup import Table
    from macromodels.plotting import Figure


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
        return exhibits[name](self)

    def quotes(self) -> dict[str, str | int]:
        """The results that the chapter's prose quotes, formatted for `macromodels.book.quote`."""
        return self._module("paper.chapter").quotes(self)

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


Exhibits = dict[str, Callable[[Reproduction], object]]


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
    data = sources(data)
    where = with_country(data, where, sample)
    settings = read_settings(paper.sample, sample, f"`reproduce {key}`")
    user_data = read_data(key, data, names, where)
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
        tuple(notices_of(user_data)),
        tuple(user_data.warnings if user_data else ()),
    )
