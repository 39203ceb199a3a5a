"""What we try on the conclusions. Each function gives the cases of one check."""

from collections.abc import Mapping
from dataclasses import replace

from macromodels.nelson_winter.data import LAST_YEAR, Sample, load
from macromodels.nelson_winter.estimates import literal
from macromodels.nelson_winter.model import Parameters
from macromodels.nelson_winter.paper.calibration import refits
from macromodels.nelson_winter.paper.study import Case, Study
from macromodels.nelson_winter.simulation import RUNS

_LATER = Sample(start=LAST_YEAR + 1, end=2017)

_SETTINGS = (
    "delta", "target", "r", "s_l", "s_c", "common", "exit_size", "entry_profit", "capital_ratio",
    "start_labour",
)  # fmt: skip
_STARTS = (1965, 1968, 1969, 1970, 1971, 1972, 1973, 1975, 1980)


def with_model(study: Study, p: Parameters) -> Study:
    """A study of 60 runs with other settings. Capital that is not rescaled stays as it is."""
    if not study.rescaled:
        p = replace(p, capital_ratio=study.p.capital_ratio)
    return replace(study, p=p, count=RUNS)


def rival(study: Study) -> Study:
    """The study of two firms, which are cheap enough for all the runs."""
    return replace(with_model(study, refits.stored(refits.RIVAL)), count=study.count)


def _on(study: Study, sample: Sample) -> Case:
    return replace(study, data=load(sample), count=RUNS).case


def _parameters(study: Study) -> Mapping[str, Case]:
    cases = {}
    for name in _SETTINGS:
        for word, factor in {"lower": 0.95, "higher": 1.05}.items():
            p = replace(study.p, **{name: factor * getattr(study.p, name)})
            cases[f"{name} {word}"] = with_model(study, p).case
    return cases


def _untuned(study: Study) -> Mapping[str, Case]:
    return {"nothing fitted": with_model(study, literal(wage_rule="anchored")).case}


def _no_search(study: Study) -> Mapping[str, Case]:
    return {"no search": with_model(study, replace(study.p, s_l=0, s_c=0)).case}


CHECKS = {
    "parameters": _parameters,
    "start": lambda study: {year: _on(study, Sample(start=year)) for year in _STARTS},
    "end": lambda study: {year: _on(study, Sample(end=year)) for year in (1999, 2009)},
    "luck": Study.repeats,
    "untuned": _untuned,
    "later_years": lambda study: replace(study, data=load(_LATER), count=10 * RUNS).repeats(),
    "two_firms": lambda study: {"two firms": rival(study).case},
    "no_search": _no_search,
}
