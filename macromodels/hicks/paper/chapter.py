"""What the chapter shows beside the paper's own tables and figures, and the numbers it quotes."""

import functools
from math import log

import pandas as pd

from macromodels.hicks import model
from macromodels.hicks.data import Sample, load
from macromodels.hicks.estimation import Method, estimate
from macromodels.hicks.paper import beyond, calibration
from macromodels.hicks.paper.study import PLACEBOS, every_country
from macromodels.ledger.frames import table
from macromodels.ledger.markup import Table
from macromodels.paper import Exhibits, Results
from macromodels.plotting import Figure
from macromodels.plotting.diagram import Link, diagram

_countries = functools.cache(every_country)


def _diagram(_: Results) -> Figure:
    boxes = {
        "Consumption": (0.8, 1.25),
        "Output": (3.3, 1.25),
        "Investment": (6.4, 1.25),
        "Change\nin output": (4.85, 0.25),
        "Autonomous\ninvestment": (6.4, 2.1),
    }
    links = [
        Link("Output", "+", "Consumption", 0.2),
        Link("Consumption", "+", "Output", 0.2),
        Link("Output", "+", "Change"),
        Link("Change", "+", "Investment"),
        Link("Investment", "+", "Output"),
        Link("Autonomous", "+", "Investment"),
    ]
    remarks = {
        "multiplier": (2.05, 1.25),
        "accelerator": (4.85, 0.95),
        "a year later": (2.05, 0.6),
        "a year later ": (6.15, 0.62),
    }
    return diagram(boxes, links, remarks, outside=["Autonomous"])


def _printed(done: Results, claim: str) -> float:
    return float(done.ledger.set_index("id").at[f"hicks.text.{claim}", "published"])


def _eq9(done: Results) -> Table:
    trend = {
        "Printed in section 4.2": _printed(done, "solution.trend"),
        "With 1 − s + u": model.moving_equilibrium(done.study.printed)[0],
        "With 1 − s − u": model.moving_equilibrium(done.study.printed, as_printed=True)[0],
    }
    return table(pd.Series(trend, name="Coefficient of (1 + g)ᵗ"), ".2f")


def _sse(done: Results) -> Table:
    fits = {name: getattr(done.study.estimate, name) for name in ("consumption", "investment")}
    sizes = {
        name: {
            "printed": _printed(done, f"{name}.sse"),
            "our standard error": float(fit.standard_error),
            "our sum of squares": float(fit.ssr),
        }
        for name, fit in fits.items()
    }
    return table(pd.DataFrame(sizes).T, ",.2f")


def _roots(done: Results) -> Table:
    models = {
        "Printed": done.study.printed,
        "Implied": calibration.implied_parameters(),
        "Our data": done.study.estimate.parameters,
    }
    formats = {"s": ".4f", "u": ".4f", "trend": ".2f", "level": ".2f", "Δ": ".4f"}
    return table(beyond.dynamics(models), formats)


def _forecasts(done: Results) -> tuple[pd.DataFrame, pd.Series]:
    later = load(Sample(end=2017, investment="closed"))
    estimates = {
        "At the paper's g": estimate(later.loc[:2008], Method(g=done.study.printed.g)),
        "At our best g": estimate(later.loc[:2008]),
    }
    return beyond.forecasts(estimates, later["output"]), later["output"]


def _country_counts(_: Results) -> Table:
    counts = {f"{i} investment": beyond.tally(_countries(i)) for i in ("residual", "gross")}
    return table(pd.DataFrame(counts))


EXHIBITS: Exhibits = {
    "diagram": _diagram,
    "placebo": lambda done: beyond.placebo_figure(done.study),
    "against_placebo": lambda done: table(
        beyond.against_placebo(done.study).round(3),
        {"its t": ".1f", "placebo: significant": ".0%", "our p among them": ".3f"},
    ),
    "unit_roots": lambda done: table(beyond.unit_roots(done.study.data)),
    "eq9": _eq9,
    "sse": _sse,
    "roots": _roots,
    "stability": lambda done: beyond.stability_map(done.study),
    "against_trend": lambda done: table(
        beyond.against_trend(done.study.estimate), {"correlation with output": ".4f"}
    ),
    "trend": lambda done: beyond.cycle_against_trend(done.study),
    "forecast_errors": lambda done: table(beyond.forecast_errors(_forecasts(done)[0]), ".1f"),
    "forecast": lambda done: beyond.forecast(*_forecasts(done)),
    "country_counts": _country_counts,
    "countries": lambda _: beyond.country_map(_countries("gross")),
    "explorer": lambda done: beyond.explorer(done.study),
}


def quotes(done: Results) -> dict[str, str | int]:
    """The results that the prose quotes."""
    study = done.study
    ours, searched = study.estimate.parameters, estimate(study.data).parameters
    r2, placebo = study.search.criteria["r2"], beyond.against_placebo(study).loc["OLS"]
    return {
        "u_paper": f"{study.printed.u:.2f}",
        "u_placebo": f"{placebo['placebo: mean u']:.2f}",
        "u_false": f"{placebo['placebo: significant']:.0%}",
        "placebos": PLACEBOS,
        "first_stage": f"{beyond.first_stage(study):.1f}",
        "g": f"{searched.g:.3f}",
        "g_paper": f"{study.printed.g:.2f}",
        "r2_loss": f"{r2.max() - r2[study.printed.g]:.4f}",
        "a1_at_papers": f"{ours.a1:.0f}",
        "a1_searched": f"{searched.a1:.0f}",
        "u_boundary": f"{(1 - study.printed.s**0.5) ** 2:.4f}",
        "period": f"{model.period(ours.s, ours.u):.0f}",
        "half_life": f"{log(0.5) / log(abs(model.roots(ours.s, ours.u)[0])):.1f}",
        "dw_i": f"{beyond.durbin_watsons(study.estimate)[1]:.2f}",
    }
