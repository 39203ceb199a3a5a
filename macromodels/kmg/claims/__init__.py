"""Our value for each number and statement of the paper, in its order."""

from macromodels.kmg.claims import endogenous, observed, sine

CLAIMS = (
    observed.table1,
    observed.timing,
    observed.subperiods,
    observed.other_statistics,
    observed.averages,
    sine.steady_state,
    sine.interest_rate,
    sine.goods_market,
    sine.variations,
    sine.summary,
    observed.second_stage,
    endogenous.stability,
    endogenous.transition,
    endogenous.table6,
    endogenous.shape_of_cycle,
)
