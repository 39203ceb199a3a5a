"""What the chapter of 0.2.0 showed and quoted, and today's does not."""

from math import log

from macromodels.hicks import model
from macromodels.hicks.estimation import estimate
from macromodels.hicks.paper import exhibits
from macromodels.hicks.paper.exhibits import against_placebo, durbin_watsons, first_stage
from macromodels.hicks.paper.study import PLACEBOS
from macromodels.replication.reproduction import Exhibits, Reproduction

EXHIBITS: Exhibits = {**exhibits.EXHIBITS}


def quotes(done: Reproduction) -> dict[str, str | int]:
    """The results that the prose quotes."""
    study = done.study
    ours, searched = study.estimate.parameters, estimate(study.data).parameters
    r2, placebo = study.search.criteria["r2"], against_placebo(study).loc["OLS"]
    return {
        "u_paper": f"{study.printed.u:.2f}",
        "u_placebo": f"{placebo['placebo: mean u']:.2f}",
        "u_false": f"{placebo['placebo: significant']:.0%}",
        "placebos": PLACEBOS,
        "first_stage": f"{first_stage(study):.1f}",
        "g": f"{searched.g:.3f}",
        "g_paper": f"{study.printed.g:.2f}",
        "r2_loss": f"{r2.max() - r2[study.printed.g]:.4f}",
        "a1_at_papers": f"{ours.a1:.0f}",
        "a1_searched": f"{searched.a1:.0f}",
        "u_boundary": f"{(1 - study.printed.s**0.5) ** 2:.4f}",
        "period": f"{model.period(ours.s, ours.u):.0f}",
        "half_life": f"{log(0.5) / log(abs(model.roots(ours.s, ours.u)[0])):.1f}",
        "dw_i": f"{durbin_watsons(study.estimate)[1]:.2f}",
    }
