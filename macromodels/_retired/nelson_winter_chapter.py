"""What the chapter of 0.2.0 showed and quoted, and today's does not."""

from macromodels.nelson_winter import accounting
from macromodels.nelson_winter.experiment import criterion
from macromodels.nelson_winter.paper import calibration, exhibits
from macromodels.nelson_winter.paper.calibration import search
from macromodels.nelson_winter.paper.exhibits import (
    NEARLY_AS_GOOD,
    _hours_over_wage,
    _inequality,
    _tried,
    best_b_chances,
    critical_b,
    exits,
    extrapolation,
    growth_accounts,
    nearly_as_good,
)
from macromodels.nelson_winter.paper.study import trend_mape
from macromodels.replication.reproduction import Exhibits, Reproduction

EXHIBITS: Exhibits = {**exhibits.EXHIBITS}


def quotes(done: Reproduction) -> dict[str, str | int]:
    """The results that the prose quotes."""
    study = done.study
    ours, theirs, data = study.table, study.printed, study.data
    profitable, eastern = exits(study)
    best, shares = criterion(ours, "mape").idxmin(), study.errors.groupby("b").mean()
    optima, upper = calibration.optima(theirs), extrapolation(study).iloc[0]
    sources = accounting.sources(study.firms).mean()
    accounts = growth_accounts(study)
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
        "alike": len(nearly_as_good(_tried())),
        "nearly": f"{NEARLY_AS_GOOD:.1f}",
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
        "wins": f"{best_b_chances(study.errors)[best]:.0%}",
        "critical": f"{critical_b(study.runs.observed).iloc[0]:.2f}",
        "negative_best": f"{shares.at[0.55, 'negative_wage']:.0%}",
        "negative_high": f"{shares.at[0.8, 'negative_wage']:.0%}",
        "no_firm": f"{shares.at[1.05, 'no_firm']:.0%}",
        "died_out": study.errors["died_out"].sum(),
        "trend_mape": f"{trend_mape(data['gdp']):.0f}",
        "gdp_mape": f"{ours.at[0.55, 'gdp_mape_mean']:.0f}",
        "largest": f"{_inequality(study).iat[-1, 2]:.0%}",
    }
