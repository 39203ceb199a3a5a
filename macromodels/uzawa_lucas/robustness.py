"""How the results depend on the data and on the dating of investment."""

import functools
import itertools

import pandas as pd

from macromodels.uzawa_lucas import calibration, experiments, statements
from macromodels.uzawa_lucas.data import INVESTMENT, Sample, load
from macromodels.uzawa_lucas.estimates import Calibration, recovered
from macromodels.uzawa_lucas.study import Study

# King, Plosser and Rebelo's; two that start after the Korean war; and one up to the paper's time.
SAMPLES = [("1948", "1986"), ("1954Q1", "1984Q1"), ("1955Q3", "1984Q1"), ("1948", "1999")]


def us_range() -> pd.DataFrame:
    """Each US statistic's ``low`` and ``high`` over four samples and four kinds of investment."""
    variants = _us_variants()
    return pd.DataFrame({"low": variants.min(axis=1), "high": variants.max(axis=1)})


@functools.cache
def _us_variants() -> pd.DataFrame:
    solution = recovered("eg").solve()
    samples = [Sample(*span, kind) for span, kind in itertools.product(SAMPLES, INVESTMENT)]
    return pd.concat([experiments.observed(load(s), solution) for s in samples], axis=1)


def with_printed_shock(model: Calibration) -> pd.Series:
    """Table 4 with the shock of Table 3, which the paper's text gives for both."""
    logs = experiments.simulate(model.solve(), model.design("table3"), "consistent")
    return experiments.table4(logs).mean()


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
        "Autocorrelations": statements.AUTOCORRELATIONS,
        "Cross-correlations": statements.CROSS_CORRELATIONS,
    }
    errors = {
        version: {
            f"{group}, {model.upper()}": statements.mean_error(statistics, model, names)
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
        version: {name: test(statistics)[0] for name, test in statements.TESTS.items()}
        for version, statistics in versions.items()
    }
    return pd.DataFrame(found).rename(calibration.labels()).rename_axis("Statement")


def later_data(study: Study) -> dict[str, pd.DataFrame]:
    """The study's statistics under the consistent dating, with US data to 2019 as well."""
    spans = {"1948–2019": Sample("1948", "2019"), "1987–2019": Sample("1987", "2019")}
    base = study.statistics()
    first, last = study.data.index[[0, -1]].year
    return {f"{first}–{last}": base} | {
        name: base.assign(us=experiments.observed(load(sample), study.solutions["eg"]))
        for name, sample in spans.items()
    }
