"""Time the paper's experiment, 20 values of b by 60 runs, compiled and in plain Python.

Both sides run the same functions on the same random numbers, and end with the same table.
The compiled side is the median of several repeats after a first call that loads or compiles it.
"""

import statistics
import time
from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pandas as pd

from macromodels.nelson_winter import Parameters, calibrated, error_table, load, model
from macromodels.nelson_winter.experiment import B_VALUES, CELLS, summary
from macromodels.nelson_winter.simulation import RUNS, draw, observations, percentage_errors

MOST_SECONDS = 0.1
LEAST_RATIO = 100
REPEATS = 21


def plain_table(p: Parameters, data: pd.DataFrame) -> pd.DataFrame:
    """`error_table` with `model.history` run by the interpreter."""
    observed, places = observations(p, data), p.west_firms + p.east_firms
    traits, steps = draw(0, range(RUNS), len(data), places)
    firms = model.Firms(*np.empty((len(model.Firms._fields), places)))
    years, no_panel = np.empty((len(model.Year._fields), RUNS, len(data))), np.empty((0, 3, 0))

    def test(at_b: Parameters) -> np.ndarray:
        for run in range(RUNS):
            model.history(
                firms, observed, traits[run], steps[run], years[:, run], no_panel, [at_b], 0
            )
        return summary(percentage_errors(years, observed))

    rows = [test(replace(p, b=b)) for b in B_VALUES]
    return pd.DataFrame(rows, pd.Index(B_VALUES, name="b"), CELLS)


def timed(experiment: Callable[[], pd.DataFrame]) -> tuple[float, float, pd.DataFrame]:
    """Elapsed seconds, processor seconds and the result."""
    wall, processor = time.perf_counter(), time.process_time()
    table = experiment()
    return time.perf_counter() - wall, time.process_time() - processor, table


def main() -> None:
    """Print each figure beside its target."""
    p, data = calibrated(), load()
    table = error_table(p, data)
    repeats = [timed(lambda: error_table(p, data)) for _ in range(REPEATS)]
    wall, processor = (statistics.median(repeat[i] for repeat in repeats) for i in (0, 1))
    plain_wall, plain_processor, plain = timed(lambda: plain_table(p, data))
    pd.testing.assert_frame_equal(table, plain, rtol=1e-6)
    print(f"Nelson-Winter, {len(B_VALUES)} values of b by {RUNS} runs; the two tables agree")
    print(
        f"  compiled      {wall:7.3f} s ({processor:.3f} s of CPU)  target: under {MOST_SECONDS} s"
    )
    print(f"  plain Python  {plain_wall:7.3f} s ({plain_processor:.3f} s of CPU)")
    print(
        f"  ratio         {plain_wall / wall:7.0f}   ({plain_processor / processor:.0f} by CPU)"
        f"  target: at least {LEAST_RATIO}"
    )


if __name__ == "__main__":
    main()
