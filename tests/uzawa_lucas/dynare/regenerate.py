"""Rewrite reference.json and responses.json with Dynare's rules and impulse responses.

It needs Debian's dynare and octave. Run as ``python tests/uzawa_lucas/dynare/regenerate.py``.
The tests only read the result.
"""

import json
import shutil
import subprocess
import tempfile
from dataclasses import asdict
from pathlib import Path

from macromodels.uzawa_lucas import Targets, recovered

HERE = Path(__file__).resolve().parent

CASES = [
    recovered("eg").targets,
    Targets(),
    Targets(hours=0.18, theta=0.038, delta_h=0.025, gamma=1.5, a_m=1.2),
    Targets(alpha=0.3, theta=0.15, delta_k=0.02, gamma=4, rho=0.8, interest=0.02, hours=0.33),
    Targets(theta=0.01, delta_h=0, gamma=0.6, rho=-0.3, growth=0.002),
    recovered("kpr").targets,
    Targets(model="kpr", alpha=0.42, hours=0.2, interest=0.01625, rho=0.9, gamma=2),
    Targets(model="kpr", alpha=0.25, hours=0.5, delta_k=0.1, growth=0, gamma=0.5, a_m=2, rho=0),
]

# Dynare orders its rules by order_var; its states are k(-1) and z(-1), and its shock moves z.
EXPORT = """
rows = oo_.dr.inv_order_var;
state = find(oo_.dr.state_var == find(strcmp(M_.endo_names, 'k')));
out = fopen('out.txt', 'w');
fprintf(out, '%s\\n', dynare_version());
for j = 1:M_.endo_nbr
  fprintf(out, '%s %.15g %.15g %.15g\\n', M_.endo_names{j}, exp(oo_.dr.ys(j)), ...
          oo_.dr.ghx(rows(j), state), oo_.dr.ghu(rows(j)));
end
fclose(out);
"""

# Twelve quarters after a shock of 1%, from capital that is 5% short.
RESPONSE = """
start = oo_.dr.ys;
start(strcmp(M_.endo_names, 'k')) += log(0.95);
paths = simult_(M_, options_, start, oo_.dr, [0.01; zeros(11, 1)], 1);
out = fopen('out.txt', 'w');
for j = 1:M_.endo_nbr
  fprintf(out, '%s%s\\n', M_.endo_names{j}, sprintf(' %.12g', exp(paths(j, 2:end))));
end
fclose(out);
"""


def dynare(targets, then):
    """Solve a model in Dynare, run the Octave code `then`, and return what it wrote to out.txt."""
    values = asdict(targets)
    model = values.pop("model")
    options = " ".join(f"-Dset_{name}={value!r}" for name, value in values.items())
    with tempfile.TemporaryDirectory() as folder:
        shutil.copy(HERE / f"{model}.mod", folder)
        Path(folder, "job.m").write_text(f"dynare {model} {options} nolog\n{then}")
        done = subprocess.run(
            ["octave", "--no-gui", "--quiet", "job.m"], cwd=folder, capture_output=True, text=True
        )
        if done.returncode:
            raise SystemExit(f"Dynare failed:\n{done.stdout}{done.stderr}")
        return Path(folder, "out.txt").read_text()


def reference(targets):
    version, *lines = dynare(targets, EXPORT).splitlines()
    rows = {name: list(map(float, numbers)) for name, *numbers in map(str.split, lines)}
    return {
        "dynare": version,
        "targets": asdict(targets),
        "steady_state": {name: row[0] for name, row in rows.items()},
        "policy": {name: {"k": row[1], "z": row[2]} for name, row in rows.items() if name != "z"},
    }


def responses(model):
    lines = map(str.split, dynare(recovered(model).targets, RESPONSE).splitlines())
    return {name: list(map(float, row)) for name, *row in lines if name in ("y", "c", "n", "hh")}


if __name__ == "__main__":
    if not shutil.which("octave"):
        raise SystemExit("This needs Dynare and Octave: apt-get install dynare octave")
    cases = [reference(targets) for targets in CASES]
    (HERE / "reference.json").write_text(json.dumps(cases, indent=1) + "\n")
    paths = {model: responses(model) for model in ("eg", "kpr")}
    (HERE / "responses.json").write_text(json.dumps(paths) + "\n")
