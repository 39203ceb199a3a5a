"""Time the Uzawa-Lucas model against Dynare, and the whole reproduction.

Run as ``python benchmarks/uzawa_lucas.py``. Needs Debian's dynare and octave.

Both sides find the steady state, solve the model, simulate 1,000 samples of 115 quarters after a
burn-in of 200, put human capital back, and average Table 1's moments under the HP filter. Each
counts its best of three runs in a process that has started up. Dynare's preprocessor is left out
of its time, and its samples are filtered in one call.
"""

import runpy
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from macromodels import uzawa_lucas
from macromodels.uzawa_lucas.simulation import BURN_IN

REGENERATE = Path(__file__).resolve().parents[1] / "tests/uzawa_lucas/dynare/regenerate.py"
DESIGN = uzawa_lucas.Design(shock=0.007, periods=115, samples=1000)
RUNS = 3
TARGET_RATIO, TARGET_SECONDS = 20, 20

DYNARE = f"""
M_.Sigma_e = {DESIGN.shock}^2;
S = {DESIGN.samples}; T = {DESIGN.periods}; B = {BURN_IN};
at = @(name) find(strcmp(M_.endo_names, name));
best = [Inf Inf];
for attempt = 1:{RUNS}
  tic; cpu = cputime;
  dr = resol(0, M_, options_, oo_);
  x = zeros(T, S, 3);
  for s = 1:S
    path = simult_(M_, options_, dr.ys, dr, sqrt(M_.Sigma_e)*randn(B+T, 1), 1)(:, B+2:end)';
    trend = cumsum(path(:, at('hh'))) - path(:, at('hh'));
    y = path(:, at('y')); c = path(:, at('c'));
    x(:, s, :) = [y, c, log(exp(y) - exp(c))] + trend;
  end
  [~, cycle] = sample_hp_filter(reshape(x, T, []), 1600);
  cycle = reshape(cycle - mean(cycle), T, S, 3);
  sd = std(cycle);
  correlation = sum(cycle(:, :, 2:3) .* cycle(:, :, 1)) / (T-1) ./ sd(:, :, 2:3) ./ sd(:, :, 1);
  moments = mean(cat(3, 100*sd, sd(:, :, 2:3) ./ sd(:, :, 1), correlation), 2);
  best = min(best, [toc, cputime - cpu]);
end
dlmwrite('out.txt', [best, moments(:)'], ' ');
"""


def ours(targets: uzawa_lucas.Targets) -> list[float]:
    """Our best wall and CPU seconds, followed by the moments."""
    times = []
    for _ in range(RUNS):
        wall, cpu = time.perf_counter(), time.process_time()
        logs = uzawa_lucas.solve(uzawa_lucas.calibrate(targets)).simulate(DESIGN)
        moments = uzawa_lucas.second_moments(uzawa_lucas.decompose(logs, "hp")).mean()
        times.append((time.perf_counter() - wall, time.process_time() - cpu))
    return [*np.min(times, axis=0), *moments]


def reproduction_seconds() -> float:
    """The command's wall time, start-up and figures included."""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "macromodels", "reproduce", "uzawa_lucas", "--out", folder]
        start = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        return time.perf_counter() - start


def main() -> None:
    """Print each measurement beside its target."""
    if not shutil.which("octave"):
        raise SystemExit("This needs Dynare and Octave: apt-get install dynare octave")
    dynare = runpy.run_path(str(REGENERATE))["dynare"]
    for model in ("eg", "kpr"):
        targets = uzawa_lucas.recovered(model).targets
        their_wall, their_cpu, *theirs = map(float, dynare(targets, DYNARE).split())
        wall, cpu, *moments = ours(targets)
        gap = np.abs(np.divide(moments, theirs) - 1).max()
        if gap > 0.03:
            raise SystemExit(f"The two sides disagree on {model}: {moments} and {theirs}.")
        print(
            f"{model.upper()}: Dynare {their_wall:.2f} s, macromodels {wall:.3f} s; "
            f"{their_wall / wall:.0f} times faster, {their_cpu / cpu:.0f} by CPU time "
            f"(target {TARGET_RATIO}). The moments agree within {gap:.1%}."
        )
    print(f"reproduce uzawa_lucas: {reproduction_seconds():.1f} s (target {TARGET_SECONDS} s)")


if __name__ == "__main__":
    main()
