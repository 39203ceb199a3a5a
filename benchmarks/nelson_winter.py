"""Time the paper's experiment, 20 values of b by 60 runs, compiled and in plain Python.

Both sides draw the same random numbers, go through the shared sweep and end with the same table.
The compiled side is the median of several repeats after a first call that loads or compiles it.
"""

import statistics
import time
from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pandas as pd

from macromodels.nelson_winter import Parameters, calibrated, chance, error_table, load, model
from macromodels.nelson_winter.experiment import B_VALUES, CELLS, summary
from macromodels.nelson_winter.simulation import RUNS, observations, percentage_errors
from macromodels.sweeps import evaluate

MOST_SECONDS = 0.1
LEAST_RATIO = 100
REPEATS = 21


def plain_table(p: Parameters, data: pd.DataFrame) -> pd.DataFrame:
    """`error_table` with `model.history` in the kernel's place."""
    observed = observations(p, data)
    years = [model.Observation(*row) for row in observed.tolist()]
    traits, steps = chance.draw(0, range(RUNS), len(data), p.west_firms + p.east_firms)
    draws = list(zip(traits.tolist(), steps.tolist(), strict=True))

    def test(b: float) -> dict[str, float]:
        at_b = replace(p, b=b)
        runs = [[year for year, _ in model.history(at_b, years, *run)] for run in draws]
        errors = percentage_errors(np.transpose(runs, (2, 0, 1)), observed)
        return dict(zip(CELLS, summary(errors), strict=True))

    return evaluate(test, {"b": B_VALUES}).set_index("b")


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
