"""What the chapter shows beside the paper's own tables and figures, and the numbers it quotes."""

import functools

import pandas as pd

from macromodels.ledger.frames import table
from macromodels.ledger.markup import Table
from macromodels.nelson_winter import accounting
from macromodels.nelson_winter.data import LAST_YEAR, Sample, load
from macromodels.nelson_winter.experiment import criterion
from macromodels.nelson_winter.paper import beyond, calibration
from macromodels.nelson_winter.paper.calibration import search
from macromodels.nelson_winter.paper.study import Study, inequality, trend_mape, wage_slopes
from macromodels.nelson_winter.simulation import Runs, simulate
from macromodels.paper import Exhibits, Results
from macromodels.plotting import Figure
from macromodels.plotting.diagram import Link, diagram

_tried = functools.cache(search.specifications)


def _diagram(_: Results) -> Figure:
    boxes = {
        "Capital\nof the firm": (0.7, 1.25),
        "Hours\nof all firms": (2.5, 2.25),
        "Wage": (4.4, 2.25),
        "Profit rate\nof the firm": (4.4, 1.25),
        "Search": (6.5, 1.25),
        "Productivity\nof its technique": (4.4, 0.25),
        "Luck": (6.5, 0.25),
    }
    links = [
        Link("Capital", "+", "Hours"),
        Link("Hours", "+", "Wage"),
        Link("Wage", "-", "Profit rate"),
        Link("Profit rate", "+", "Capital"),
        Link("Profit rate", "-", "Search"),
        Link("Search", "+", "Productivity"),
        Link("Luck", "+", "Productivity"),
        Link("Productivity", "+", "Profit rate"),
        Link("Productivity", "-", "Hours", 0.25),
    ]
    remarks = {
        "labour\nmarket": (3.45, 1.98),
        "profits are\ninvested": (1.95, 1.03),
        "satisficing": (5.45, 1.42),
    }
    return diagram(boxes, links, remarks, outside=["Luck"])


def _wage_ratios(done: Results) -> Table:
    ratios = calibration.wage_ratios(done.study.printed).iloc[1::3].rename("{:.2f}".format)
    return table(ratios.set_axis(["for the means", "for the standard deviations"], axis=1))


def _hours_over_wage(study: Study) -> pd.Series:
    means = {
        "Implied by Table 1": sum(calibration.common_ratio(study.printed)) / 2,
        "Our data, hours in billions": study.data["hours"].mean() / study.data["wage"].mean(),
    }
    return pd.Series(means, name="mean hours over mean wage")


def _longer(study: Study) -> Runs:
    return simulate(study.p, load(Sample(end=2017)), runs=1200)


def _inequality(study: Study) -> pd.DataFrame:
    years = study.data.index[[0, min(10, len(study.data) - 1), -1]]
    sizes = {year: inequality(study.firms, year).median() for year in years}
    return pd.DataFrame(sizes).T.rename_axis("median run")


EXHIBITS: Exhibits = {
    "diagram": _diagram,
    "wage_ratios": _wage_ratios,
    "mpe_above_mape": lambda done: table(calibration.mpe_above_mape(done.study.printed), ".2f"),
    "hours_over_wage": lambda done: table(_hours_over_wage(done.study), ".2f"),
    "estimate": lambda _: table(beyond.estimate_table(_tried())),
    "specifications": lambda _: table(beyond.listing(_tried()), ".2f"),
    "wage_slopes": lambda done: table(
        wage_slopes(done.study.data).rename("slope per billion hours")
    ),
    "interpolation": lambda done: table(beyond.interpolation(done.study)),
    "extrapolation": lambda done: table(beyond.extrapolation(done.study)),
    "optima": lambda done: table(calibration.optima(done.study.printed), ".2f"),
    "solow": lambda done: beyond.solow_figure(done.study),
    "accounts": lambda done: table(beyond.growth_accounts(done.study), ".2f"),
    "best_b": lambda done: beyond.best_b(done.study),
    "instability": lambda done: beyond.instability(done.study),
    "fans": lambda done: beyond.fans(_longer(done.study)),
    "later_errors": lambda done: table(
        beyond.errors_by_period(_longer(done.study), LAST_YEAR), ".0f"
    ),
    "sizes": lambda done: beyond.firm_sizes(done.study),
    "inequality": lambda done: table(
        _inequality(done.study), {"producing firms": ".0f", "largest over smallest": ".0f"}
    ),
    "explorer": lambda done: beyond.explorer(done.study),
}


def quotes(done: Results) -> dict[str, str | int]:
    """The results that the prose quotes."""
    study = done.study
    ours, theirs, data = study.table, study.printed, study.data
    profitable, eastern = beyond.exits(study)
    best, shares = criterion(ours, "mape").idxmin(), study.errors.groupby("b").mean()
    optima, upper = calibration.optima(theirs), beyond.extrapolation(study).iloc[0]
    sources = accounting.sources(study.firms).mean()
    accounts = beyond.growth_accounts(study)
    return {
        "residual_data": f"{accounts.iat[2, 0]:.2f}%",
        "residual_model": f"{accounts.iat[2, 1]:.2f}%",
        "fit_model": f"{accounts.iat[-1, 1]:.3f}",
        **{f"by_{name}": f"{part / sources.sum():.0%}" for name, part in sources.items()},
        "upper_model": int(upper["the model matches"]),
        "upper_lines": int(upper["straight lines match"]),
        "profitable": f"{profitable:.0%}",
        "eastern": f"{eastern:.0f}",
        "half": theirs.size // 2,
        "matched": len(done.ledger.query("exhibit == 'table1' and verdict == 'match'")),
        "ratio": f"{_hours_over_wage(study).iloc[0]:.3f}",
        "wage_mape_paper": f"{theirs.at[0.1, 'wage_mape_mean']:.1f}",
        "hours_mape_paper": f"{theirs.at[0.1, 'hours_mape_mean']:.0f}",
        "hours_needed": f"{(data['wage'].iloc[-1] - data['wage'].iloc[0]) / 0.1:.0f}",
        "hours_first": f"{data['hours'].iloc[0]:.0f}",
        "questions": len(search.QUESTIONS),
        "margin": f"{search.MARGIN:.1f}",
        "tried": len(_tried()),
        "alike": len(beyond.nearly_as_good(_tried())),
        "nearly": f"{beyond.NEARLY_AS_GOOD:.1f}",
        "best": f"{best:.2f}",
        "wage_low": f"{ours['wage_mape_mean'].iloc[0]:.0f}",
        "wage_high_paper": f"{theirs['wage_mape_mean'].iloc[-1]:.0f}",
        "wage_high": f"{ours['wage_mape_mean'].iloc[-1]:.0f}",
        "runs": f"{len(study.errors.loc[best]):,}",
        "all_runs": f"{len(study.errors):,}",
        "mpe_best_paper": f"{optima.at['capital', 'MPE nearest zero']:.2f}",
        "mpe_best_literal": f"{criterion(study.as_printed.table, 'mpe').idxmin():.2f}",
        "mape_best_literal": f"{criterion(study.as_printed.table, 'mape').idxmin():.2f}",
        "tied": optima.at["capital", "values tied with it"],
        "wins": f"{beyond.best_b_chances(study.errors)[best]:.0%}",
        "critical": f"{beyond.critical_b(study.runs.observed).iloc[0]:.2f}",
        "negative_best": f"{shares.at[0.55, 'negative_wage']:.0%}",
        "negative_high": f"{shares.at[0.8, 'negative_wage']:.0%}",
        "no_firm": f"{shares.at[1.05, 'no_firm']:.0%}",
        "died_out": study.errors["died_out"].sum(),
        "trend_mape": f"{trend_mape(data['gdp']):.0f}",
        "gdp_mape": f"{ours.at[0.55, 'gdp_mape_mean']:.0f}",
        "largest": f"{_inequality(study).iat[-1, 2]:.0%}",
    }
