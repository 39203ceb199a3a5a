"""What the chapter of 0.2.0 showed and quoted, and today's does not."""

from macromodels.kmg.model import CALIBRATED
from macromodels.kmg.names import TABLE5
from macromodels.kmg.paper import calibration, exhibits
from macromodels.kmg.paper.exhibits import CONTINUOUS, _later, _papers_cycle, _steps, _thresholds
from macromodels.kmg.paper.study import fit
from macromodels.kmg.scanning import scan
from macromodels.kmg.stages import sine_stage
from macromodels.replication.reproduction import Exhibits, Reproduction

EXHIBITS: Exhibits = {**exhibits.EXHIBITS}


def quotes(done: Reproduction) -> dict[str, str | int]:
    """The results that the prose quotes."""
    study, later, continuous = done.study, _later(), _steps().loc["Continuous"]
    cells = done.ledger.query("exhibit == 'table1' and kind == 'correlation'")
    gaps = (cells["reproduced"].astype(float) - cells["published"].astype(float)).abs()
    met = calibration.against_table2().filter(like="met").stack().dropna()
    nearby = scan({"beta_iu": [0.277, 0.280, 0.283]})
    change = sine_stage(stepping=CONTINUOUS).statistics - study.sine.statistics
    return {
        "period_paper": f"{_papers_cycle(done)['period']:.2f}",
        "printed": f"{calibration.AS_PRINTED.beta_iu:.3f}",
        "proposed": f"{CALIBRATED.beta_iu:.3f}",
        "step_share": f"{continuous['range, % of monthly']:.0f}%",
        "median_gap": f"{gaps.median():.2f}",
        "targets_met": int(met.astype(bool).sum()),
        "targets": len(met),
        "fit_p": f"{fit(study)['p']:.2f}",
        "fit_w": f"{fit(study)['w_p']:.2f}",
        "period_printed": f"{study.printed.period:.1f}",
        "cycle_year": f"{study.cycle.peak:.0f}",
        "hopf": f"{_thresholds().iloc[0]:.3f}",
        "hopf_continuous": f"{_thresholds()['Continuous']:.4f}",
        "trough_limit": f"{nearby.at[0.280, 'trough']:.1f}%",
        "trough_lower": f"{nearby.at[0.277, 'trough']:.1f}%",
        "period_limit": f"{nearby.at[0.280, 'period']:.1f}",
        "period_higher": f"{nearby.at[0.283, 'period']:.1f}",
        "period_continuous": f"{continuous['period']:.1f}",
        "sine_change": f"{change.loc[TABLE5, 'relative_sd'].abs().max():.2f}",
        "p_then": f"{study.facts.table.at['p', 0]:.2f}",
        "p_now": f"{later.table.at['p', 0]:.2f}",
        "w_then": f"{study.facts.table.at['w_p', 0]:.2f}",
        "w_now": f"{later.table.at['w_p', 0]:.2f}",
    }
