"""Every test of a statement or a conclusion fails on some model or data."""

from dataclasses import replace

from macromodels.kmg import Wave, endogenous_stage, sine_stage, stylised_facts
from macromodels.kmg.paper import claims


def test_every_test_can_fail(reproduced, unrefuted):
    study = reproduced("kmg").study

    def driven(**changes):
        other = study.under(replace(study.p, **changes))
        return [other, claims.interest_rate, claims.variations, claims.second_stage]

    def closed(**changes):
        p = replace(study.p, **changes)
        cycle = endogenous_stage(p)
        other = replace(study, p=p, cycle=cycle, limit=cycle)
        return [other, claims.transition, claims.shape_of_cycle]

    levels = study.facts.levels
    late = levels.assign(output=levels["output"].shift(6).bfill())
    on_late_output = replace(study, facts=stylised_facts(late))
    studies = [
        *(driven(**{name: 0}) for name in ("beta_pv", "beta_we", "tau_w")),
        driven(s_c=0.24),
        driven(eta=0.56),
        closed(beta_pv=0),
        closed(beta_we=0),
        *([replace(study, p=replace(study.p, eta=eta)), claims.stability] for eta in (0.04, 0.56)),
        [replace(study, limit=sine_stage(wave=Wave(amplitude=0.01))), claims.shape_of_cycle],
        [on_late_output, claims.timing],
    ]
    assert unrefuted("kmg", studies) == []
