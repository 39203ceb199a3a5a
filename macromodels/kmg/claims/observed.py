"""Claims that rest on data: section 2, the averages of section 5.2, and stage two."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from macromodels.kmg.claims.diagnoses import BY_SERIES, BY_TEXT
from macromodels.kmg.facts import INPUTS, LAGS, ROWS, describe
from macromodels.kmg.study import Study
from macromodels.ledger import Result

Measure = Callable[[pd.DataFrame], float | bool]


def table1(study: Study) -> Iterator[Result]:
    """Standard deviations and cross-correlations of the US series."""
    table = study.facts.table
    columns = {"sd": "sd"} | {f"{'lead' if k < 0 else 'lag'}{abs(k)}": k for k in LAGS}
    for row in ROWS:
        for name, column in columns.items():
            claim = f"table1.{row}.{name}"
            if row not in table.index:
                yield _lacking(study, claim, [row])
            elif (row, name) != ("u", "sd"):
                yield Result(claim, table.at[row, column], diagnosis=BY_SERIES[row], data="sample")


def timing(study: Study) -> Iterator[Result]:
    """The leads and lags that the paper reads from Figures 1 and 2 and Table 1."""
    table = study.facts.table.drop(columns="sd")
    expected = {
        "figure1.hours_lag": ("l", 1, (1, 2)),
        "figure1.productivity_lead": ("z", 1, (-3, -2, -1)),
        "figure1.price_lead": ("p", -1, (-1,)),
        "figure2.inventory_lag": ("n", 1, (2, 3)),
        "figure2.capital_lag": ("g_k", 1, (1, 2)),
    }
    for claim, (row, sign, lags) in expected.items():
        if row not in table.index:
            yield _lacking(study, claim, [row])
            continue
        correlations = (sign * table.loc[row]).fillna(0)
        lag = correlations.idxmax()
        holds = bool(lag in lags and correlations[lag] > 0)
        note = f"It is at t{lag:+}.".replace("-", "−")
        yield Result(claim, holds, note, BY_SERIES[row], data="sample")


def subperiods(study: Study) -> Iterator[Result]:
    """Statistics for parts of the paper's sample. We read "the 1960s" as 1961–69."""
    cells: dict[str, tuple[str, str | int, tuple[int, int]]] = {
        "v_1960s": ("v", -1, (1961, 1969)),
        "v_1970_91": ("v", 3, (1970, 1991)),
        **{f"{row}_sd": (row, "sd", (1975, 1991)) for row in ("z", "v", "w_p", "p")},
        "i_sd": ("i", "sd", (1961, 1975)),
    }

    def cell(row: str, column: str | int) -> Measure:
        return lambda cycles: describe(cycles).at[row, column]

    for name, (row, column, years) in cells.items():
        yield _measured(study, f"text.subperiod.{name}", [row], cell(row, column), years)


def other_statistics(study: Study) -> Iterator[Result]:
    """Footnotes 7 and 8, and the size of utilisation and of excess demand."""
    levels = study.facts.levels
    measures: dict[str, tuple[list[str], Measure]] = {
        "text.data.u_sd": (["u"], lambda c: c.u.std()),
        "text.data.base_wage_u": (["base_w_p"], lambda c: c.base_w_p.corr(c.u)),
        "text.data.base_wage_wage": (["w_p", "base_w_p"], lambda c: c.base_w_p.corr(c.w_p)),
        "text.data.u_ar": (["u"], lambda c: c.u.autocorr()),
        "text.data.p_ar": (["p"], lambda c: c.p.autocorr()),
        "text.data.inflation_ar": (
            ["p"],
            lambda c: np.log(levels.price).diff()[c.index].autocorr(),
        ),
        "figure2.xi_mean": (
            ["xi"],
            lambda c: 100 * (levels.sales / levels.output - 1)[c.index].mean(),
        ),
    }
    for claim, (rows, measure) in measures.items():
        yield _measured(study, claim, rows, measure)


def averages(study: Study) -> Iterator[Result]:
    """The long-run averages behind eqs (48) and (49)."""
    x, years = study.facts.levels, (1960, 1998)

    def growth(series: pd.Series, cycles: pd.DataFrame) -> float:
        return 400 * np.log(series).diff()[cycles.index].mean()

    yield _measured(study, "text.average.growth", ["u"], lambda c: growth(x.output, c), years)
    yield _measured(
        study,
        "text.average.real_rate",
        ["i", "p"],
        lambda c: x.interest[c.index].mean() - growth(x.price, c),
        years,
    )
    claim = "text.average.wage_share"
    if "wage_share" in x and x.wage_share.max() > 1:
        note = "It needs the wage share as a fraction, and the data give an index or per cent."
        yield Result(claim, None, note, data="sample")
    else:
        yield _measured(study, claim, ["v"], lambda _: x.wage_share[:"1998"].mean(), (1953, 1998))


def second_stage(study: Study) -> Iterator[Result]:
    """The model under observed utilisation, Figure 3."""
    simulated, path = study.simulated, study.driven
    six, three = list(simulated), ["w_p", "v", "p"]

    def spread(table: pd.DataFrame) -> pd.Series:
        return table[three].max() - table[three].min()

    results = [
        _measured(study, "figure3.follows", six, lambda c: bool((fit(study) > 0.5).all())),
        _measured(
            study,
            "figure3.early_1970s",
            three,
            lambda c: bool((spread(simulated.reindex(c.index)) < spread(c)).all()),
            (1970, 1975),
            simulated.index,
        ),
        _measured(study, "figure3.xi_sd", [], lambda _: path.xi.std() / path.u.std()),
        _measured(study, "figure3.c_y_sd", [], lambda _: path.c_y.std() / path.u.std()),
        _measured(
            study, "figure3.n_trend", [], lambda _: bool(np.polyfit(path.index, path.n, 1)[0] > 0)
        ),
    ]
    return (replace(result, inferred=True) for result in results)


def fit(study: Study) -> pd.Series:
    """The correlation of each series of Figure 3 with its observed counterpart."""
    return study.simulated.corrwith(study.facts.cycles, drop=True)


def _measured(
    study: Study,
    claim: str,
    rows: Sequence[str],
    measure: Measure,
    years: tuple[int, int] | None = None,
    within: pd.PeriodIndex | None = None,
) -> Result:
    """A `measure` of the cycles in the sample or in other `years`, if the data have them."""
    cycles = study.facts.sample
    if any(row not in cycles for row in rows):
        return _lacking(study, claim, rows)
    if years:
        first, last = years
        cycles = study.facts.cycles if within is None else study.facts.cycles.loc[within]
        cycles = cycles.loc[str(first) : str(last)]
        if len(cycles) < 4 * (last - first + 1):
            return Result(claim, None, f"It needs data for {first}–{last}.", data="sample")
    diagnosis = BY_TEXT.get(claim) or BY_SERIES[rows[0] if rows else "u"]
    return Result(claim, measure(cycles), diagnosis=diagnosis, data="sample")


def _lacking(study: Study, claim: str, rows: Sequence[str]) -> Result:
    needed = dict.fromkeys(name for row in rows for name in INPUTS.get(row, ()))
    absent = ", ".join(name for name in needed if name not in study.facts.levels)
    return Result(claim, None, f"The data have no series for {absent}.", data="sample")
