"""What the chapter adds to the paper's own tables and figures."""

from dataclasses import replace

import numpy as np
import pandas as pd

from macromodels.kaldor_verdoorn.design import HORIZONS, experiment
from macromodels.kaldor_verdoorn.model import Parameters
from macromodels.kaldor_verdoorn.paper.study import Findings, Study
from macromodels.kaldor_verdoorn.simulation import (
    History,
    expected_growth,
    simulate,
    vintage_weights,
)
from macromodels.ledger.frames import table
from macromodels.ledger.markup import Table
from macromodels.plotting import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    Explorer,
    Figure,
    View,
    styled,
    subplots,
)
from macromodels.plotting.diagram import Link, diagram
from macromodels.replication.reproduction import Exhibits, Reproduction

_SHORT = {"coefficient": "λ", "t": "t", "r2": "R²"}


_STEPS = HORIZONS[0]
_OUTPUT_GROWTH = f"Output growth over {_STEPS} steps, %"
_PRODUCTIVITY_GROWTH = "Productivity growth, %"


def chances(p: Parameters, iotas: list[float]) -> pd.DataFrame:
    """The highest R/Y of any firm in a run, for each ι."""
    histories = {iota: simulate(replace(p, iota=iota)) for iota in iotas}
    highest = {iota: (h.researchers / h.output)[1:].max() for iota, h in histories.items()}
    return pd.DataFrame({"highest R/Y": highest}).rename_axis("ι")


def adoption(p: Parameters, iotas: list[float]) -> pd.DataFrame:
    """One run for each ι, with the wage changed so that the chance of success stays that of `p`."""
    rows = {}
    for iota in iotas:
        w = p.w * (1 - iota) / (1 - p.iota)
        last = simulate(replace(p, iota=iota, w=w)).industry().iloc[-1]
        rows[iota] = {"w": w, **last[["investment", "productivity"]]}
    return pd.DataFrame(rows).T.rename_axis("ι")


@styled
def industry(history: History, run: int = 0) -> Figure:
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
        weights = 100 * vintage_weights(delta, _STEPS)
        left.plot(ages, weights, style, color=GREEN, label=f"δ = {delta:g}")
    left.set(title="Faster growth makes capital younger", xlabel="Age of the vintage, steps")
    left.set(ylabel="Share of a firm's capital, %", ylim=(0, None))
    left.legend()

    p, output = design.defaults, 100 * ((1 + deltas) ** _STEPS - 1)
    exact = [expected_growth(replace(p, phi=0, chi=0, delta=d), _STEPS) for d in deltas]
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


def law_by_horizon(found: Findings) -> pd.DataFrame:
    """The median estimates over all cells, and the share of them that is significant."""
    rows = {}
    for steps in HORIZONS:
        cells = found.all_cells(steps)
        medians = {f"median {_SHORT[s]}": cells[s].median() for s in _SHORT}
        rows[steps] = medians | {"significant": cells["significant"].mean()}
    return pd.DataFrame(rows).T.rename_axis("Steps")


_DEFAULTS = Parameters()
_BY_HORIZON = {"median λ": ".7f", "median t": ".1f", "median R²": ".2f", "significant": ".1%"}


def _diagram(_: Reproduction) -> Figure:
    boxes = {
        "Demand": (0.7, 2.25),
        "Output\nof the firm": (2.6, 2.25),
        "Investment": (4.5, 2.25),
        "Weight\nof new machines": (6.45, 2.25),
        "Productivity": (6.45, 1.25),
        "Price": (4.5, 1.25),
        "Market share": (2.6, 1.25),
        "Best design\nof machine": (6.45, 0.25),
        "Research\nand imitation": (4.5, 0.25),
        "Luck": (2.6, 0.25),
    }
    links = [
        Link("Demand", "+", "Output"),
        Link("Output", "+", "Investment"),
        Link("Investment", "+", "Weight"),
        Link("Weight", "+", "Productivity"),
        Link("Productivity", "-", "Price"),
        Link("Price", "-", "Market share"),
        Link("Market share", "+", "Output"),
        Link("Luck", "+", "Research"),
        Link("Research", "+", "Best design"),
        Link("Best design", "+", "Productivity"),
    ]
    remarks = {"adoption": (6.05, 1.75), "selection": (3.55, 1.42)}
    return diagram(boxes, links, remarks, outside=["Demand", "Luck"])


def _t_falls(done: Reproduction) -> Table:
    found = done.study.findings
    falls = {"φ": found.falls("t", "phi"), "χ": found.falls("t", "chi")}
    return table(pd.Series(falls, name="Resamples in which t falls"))


EXHIBITS: Exhibits = {
    "diagram": _diagram,
    "horizons": lambda done: table(law_by_horizon(done.study.findings), _BY_HORIZON),
    "horizons_as_printed": lambda done: table(
        law_by_horizon(done.study.as_printed), _BY_HORIZON | {"median λ": ".1e"}
    ),
    "chances": lambda _: table(chances(_DEFAULTS, [0.5, 0.2, 0.001]), ".4f"),
    "adoption": lambda _: table(
        adoption(_DEFAULTS, [0.02, 0.2, 0.6]),
        {"w": ".2f", "investment": ".2f", "productivity": ".8f"},
    ),
    "t_falls": _t_falls,
    "history": lambda _: industry(simulate(_DEFAULTS, steps=500)),
    "source": lambda done: source_of_the_law(done.study),
    "explorer": lambda done: explorer(done.study),
}
