"""Tests of what the paper's sections 6 and 7 say about its tables.

Each takes statistics by name (rows) for ``us``, ``eg`` and ``kpr`` (columns), and returns whether
the statement holds, with what was observed. So one test serves the paper's tables and ours.
"""

from collections.abc import Callable, Sequence

import pandas as pd

from macromodels.uzawa_lucas.moments import LAGS, lag_name

Outcome = tuple[bool, str]
Test = Callable[[pd.DataFrame], Outcome]

# What the paper's word "reproduces" is taken to mean, and the least gap that is a difference.
VOLATILITY_BAND, CORRELATION_BAND, MARGIN = 0.25, 0.10, 0.05

_SHAPE = {"ratio_c": "σ_c/σ_y", "ratio_i": "σ_i/σ_y", "corr_c": "ρ_cy", "corr_i": "ρ_iy"}
_PERSISTENCE = [f"table4.auto{lag}.{v}" for v in "yi" for lag in (1, 2, 3)]
AUTOCORRELATIONS = [f"table3.auto{lag}.{v}" for v in "cin" for lag in (1, 2, 3)]
CROSS_CORRELATIONS = [
    "table3.corr.i",
    *(f"table3.{lag_name(lag)}.{v}" for v in "ci" for lag in LAGS),
]


def mean_error(s: pd.DataFrame, model: str, names: str | Sequence[str]) -> float:
    """A model's mean absolute distance from the data on the named statistics."""
    rows = s.loc[[names] if isinstance(names, str) else list(names)]
    return float((rows[model] - rows["us"]).abs().mean())


def _reproduces(s: pd.DataFrame, model: str, name: str) -> bool:
    band = CORRELATION_BAND if ".corr" in name else VOLATILITY_BAND * s.at[name, "us"]
    return mean_error(s, model, name) <= band


def _reproduced(s: pd.DataFrame, model: str, column: str) -> list[str]:
    return [
        label for row, label in _SHAPE.items() if _reproduces(s, model, f"table1.{row}.{column}")
    ]


def _listed(labels: Sequence[str]) -> str:
    return ", ".join(labels) or "none"


def _values(s: pd.DataFrame, *names: str) -> str:
    def of(source: str) -> str:
        return " and ".join(f"{s.at[name, source]:.2f}" for name in names)

    return f"Data {of('us')}; EG {of('eg')}; KPR {of('kpr')}."


def _closer(model: str, *names: str, margin: float = 0.0) -> Test:
    other = "kpr" if model == "eg" else "eg"
    return lambda s: (
        all(mean_error(s, model, name) + margin < mean_error(s, other, name) for name in names),
        _values(s, *names),
    )


def _on_average(names: Sequence[str], holds: Callable[[float, float], bool]) -> Test:
    def test(s: pd.DataFrame) -> Outcome:
        eg, kpr = mean_error(s, "eg", names), mean_error(s, "kpr", names)
        return holds(eg, kpr), f"The errors are {eg:.2f} for EG and {kpr:.2f} for KPR."

    return test


def _growth_volatility(model: str, pattern: list[bool]) -> Test:
    names = "table4.sd.y", "table4.sd.i"
    return lambda s: (
        [_reproduces(s, model, name) for name in names] == pattern,
        _values(s, *names),
    )


def _eg_fit(column: str, holds: Callable[[set[str]], bool]) -> Test:
    def test(s: pd.DataFrame) -> Outcome:
        found = _reproduced(s, "eg", column)
        return holds(set(found)), f"Reproduced: {_listed(found)}."

    return test


def _too_smooth(s: pd.DataFrame) -> Outcome:
    rows = s.loc[names := ["table4.sd.c", "table4.sd.n"]]
    return bool((rows[["eg", "kpr"]].max(axis=1) < rows["us"]).all()), _values(s, *names)


def _correlations(s: pd.DataFrame) -> Outcome:
    lowest = s.loc[[f"table4.corr.{v}" for v in "cin"], ["eg", "kpr"]].min(axis=None)
    return bool(lowest > 0.9), f"The lowest is {lowest:.2f}."


def _persistence(s: pd.DataFrame) -> Outcome:
    rows = s.loc[[name for name in _PERSISTENCE if "auto3" not in name]]
    data, models = rows["us"].min(), rows[["eg", "kpr"]].max(axis=None)
    note = f"The lowest in the data is {data:.2f}, and the highest in a model {models:.2f}."
    return bool(data > MARGIN >= models), note


def _model_based(s: pd.DataFrame) -> Outcome:
    miss = (s["eg"] / s["us"] - 1).abs()
    c, i = ([miss[f"table1.ratio_{v}.{m}"] for m in ("mbd2", "hp", "bp")] for v in "ci")
    note = (
        f"Its errors under MBD2 are {c[0]:.0%} and {i[0]:.0%}; under HP, {c[1]:.0%} and {i[1]:.0%}."
    )
    return bool(c[0] < min(c[1:]) and i[0] > max(i[1:])), note


def _kpr_depends(s: pd.DataFrame) -> Outcome:
    found = {m.upper(): _listed(_reproduced(s, "kpr", m)) for m in ("lt", "hp", "bp")}
    note = "; ".join(f"under {method}, {labels}" for method, labels in found.items())
    return len(set(found.values())) > 1, f"Reproduced: {note}."


def _poor_correlation(s: pd.DataFrame) -> Outcome:
    return not _reproduces(s, "eg", "table1.corr_i.hp"), _values(s, "table1.corr_i.hp")


TESTS: dict[str, Test] = {
    "growth.eg_volatility": _growth_volatility("eg", [True, True]),
    "growth.kpr_volatility": _growth_volatility("kpr", [True, False]),
    "growth.too_smooth": _too_smooth,
    "growth.kpr_consumption": _closer("kpr", "table4.sd.c"),
    "growth.eg_hours_investment": _closer("eg", "table4.sd.n", "table4.sd.i"),
    "growth.correlations": _correlations,
    "growth.persistence": _persistence,
    "growth.no_improvement": _on_average(_PERSISTENCE, lambda eg, kpr: eg >= kpr - MARGIN),
    "mbd.eg_fit": _model_based,
    "bp.eg_fit": _eg_fit("bp", lambda found: found == {"σ_i/σ_y", "ρ_cy", "ρ_iy"}),
    "hp.eg_fit": _eg_fit("hp", lambda found: found - {"ρ_iy"} == {"σ_i/σ_y", "ρ_cy"}),
    "hp.eg_poor_correlation": _poor_correlation,
    "gg.eg_poor_fit": _eg_fit("gg", lambda found: len(found) <= 2),
    "kpr_depends": _kpr_depends,
    "bp.eg_investment": _closer("eg", "table1.ratio_i.bp"),
    "bp.eg_correlation": _closer("eg", "table1.corr_c.bp"),
    "bp.kpr_consumption": _closer("kpr", "table1.ratio_c.bp"),
    "bp.similar_correlation": _on_average(
        ["table1.corr_i.bp"], lambda eg, kpr: abs(eg - kpr) <= MARGIN
    ),
    "hp.eg_investment": _closer("eg", "table1.ratio_i.hp"),
    "hp.eg_correlation": _closer("eg", "table1.corr_c.hp"),
    "hp.kpr_consumption": _closer("kpr", "table1.ratio_c.hp"),
    "hp.kpr_correlation": _closer("kpr", "table1.corr_i.hp", margin=MARGIN),
    "ratios.eg_autocorrelations": _on_average(AUTOCORRELATIONS, lambda eg, kpr: eg < kpr),
    "ratios.eg_cross_correlations": _on_average(CROSS_CORRELATIONS, lambda eg, kpr: eg < kpr),
}
NEED_HOURS = {
    "growth.too_smooth",
    "growth.eg_hours_investment",
    "ratios.eg_autocorrelations",
    "ratios.eg_cross_correlations",
}
