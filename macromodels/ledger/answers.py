"""The rules that answer the three questions for a conclusion, from the outcomes of its test."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import pandas as pd

from macromodels.ledger.evidence import Check

REPRODUCES = 0.90  # the least share of the readings
SURE = 0.95  # the least share of random draws: one side of a 90% interval


@dataclass(frozen=True)
class Outcomes:
    """A row for each case of a paper's readings, or of one check.

    Attributes
    ----------
    options
        For readings, the option that each takes for each choice.
    passes
        Whether each conclusion's test passes. Missing where the test cannot be made.
    measures
        The numbers behind the tests.
    """

    options: pd.DataFrame
    passes: pd.DataFrame
    measures: pd.DataFrame

    def status(self, name: str) -> str:
        """``holds``, ``fails`` or ``depends``; ``not_computable`` if no reading can be tested."""
        passes = self.passes[name].dropna()
        if passes.empty:
            return "not_computable"
        if passes.mean() >= REPRODUCES:
            return "holds"
        return "depends" if passes.any() else "fails"

    def depends_on(self, name: str) -> list[str]:
        """The choices that decide a conclusion whose status is ``depends``, strongest first.

        A choice's strength is the gap between its options in the share of readings that pass.
        Those with at least half the strength of the strongest are named.
        """
        if self.status(name) != "depends":
            return []
        passes = self.passes[name].astype(float)
        shares = {choice: passes.groupby(taken).mean() for choice, taken in self.options.items()}
        strength = pd.Series({choice: s.max() - s.min() for choice, s in shares.items()}).round(9)
        deciding = strength[strength >= strength.max() / 2]
        return list(deciding.sort_values(ascending=False, kind="stable").index)


def outcome(check: Check, passes: pd.Series) -> str:
    """``holds`` or ``fails`` if a check's cases agree, else ``unclear``. Empty without a test."""
    passes = passes.dropna()
    if check.near:
        passes = passes.sort_index().loc[check.near[0] : check.near[1]]
    if passes.empty:
        return ""
    enough = SURE if check.draws else 1
    if passes.mean() >= enough:
        return "holds"
    return "fails" if (~passes).mean() >= enough else "unclear"


def passed_by_rival(passes: pd.Series) -> bool:
    """Whether a rival passes: in most of its cases, if it has several."""
    return bool(passes.dropna().mean() > 0.5)


@dataclass(frozen=True)
class Answers:
    """The outcomes of a paper's `readings`, and those of each of its `checks` by name."""

    readings: Outcomes
    checks: Mapping[str, Outcomes]

    def robust(self, name: str, checks: Sequence[Check]) -> str:
        """``holds`` if no change overturns it, ``fails`` if a better method does, else ``fragile``.

        One that fails in our own reading is ``fragile`` if some change lets it pass.
        """
        found = [(c, outcome(c, passes)) for c, passes in self._tried("robust", name, checks)]
        seen = {result for _, result in found} - {""}
        if not seen:
            return ""
        ours = self.readings.passes[name].fillna(False).iloc[0]
        seen.add("holds" if ours else "fails")
        if seen == {"fails"} or any(check.better and result == "fails" for check, result in found):
            return "fails"
        return "holds" if seen == {"holds"} else "fragile"

    def new_data(self, name: str, checks: Sequence[Check]) -> str:
        """The worst outcome on any set of new data. Empty if there is none."""
        seen = [outcome(check, passes) for check, passes in self._tried("new_data", name, checks)]
        return next((result for result in ("fails", "unclear", "holds") if result in seen), "")

    def rival(self, name: str, checks: Sequence[Check]) -> str:
        """``passes`` if any rival does, and else ``fails``. Empty if none has a value."""
        tried = [passes for _, passes in self._tried("rival", name, checks) if passes.count()]
        if not tried:
            return ""
        return "passes" if any(map(passed_by_rival, tried)) else "fails"

    def _tried(
        self, question: str, name: str, checks: Sequence[Check]
    ) -> list[tuple[Check, pd.Series]]:
        asked = [c for c in checks if c.question == question and name in c.conclusions]
        return [(check, self.checks[check.name].passes[name]) for check in asked]
