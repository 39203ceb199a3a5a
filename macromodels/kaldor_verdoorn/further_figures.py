"""Figures that the paper does not have: other readings, one industry, and the law's source."""

from dataclasses import replace

import numpy as np
import pandas as pd
from matplotlib.colors import LinearSegmentedColormap

from macromodels.kaldor_verdoorn import model
from macromodels.kaldor_verdoorn.design import HORIZONS, experiment
from macromodels.kaldor_verdoorn.study import Study
from macromodels.plotting import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    RED,
    Explorer,
    Figure,
    View,
    styled,
    subplots,
)

_STEPS = HORIZONS[0]
_OUTPUT_GROWTH = f"Output growth over {_STEPS} steps, %"
_PRODUCTIVITY_GROWTH = "Productivity growth, %"


@styled
def conclusion_map(shares: pd.DataFrame) -> Figure:
    """The table of `robustness.conclusions`, with a percentage where designs disagree."""
    figure, ax = subplots(height=6)
    colours = LinearSegmentedColormap.from_list("holds", [RED, "#F4F4F4", BLUE])
    rows, columns = (np.arange(size) for size in shares.shape)
    label = "Designs in which the conclusion holds, %"
    style = {"cmap": colours, "vmin": 0, "vmax": 100, "edgecolors": "white", "linewidth": 0.5}
    mesh = ax.pcolormesh(columns, rows, 100 * shares, shading="nearest", label=label, **style)
    for (row, column), share in np.ndenumerate(shares.to_numpy()):
        text = {0: "✗", 1: "✓"}.get(share, f"{100 * share:.0f}")
        ink = "white" if abs(share - 0.5) > 0.3 else INK
        ax.text(column, row, text, color=ink, ha="center", va="center", fontsize="small")
    groups = pd.Series(columns).groupby(shares.columns.get_level_values(0), sort=False)
    for name, places in groups:
        ax.text(places.mean(), -0.7, name, ha="center", va="bottom")
        ax.axvline(places.min() - 0.5, color="white", linewidth=4)
    ax.set_xticks(columns, shares.columns.get_level_values(1), rotation=90)
    ax.set_yticks(rows, shares.index)
    ax.invert_yaxis()
    ax.grid(False)
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)
    figure.colorbar(mesh, ax=ax, label=label, shrink=0.6, aspect=30, pad=0.02)
    return figure


@styled
def industry(history: model.History, run: int = 0) -> Figure:
    """One run's market shares and productivities, firm by firm."""
    figure, (top, bottom) = subplots(2, height=5, sharex=True)
    innovators = history.parameters.innovator_count
    for firm in range(history.parameters.firms):
        kind, colour = ("Innovators", BLUE) if firm < innovators else ("Imitators", ORANGE)
        style = {"color": colour, "linewidth": 0.9, "label": kind}
        top.plot(100 * history.share[:, run, firm], **style)
        bottom.plot(history.productivity[:, run, firm], **style)
    bottom.plot(history.aggregate_productivity[:, run], "--", color=INK, label="The industry")
    top.set(ylabel="Market share, %")
    bottom.set(xlabel="Step", ylabel="Labour productivity, A")
    handles, labels = bottom.get_legend_handles_labels()
    legend = dict(zip(labels, handles, strict=True))
    bottom.legend(legend.values(), legend.keys())
    figure.align_ylabels()
    return figure


@styled
def source_of_the_law(study: Study) -> Figure:
    """The weights of vintages, and the law that follows from them alone."""
    figure, (left, right) = subplots(1, 2, height=3.7)
    design, means = study.design, study.outcomes["diffusion"][0].mean.loc[_STEPS]
    deltas = np.array(design.delta)
    ages = np.arange(_STEPS)[::-1]
    shown = deltas[[0, len(deltas) // 2 - 1, -1]]
    for delta, style in zip(shown, [":", "--", "-"], strict=True):
        weights = 100 * model.vintage_weights(delta, _STEPS)
        left.plot(ages, weights, style, color=GREEN, label=f"δ = {delta:g}")
    left.set(title="Faster growth makes capital younger", xlabel="Age of the vintage, steps")
    left.set(ylabel="Share of a firm's capital, %", ylim=(0, None))
    left.legend()

    p, output = design.defaults, 100 * ((1 + deltas) ** _STEPS - 1)
    exact = [model.expected_growth(replace(p, phi=0, chi=0, delta=d), _STEPS) for d in deltas]
    dots = {"marker": "o", "linestyle": "", "markersize": 3}
    right.plot(output, 100 * means.loc[p.phi, p.chi], color=BLUE, label="At the defaults", **dots)
    right.plot(output, 100 * means.loc[0, 0], color=GREY, label="At φ = χ = 0", **dots)
    right.plot(output, 100 * np.array(exact), color=INK, label="Closed form")
    right.set(title="That alone gives the law", xlabel=_OUTPUT_GROWTH)
    right.set(ylabel=_PRODUCTIVITY_GROWTH, ylim=(0, None))
    right.legend(loc="lower right")
    return figure


def explorer(study: Study) -> Explorer:
    """The observations and the line of one regression, for each σ and φ of Table 1."""
    design, p = study.design, study.design.defaults
    output = 100 * ((1 + np.array(design.delta)) ** _STEPS - 1)
    points = f"Mean of {design.replications} runs at each δ"
    views = {}
    for sigma in design.sigma:
        one = replace(design, defaults=replace(p, sigma=sigma), chi=(p.chi,))
        outcome = experiment("diffusion", one, [_STEPS])
        for (_, phi, chi), fit in outcome.estimates().iterrows():
            means = pd.Series(100 * outcome.mean.loc[_STEPS, phi, chi].to_numpy(), output)
            ends = output[[0, -1]]
            line = pd.Series(100 * fit["intercept"] + fit["coefficient"] * ends, ends)
            remark = f"λ = {fit['coefficient']:.5f}, t = {fit['t']:.1f}, R² = {fit['r2']:.2f}"
            views[sigma, phi] = View({points: means, "Estimated law": line}, remark)
    sliders = {"Innovation σ": design.sigma, "Selection φ": design.phi}
    return Explorer(
        lambda sigma, phi: views[sigma, phi],
        sliders,
        (p.sigma, p.phi),
        _OUTPUT_GROWTH,
        _PRODUCTIVITY_GROWTH,
        observed=[points],
        dots=[points],
    )
