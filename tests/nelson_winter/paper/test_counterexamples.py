"""Every test of a statement or a conclusion fails on some model or data."""

from dataclasses import replace

import numpy as np


def test_every_test_can_fail(reproduced, unrefuted):
    study = reproduced("nelson_winter").study

    def model(**changes):
        return replace(study, p=replace(study.p, **changes), count=60)

    frozen = model(s_l=0, s_c=0, trend=1, exit_rule="none")
    data = study.data
    wave = 1 + 0.3 * np.sin(np.arange(len(data)) / 5)
    cyclical = data.assign(
        **{name: data[name].iloc[0] * wave for name in ("capital", "gdp", "hours")},
        wage=data["wage"].iloc[0],
        unified=False,
    )
    wrong = {
        "firms that never search or leave, in a cycle": replace(frozen, data=cyclical),
        "the wage rule as printed": model(wage_rule="printed"),
        "dividends that leave nothing to invest": model(r=0.2),
    }
    cases = [one.case for one in wrong.values()]
    assert unrefuted("nelson_winter", [[one] for one in wrong.values()], cases) == []
