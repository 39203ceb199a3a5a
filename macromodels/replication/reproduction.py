"""Reproduce a paper: what its chapter and the command line both call."""

from __future__ import annotations

import inspect
import re
import textwrap
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from importlib.util import find_spec
from operator import attrgetter
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any

import pandas as pd

from macromodels._version import LOADED
from macromodels.errors import InputError
from macromodels.files import replacing
from macromodels.ledger import conclusions, frames, tables
from macromodels.ledger.markup import Listing, Table
from macromodels.ledger.prose import read_prose
from macromodels.registry import get_paper
from macromodels.replication import questions
from macromodels.replication.description import Paper
from macromodels.replication.judging import BUNDLED, build_ledger
from macromodels.running import Data, File, notices_of, read_data, sources, with_country
from macromodels.settings import read_settings

if TYPE_CHECKING:
    from macromodels.ledger.answers import Answers, Outcomes
    from macromodels.ledger.evidence import Check
    from macromodels.plotting import Figure

_CHANGED = """\
# These equations were changed after Python loaded them, so some results may use the old ones.
# Make the change in macromodels/{key}/model.py, restart the kernel, and run all cells."""


@dataclass(frozen=True, repr=False)
class Reproduction:
    """A paper's results beside ours.

    It displays as the paper's score. On other data it displays as their estimates, and the
    conclusions that depend on them.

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
    def answers(self) -> Answers:
        """The outcomes of the conclusions' tests, in the ``readings`` and in the ``checks``."""
        return questions.ask(self.paper.evidence, self.study, self._checks)

    @property
    def readings(self) -> Outcomes:
        """Each reading's ``options``, and which conclusions' tests it ``passes``."""
        return self.answers.readings

    @cached_property
    def facts(self) -> Mapping[str, Any]:
        """The numbers in the findings, by name. There are none on other data."""
        return self.paper.evidence.facts(self.study, self.answers) if self._is_ours else {}

    @cached_property
    def conclusions(self) -> pd.DataFrame:
        """The paper's conclusions with their three answers, as in ``conclusions.csv``."""
        if self._is_ours:
            return questions.summarise(self.paper, self.answers, self.facts)
        return questions.summarise_own_data(self.paper, self.answers)

    @cached_property
    def estimates(self) -> pd.DataFrame:
        """The main estimates or moments of the data, beside the model's and the paper's."""
        return self.paper.evidence.estimates(self.study)

    def check(self, name: str) -> pd.DataFrame:
        """A row for each case of one check: its measures, and ``NAME_passes`` for each test.

        ``table("checks")`` describes the checks. A wrong name lists them.
        """
        if name not in self.answers.checks:
            offer = ", ".join(self.answers.checks) or "nothing"
            raise InputError(f"{self.paper.key} has no check '{name}' here. Choose from: {offer}.")
        found = self.answers.checks[name]
        return found.measures.join(found.passes.add_suffix("_passes"))

    def table(self, *patterns: str) -> Table:
        """Published and reproduced values side by side.

        A pattern is a claim id without the paper's key, or the start of one up to a dot:
        ``"table1"``, ``"text.mpc"``, ``"text.solution"``. ``*`` is a wildcard. No pattern
        means every claim. On its own, ``"conclusion"`` gives the paper's conclusions, and
        ``"checks"`` what was tried on them.
        """
        if patterns == ("conclusion",):
            return conclusions.table(*self._answered())
        if patterns == ("checks",):
            labels = {one.name: one.label for one in self.paper.evidence.conclusions}
            excluded = read_prose(self.paper.key).excluded
            return conclusions.checks_table(excluded, self._checks, self.answers, labels)
        return tables.comparison(self.paper.key, self.ledger, patterns)

    def figure(self, name: str) -> Figure:
        """Draw a figure of the paper, such as ``"figure1"``."""
        if name in self.paper.figures:
            figure = self.paper.figures[name](self.study)
        elif name == "readings" and self.paper.evidence.conclusions:
            figure = import_module("macromodels._retired.readings").chart(self)
        else:
            offer = ", ".join(self.paper.figures) or "none in our copy of the paper"
            raise InputError(f"{self.paper.key} has no '{name}'. Its figures: {offer}.")
        if not self._is_ours:
            figure.supxlabel(f"Data: {self.source}", fontsize="x-small", parse_math=False)
        return figure

    def exhibit(self, name: str) -> object:
        """A table, figure or explorer that the chapter adds, such as ``"diagram"``."""
        offer: list[str] = []
        # The second module has those that were released.
        for module in ("paper.exhibits", "paper.chapter"):
            if find_spec(f"macromodels.{self.paper.key}.{module}"):
                exhibits = self._module(module).EXHIBITS
                if name in exhibits:
                    return exhibits[name](self)
                offer = offer or list(exhibits)
        raise InputError(
            f"{self.paper.key} has no exhibit '{name}'. Choose from: {', '.join(offer)}."
        )

    def quotes(self) -> dict[str, str | int]:
        """The results that the prose of release 0.2.0 quoted, for `macromodels.book.quote`."""
        return self._module("paper.chapter").quotes(self)

    def code(self, *names: str) -> Listing:
        """The source of some equations, by the names of their functions in ``model.py``.

        If they were changed after Python loaded them, it says so in place of showing either form.
        """
        model = self._module("model")
        try:
            functions = [attrgetter(name)(model) for name in names]
            files = {Path(inspect.getfile(function)) for function in functions}
        except (AttributeError, TypeError) as error:
            raise InputError(f"That is no equation of {self.paper.key}: {error}.") from None
        file = Path(inspect.getfile(model))
        if files - {file} or LOADED < file.stat().st_mtime <= time.time():
            return Listing(_CHANGED.format(key=self.paper.key))
        sources = map(inspect.getsource, functions)
        plain = (re.sub(r"\A(@.*\n)+", "", textwrap.dedent(source)) for source in sources)
        return Listing("\n".join(plain).rstrip())

    def save_figures(self, directory: File) -> None:
        """Write every figure as ``directory/figureN.png``."""
        for name in self.paper.figures:
            with replacing(Path(directory, f"{name}.png")) as scratch:
                self.figure(name).savefig(scratch)

    @property
    def _is_ours(self) -> bool:
        return self.source == BUNDLED

    @property
    def _checks(self) -> tuple[Check, ...]:
        return questions.checks_of(self.paper.evidence, own_data=not self._is_ours)

    def _module(self, name: str) -> ModuleType:
        return import_module(f"macromodels.{self.paper.key}.{name}")

    def _answered(self) -> tuple[pd.DataFrame, Mapping[str, str]]:
        """The conclusions to show, and their questions. Other data speak only to some."""
        if self._is_ours:
            return self.conclusions, conclusions.QUESTIONS
        on_data = [one.on_data for one in self.paper.evidence.conclusions]
        return self.conclusions.loc[on_data], {"new_data": "On these data?"}

    def _lead(self) -> Table:
        """The score or, on other data, what was done to them and their estimates."""
        if self._is_ours:
            rival = self.paper.evidence.rival
            remarks = [f"The rival here: {rival.description}."] if rival else []
            return tables.score(self.ledger, by="basis", remarks=remarks)
        doubts = [f"⚠ Warning: {text}" for text in self.warnings]
        blocks = frames.table(self.estimates, None).blocks if len(self.estimates) else []
        return Table(blocks, [f"Data: {self.source}", *self.notices, *doubts])

    def __repr__(self) -> str:
        if self._is_ours:
            return repr(self._lead())
        return f"{self._lead()!r}\n\n{conclusions.report(*self._answered())}"

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        if self._is_ours:
            return self._lead()._repr_mimebundle_()
        parts = [one._repr_mimebundle_() for one in (self._lead(), self.table("conclusion"))]
        joined = {kind: "\n\n".join(part[kind] for part in parts) for kind in parts[0]}
        return joined | {"text/plain": repr(self)}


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
