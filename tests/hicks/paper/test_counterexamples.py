"""Every test of a statement or a conclusion fails on some model or data."""

from dataclasses import replace

from macromodels.hicks import Method, Sample, load
from macromodels.hicks.estimation import search
from macromodels.hicks.paper.study import on


def test_every_test_can_fail(reproduced, unrefuted):
    study = reproduced("hicks").study
    data, printed = study.data, study.printed
    mirrored = data.assign(
        consumption=-data["consumption"], investment=data["investment"].max() - data["investment"]
    )
    wrong = {
        "consumption and investment that fall as output rises": on(mirrored, printed),
        "French data": on(load(Sample("FRA", investment="closed", vintage="7.0")), printed),
        "an accelerator of 1.5": replace(study, printed=replace(printed, u=1.5)),
        "a search whose best fit is not significant": replace(
            study, search=search(load(), Method(instrument_lags=2))
        ),
    }
    assert unrefuted("hicks", [[one] for one in wrong.values()]) == []
