"""How the results depend on the data and on the dating of investment."""

import pandas as pd

from macromodels.uzawa_lucas.data import Sample, load
from macromodels.uzawa_lucas.decompositions import dated_samples
from macromodels.uzawa_lucas.paper import calibration, claims
from macromodels.uzawa_lucas.paper.study import (
    Study,
    observed,
    table2,
    table3,
    table4,
)


def both_datings(study: Study) -> pd.DataFrame:
    """The EG model's statistics as printed, and ours under each dating."""
    ours = {"Ahead": study.eg["ahead"].mean(), "Consistent": study.eg["consistent"].mean()}
    return pd.DataFrame({"Paper": calibration.printed("eg"), **ours}).dropna()


def conclusions(study: Study) -> pd.DataFrame:
    """Whether each statement holds in the paper's tables, and in ours under each dating."""
    return outcomes(_against_printed_data(study))


def errors_on_ratios(study: Study) -> pd.DataFrame:
    """Each model's mean absolute error on the paper's US correlations in Table 3."""
    groups = {
        "Autocorrelations": claims.AUTOCORRELATIONS,
        "Cross-correlations": claims.CROSS_CORRELATIONS,
    }
    errors = {
        version: {
            f"{group}, {model.upper()}": claims.mean_error(statistics, model, names)
            for group, names in groups.items()
            for model in ("eg", "kpr")
        }
        for version, statistics in _against_printed_data(study).items()
    }
    return pd.DataFrame(errors).rename_axis("Mean absolute error")


def _against_printed_data(study: Study) -> dict[str, pd.DataFrame]:
    """The paper's statistics and ours, all with its US columns, so that only the dating changes."""
    paper = pd.DataFrame({source: calibration.printed(source) for source in ("us", "eg", "kpr")})
    return {"Paper's tables": paper} | {
        dating.capitalize(): study.statistics(dating).assign(us=paper["us"]) for dating in study.eg
    }


def outcomes(versions: dict[str, pd.DataFrame]) -> pd.DataFrame:
    """Whether each statement holds in each version of the statistics."""
    found = {
        version: {name: test(statistics)[0] for name, test in claims.TESTS.items()}
        for version, statistics in versions.items()
    }
    return pd.DataFrame(found).rename(calibration.labels()).rename_axis("Statement")


def later_data(study: Study) -> dict[str, pd.DataFrame]:
    """The study's statistics under the consistent dating, with US data to 2019 as well."""
    spans = {"1948–2019": Sample("1948", "2019"), "1987–2019": Sample("1987", "2019")}
    base = study.statistics()
    first, last = study.data.index[[0, -1]].year
    return {f"{first}–{last}": base} | {
        name: base.assign(us=observed(load(sample), study.solutions["eg"]))
        for name, sample in spans.items()
    }


def disputed(outcomes: pd.DataFrame) -> pd.DataFrame:
    """The statements that do not hold everywhere."""
    return outcomes[~outcomes.all(axis=1)]


def readings_of_shock(study: Study, model: str) -> pd.DataFrame:
    """The volatility of hours in Tables 3 and 4, for each reading of the printed shock."""
    recovered, names = study.calibrations[model], ["table3.sd.n", "table4.sd.n"]
    shock = recovered.shocks["table3"]
    # Hours are linear in the shock, so one simulation serves every reading.
    logs = dated_samples(study.solutions[model], recovered.design("table3"), "consistent")
    ours = pd.concat([table3(logs), table4(logs)], axis=1)[names].mean()
    others = {"Printed": 10 * shock} if model == "eg" else {}
    others |= {"Fitted on Table 4": recovered.shocks["table4"]}
    others |= {"Its square root": shock**0.5} if model == "kpr" else {}
    rows = {"The paper's tables": calibration.printed(model)[names], f"Shock {shock:g}": ours}
    rows |= {f"{name}, {size:.3g}": ours * size / shock for name, size in others.items()}
    return pd.DataFrame(rows).T.set_axis(["log n, Table 3", "Δlog n, Table 4"], axis=1)


def significance(study: Study) -> pd.DataFrame:
    """Table 2's shares of significant consumption slopes, under both readings of its level."""
    logs = dated_samples(study.solutions["eg"], study.calibrations["eg"].design("mbd2"), "ahead")
    ours = {f"At {100 * p:g}%": table2(logs, p).mean() for p in (0.05, 0.0005)}
    table = pd.DataFrame({"Paper": calibration.printed("eg"), **ours})
    return table.filter(like="c.slope_significant", axis=0).rename(
        lambda n: n.split(".")[1].upper()
    )
