"""What the chapter of 0.2.0 showed and quoted, and today's does not."""

import functools
from collections.abc import Iterable
from dataclasses import replace

import numpy as np
import pandas as pd
from matplotlib.colors import ListedColormap
from matplotlib.patches import Patch

from macromodels import datasets
from macromodels.kmg import model
from macromodels.kmg.data import load
from macromodels.kmg.facts import LAGS, Facts, Sample, stylised_facts
from macromodels.kmg.model import CALIBRATED, PRINTED_BETA_IU, Parameters, State
from macromodels.kmg.names import TABLE5, TABLE6, WORDS, in_symbols
from macromodels.kmg.paper import calibration, exhibits
from macromodels.kmg.paper.exhibits import _LONG
from macromodels.kmg.paper.study import fit
from macromodels.kmg.scanning import outcomes, scan
from macromodels.kmg.simulation import MONTHLY, Shock, Stepping, simulate, viable_path
from macromodels.kmg.stability import critical_beta_iu, eigenvalues, growth_rate
from macromodels.kmg.stages import sine_stage
from macromodels.ledger.frames import table
from macromodels.plotting import (
    BLUE,
    GREY,
    INK,
    RED,
    Figure,
    styled,
    subplots,
)
from macromodels.replication.reproduction import Exhibits, Reproduction

CONTINUOUS = Stepping("continuous")

STEPPINGS = {
    "Monthly, deflated": MONTHLY,
    "Monthly, Euler": Stepping("euler"),
    "Half-monthly": Stepping(steps=24),
    "Weekly": Stepping(steps=52),
    "Daily": Stepping(steps=365),
    "Continuous": CONTINUOUS,
}

_FAST = 0.2  # a rate of growth of deviations, per year

_BETA_IU = "Response of investment to utilisation, $\\beta_{Iu}$"


_NEAREST, _FARTHEST = 0.001, 0.2  # relative distances of a starting point from the steady state
_SAME_CYCLE = 0.1  # greatest gap in period, peak and trough between runs on one cycle


def starting_points(count: int, seed: int = 0, p: Parameters = CALIBRATED) -> list[State]:
    """Random states around the steady one.

    Each has its own reach, between 0.1% and 20% on a logarithmic scale. Within it the ratios move
    by independent percentages, and the inflation climate by half as many points.
    """
    random, steady = np.random.default_rng(seed), np.array(model.steady_state(p))
    reach = _NEAREST * (_FARTHEST / _NEAREST) ** random.uniform(size=(count, 1))
    scale = np.where(np.array(State._fields) == "pi", 0.5, steady)
    return [State(*x) for x in steady + scale * reach * random.uniform(-1, 1, (count, 6))]


def uniqueness(values: Iterable[float], count: int = 500, seed: int = 0) -> pd.DataFrame:
    """Where runs from `count` starting points end, for some values of β_Iu.

    The last column follows one of the runs that neither diverge nor reach a regular cycle.
    """
    rows, starts, unshocked = {}, starting_points(count, seed), Shock(0, 1500)
    for beta_iu in values:
        p = replace(CALIBRATED, beta_iu=beta_iu)
        ends = outcomes([p] * count, starts, unshocked)
        cycles = ends.dropna().sort_values("period")
        jumps = cycles[["period", "peak", "trough"]].diff().abs().max(axis=1) > _SAME_CYCLE
        distinct = cycles[["period", "peak"]].groupby(jumps.cumsum()).mean()
        others = ends.index[ends["outcome"].isin(["steady", "unsettled"])]
        late = [simulate(p, unshocked, start=starts[k])["u"].loc[1400:].max() for k in others[:1]]
        rows[f"{beta_iu:.3f}"] = {
            "reach a cycle": len(cycles),
            "distinct cycles": len(distinct),
            "peak of u": ", ".join(f"{peak:.2f}" for peak in distinct["peak"]),
            "diverge": (ends["outcome"] == "diverged").sum(),
            "others": len(others),
            "their peak": 100 * (late[0] - 1) if late else None,
        }
    return pd.DataFrame(rows).T.rename_axis("β_Iu")


def modes(values: Iterable[float]) -> pd.DataFrame:
    """The eigenvalues for some values of β_Iu, with each complex pair written once."""
    columns = {}
    for beta_iu in values:
        for name, stepping in (("monthly", MONTHLY), ("continuous", CONTINUOUS)):
            roots = eigenvalues(replace(CALIBRATED, beta_iu=beta_iu), stepping)
            columns[f"{beta_iu:.3f}, {name}"] = pd.Series(
                [_written(root) for root in roots if root.imag >= 0]
            )
    return pd.DataFrame(columns).T.rename(columns=lambda k: f"λ{k + 1}").rename_axis("β_Iu")


def _written(root: complex) -> str:
    return f"{root.real:.3f}" + (f" ± {root.imag:.3f}i" if root.imag else "")


@styled
def bifurcation(paper: pd.Series) -> Figure:
    """The limit cycle against β_Iu. `paper` is the first row of `calibration.readings`."""
    cycles = scan({"beta_iu": np.arange(960, 1312) / 4000}, shock=_LONG)
    figure, (top, bottom) = subplots(2, height=5.2, sharex=True)
    top.plot(cycles["period"], color=BLUE, label="Limit cycle")
    top.axhline(paper["period"], color=RED, linestyle="--", linewidth=1, label="The paper")
    top.set(ylabel="Period, years")
    for name in ("peak", "trough"):
        bottom.plot(cycles[name], color=BLUE, label=f"Limit cycle, {name}")
        level = paper[f"u, {name}"]
        bottom.axhline(level, color=RED, linestyle="--", linewidth=1, label=f"The paper, {name}")
    bottom.set(xlabel=_BETA_IU, ylabel="Peak and trough of u, % from normal")
    top.legend()
    for name, value in (("printed", PRINTED_BETA_IU), ("proposed", CALIBRATED.beta_iu)):
        for ax in (top, bottom):
            ax.axvline(value, color=INK, linewidth=0.8, label=f"β_Iu {name}")
        top.annotate(f" {name}", (value, 0.95), xycoords=("data", "axes fraction"), va="top")
    figure.align_ylabels()
    return figure


@styled
def oscillations() -> Figure:
    """The two complex pairs of eigenvalues against β_Iu."""
    values = np.arange(880, 1241) / 4000
    roots = np.array([eigenvalues(replace(CALIBRATED, beta_iu=value)) for value in values])
    pairs = roots[roots.imag > 0].reshape(-1, 2)
    figure, (left, right) = subplots(1, 2, height=3.1, sharex=True)
    for pair, colour, name in zip(pairs.T, (BLUE, RED), ("Leading", "Second"), strict=True):
        left.plot(values, pair.real, color=colour, label=f"{name} pair")
        right.plot(values, 2 * np.pi / pair.imag, color=colour, label=f"{name} pair")
    left.legend()
    left.axhline(0, color=GREY, linewidth=0.8)
    for ax, label in ((left, "Real part, per year"), (right, "Period, years")):
        ax.axvline(CALIBRATED.beta_iu, color=INK, linewidth=0.8, label="β_Iu proposed")
        ax.set(xlabel="$\\beta_{Iu}$", ylabel=label)
    return figure


@styled
def approach(count: int = 30) -> Figure:
    """The size of the swings in runs from the first `count` random starting points."""
    figure, ax = subplots(height=3.2)
    for number, start in enumerate(starting_points(500)[:count], start=1):
        u = 100 * viable_path(CALIBRATED, Shock(0, 300), MONTHLY, start)["u"]
        decades = u.groupby(u.index // 10 * 10 + 5)
        swing = decades.max() - decades.min()
        ax.plot(swing, color=BLUE, linewidth=0.8, alpha=0.6, label=f"Start {number}")
    ax.set(xlabel="Years", ylabel="Range of u within a decade, points", yscale="log")
    ax.yaxis.set_major_formatter("{x:g}")
    return figure


@styled
def correlograms(then: Facts, now: Facts) -> Figure:
    """Table 1's correlations in two samples."""
    tables = [facts.table.drop(index=["u", "g_k"], columns="sd") for facts in (then, now)]
    figure, axes = subplots(3, 3, height=5.4, sharex=True, sharey=True)
    for name, ax in zip(tables[0].index, axes.flat, strict=True):
        ax.axhline(0, color=GREY, linewidth=0.8)
        for facts, rows, style in zip((then, now), tables, ("-o", "--s"), strict=True):
            ax.plot(LAGS, rows.loc[name], style, markersize=3, label=f"{facts.start}–{facts.end}")
        ax.set(title=WORDS[name], ylim=(-1, 1), xticks=LAGS)
    axes[2, 1].set(xlabel="Quarters after u")
    axes[1, 0].set(ylabel="Correlation with u")
    figure.legend(*axes[0, 0].get_legend_handles_labels(), loc="outside upper right", ncols=2)
    return figure


def by_step(p: Parameters = CALIBRATED, years: int = 450) -> pd.DataFrame:
    """The limit cycle and the instability of the steady state, as the step shrinks."""
    start, shock = [model.steady_state(p)], Shock(years=years)
    rows = {name: outcomes([p], start, shock, way).iloc[0] for name, way in STEPPINGS.items()}
    table = pd.DataFrame(rows).T.drop(columns="outcome").astype(float)
    swing = table["peak"] - table["trough"]
    return table.assign(
        **{
            "range, % of monthly": 100 * swing / swing.iloc[0],
            "largest real part": [growth_rate(p, way) for way in STEPPINGS.values()],
        }
    )


def hours_below_trend(facts: Facts) -> pd.Series:
    """How many quarters of the sample leave ln(L − L°) undefined."""
    gap = facts.sample["l"]
    return pd.Series({"In the sample": len(gap), "With L < L°": (gap < 0).sum()}, name="quarters")


def consumption_readings(facts: Facts) -> pd.Series:
    """The correlation of C/Y with u, for all consumption and for three times its durables."""
    us, levels = datasets.us_quarterly().loc[facts.levels.index], facts.levels
    durables = levels.assign(consumption=3 * levels["consumption"] * us["pcdg"] / us["pcec"])
    readings = {"CD + CN + CS": facts, "CD + CD + CD": stylised_facts(durables)}
    correlations = {name: reading.table.at["c_y", 0] for name, reading in readings.items()}
    return pd.Series(correlations, name="correlation of C/Y with u")


def thresholds() -> pd.Series:
    """By step of time, the lowest β_Iu at which the steady state turns unstable."""

    def first(way: Stepping) -> float:
        # Under some steps it is stable again for a while, so a bracket must hold one crossing.
        values = np.arange(40, 61) / 200
        high = next(x for x in values if growth_rate(replace(CALIBRATED, beta_iu=x), way) > 0)
        return critical_beta_iu(high - 0.005, high, stepping=way)

    found = {name: first(way) for name, way in STEPPINGS.items()}
    return pd.Series(found, name="first unstable at β_Iu =")


@styled
def stability_maps() -> Figure:
    """Whether small deviations grow, by β_Iu and the strength of one other feedback."""
    others = {
        "eta": ("Interest elasticity, η", np.arange(8, 49) / 200),
        "beta_pi": ("Speed of the climate, $\\beta_\\pi$", np.arange(1, 41) / 20),
        "beta_nn": ("Speed of inventories, $\\beta_{nn}$", np.arange(1, 41) * 3 / 20),
    }
    kinds = {"Stable": BLUE, "Unstable": "#F6D9C4", f"Faster than {_FAST:.0%} a year": RED}
    beta_iu, palette = np.arange(30, 71) / 200, ListedColormap(list(kinds.values()))
    figure, axes = subplots(1, 3, height=2.9, sharey=True)
    for ax, (name, (label, values)) in zip(axes, others.items(), strict=True):
        rates = [[growth_rate(Parameters(beta_iu=y, **{name: x})) for x in values] for y in beta_iu]
        codes = np.digitize(rates, [0, _FAST])
        ax.pcolormesh(values, beta_iu, codes, cmap=palette, vmin=0, vmax=2, label="Instability")
        at = getattr(CALIBRATED, name), CALIBRATED.beta_iu
        ax.plot(*at, "o", color="white", markeredgecolor=INK, label="The calibration")
        ax.set(xlabel=label)
        ax.grid(False)
    axes[0].set(ylabel="Accelerator, $\\beta_{Iu}$")
    patches = [Patch(color=colour, label=text) for text, colour in kinds.items()]
    figure.legend(handles=[*patches, *axes[0].lines], loc="outside lower center", ncols=4)
    return figure


_thresholds, _steps = functools.cache(thresholds), functools.cache(by_step)


def _papers_cycle(done: Reproduction) -> pd.Series:
    return calibration.readings({"Ours": done.study.limit}).loc["Paper"]


def _later() -> Facts:
    return stylised_facts(load(), Sample(1992, 2019))


EXHIBITS: Exhibits = {
    **exhibits.EXHIBITS,
    "levels": lambda _: table(in_symbols(sine_stage(CALIBRATED, level=2).statistics), ".2f"),
    "thresholds": lambda _: table(_thresholds(), ".4f"),
    "bifurcation": lambda done: bifurcation(_papers_cycle(done)),
    "as_printed": lambda done: table(in_symbols(done.study.printed.statistics.loc[TABLE6]), ".2f"),
    "hours": lambda done: table(hours_below_trend(done.study.facts)),
    "consumption": lambda done: table(consumption_readings(done.study.facts), ".2f"),
    "stability": lambda _: stability_maps(),
    "modes": lambda _: table(modes([0.26, 0.28])),
    "eigenvalues": lambda _: oscillations(),
    "steps": lambda _: table(
        _steps(),
        dict.fromkeys(["period", "peak", "trough"], ".2f") | {"range, % of monthly": ".0f"},
    ),
    "uniqueness": lambda _: table(uniqueness([0.26, 0.27, 0.28, 0.29, 0.30, 0.32]), ".2f"),
    "approach": lambda _: approach(),
    "later_facts": lambda _: table(in_symbols(_later().table), ".2f"),
    "later": lambda done: correlograms(done.study.facts, _later()),
}


def quotes(done: Reproduction) -> dict[str, str | int]:
    """The results that the prose quotes."""
    study, later, continuous = done.study, _later(), _steps().loc["Continuous"]
    cells = done.ledger.query("exhibit == 'table1' and kind == 'correlation'")
    gaps = (cells["reproduced"].astype(float) - cells["published"].astype(float)).abs()
    met = calibration.against_table2().filter(like="met").stack().dropna()
    nearby = scan({"beta_iu": [0.277, 0.280, 0.283]})
    change = sine_stage(stepping=CONTINUOUS).statistics - study.sine.statistics
    return {
        "period_paper": f"{_papers_cycle(done)['period']:.2f}",
        "printed": f"{calibration.AS_PRINTED.beta_iu:.3f}",
        "proposed": f"{CALIBRATED.beta_iu:.3f}",
        "step_share": f"{continuous['range, % of monthly']:.0f}%",
        "median_gap": f"{gaps.median():.2f}",
        "targets_met": int(met.astype(bool).sum()),
        "targets": len(met),
        "fit_p": f"{fit(study)['p']:.2f}",
        "fit_w": f"{fit(study)['w_p']:.2f}",
        "period_printed": f"{study.printed.period:.1f}",
        "cycle_year": f"{study.cycle.peak:.0f}",
        "hopf": f"{_thresholds().iloc[0]:.3f}",
        "hopf_continuous": f"{_thresholds()['Continuous']:.4f}",
        "trough_limit": f"{nearby.at[0.280, 'trough']:.1f}%",
        "trough_lower": f"{nearby.at[0.277, 'trough']:.1f}%",
        "period_limit": f"{nearby.at[0.280, 'period']:.1f}",
        "period_higher": f"{nearby.at[0.283, 'period']:.1f}",
        "period_continuous": f"{continuous['period']:.1f}",
        "sine_change": f"{change.loc[TABLE5, 'relative_sd'].abs().max():.2f}",
        "p_then": f"{study.facts.table.at['p', 0]:.2f}",
        "p_now": f"{later.table.at['p', 0]:.2f}",
        "w_then": f"{study.facts.table.at['w_p', 0]:.2f}",
        "w_now": f"{later.table.at['w_p', 0]:.2f}",
    }
