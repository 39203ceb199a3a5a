"""Whatever stops a sweep, its finished points are kept, and nothing else's are used."""

import signal
import subprocess
import sys
import time

import pandas as pd
import psutil
import pytest

import macromodels
from macromodels.sweeps import papers

SIGMAS = [n / 10_000 for n in range(1, 81)]


class Model:
    """Stands between a sweep and the model, to count the points and to stop at one."""

    def __init__(self, monkeypatch):
        self.points, self.faults, self.run = [], {}, papers.run_once
        monkeypatch.setattr(papers, "run_once", self)

    def __call__(self, paper, data, settings, seed):
        if fault := self.faults.pop(settings["sigma"], None):
            raise fault
        self.points.append(settings["sigma"])
        return self.run(paper, data, settings, seed)


@pytest.fixture
def model(monkeypatch):
    return Model(monkeypatch)


def sweep(out, sigmas=SIGMAS[:6], **more):
    more = {"runs": 4, "progress": False} | more
    return macromodels.sweep("kaldor_verdoorn", {"sigma": sigmas}, out=out, **more)


def interrupted(model, out):
    model.faults[SIGMAS[4]] = KeyboardInterrupt()
    with pytest.raises(KeyboardInterrupt):
        sweep(out)
    model.points.clear()
    (journal,) = out.parent.iterdir()
    return journal


def test_an_unexpected_exception_becomes_a_row(model, tmp_path):
    model.faults[SIGMAS[1]] = ZeroDivisionError("no leisure")
    table = sweep(tmp_path / "out.csv")
    assert list(table["error"]) == ["", "ZeroDivisionError: no leisure", "", "", "", ""]
    assert table["productivity_growth"].count() == 5


def test_a_weight_of_almost_zero_spares_the_other_points():
    table = macromodels.sweep("uzawa_lucas", {"omega": [1e-17, 0.8]}, samples=5, progress=False)
    assert list(table["error"] != "") == [True, False]


@pytest.mark.parametrize(("cut", "left"), [(0, SIGMAS[4:6]), (7, SIGMAS[3:6])])
def test_only_what_is_left_is_done_even_after_half_a_line(model, tmp_path, cut, left):
    journal = interrupted(model, tmp_path / "out.csv")
    journal.write_bytes(journal.read_bytes()[: -cut or None])
    sweep(tmp_path / "out.csv")
    assert model.points == left and not journal.exists()
    sweep(tmp_path / "whole.csv")
    assert (tmp_path / "out.csv").read_bytes() == (tmp_path / "whole.csv").read_bytes()


@pytest.mark.parametrize("other", [{"seed": 1}, {"runs": 5}, {"sigmas": SIGMAS[5::-1]}])
def test_the_points_of_another_sweep_are_not_used(model, tmp_path, other):
    interrupted(model, tmp_path / "out.csv")
    sweep(tmp_path / "out.csv", **other)
    assert sorted(model.points) == SIGMAS[:6]
    assert [path.name for path in tmp_path.iterdir()] == ["out.csv"]


@pytest.mark.parametrize("part", ["version", "kaldor_verdoorn/kernel.py"])
def test_the_points_of_other_code_are_not_used(model, tmp_path, monkeypatch, part):
    interrupted(model, tmp_path / "out.csv")
    manifest = macromodels._version.manifest()
    monkeypatch.setitem(manifest, part, manifest[part] + "1")
    sweep(tmp_path / "out.csv")
    assert model.points == SIGMAS[:6]


@pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")
@pytest.mark.parametrize(
    ("name", "jobs", "code"),
    [("SIGINT", 1, 130), ("SIGINT", 2, 130), ("SIGTERM", 2, 143), ("SIGKILL", 2, -9)],
)
def test_a_signal_leaves_no_worker_and_loses_no_point(model, tmp_path, name, jobs, code):
    grid = ["--vary", "sigma=" + ",".join(map(str, SIGMAS)), "--set", "runs=600"]
    command = [sys.executable, "-m", "macromodels", "sweep", "kaldor_verdoorn", *grid]
    command += ["--jobs", str(jobs), "--out", "out.csv"]

    def finished():
        return sum(path.read_bytes().count(b"\n") for path in tmp_path.glob("*.partial"))

    with psutil.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE) as run:
        while finished() < 3:
            assert run.poll() is None, run.stderr.read()
            time.sleep(0.005)
        workers = run.children(recursive=True)
        run.send_signal(getattr(signal, name))
        _, err = run.communicate(timeout=60)  # it ends when no worker holds the pipe
    assert run.returncode == code and not (tmp_path / "out.csv").exists()
    assert name == "SIGKILL" or (b"will do the rest" in err and b"Traceback" not in err)
    _, alive = psutil.wait_procs(workers, timeout=1)
    assert len(workers) >= jobs - 1
    assert all(process.status() == psutil.STATUS_ZOMBIE for process in alive)

    done = finished()
    resumed = sweep(tmp_path / "out.csv", SIGMAS, runs=600)
    assert len(model.points) == len(SIGMAS) - done
    pd.testing.assert_frame_equal(resumed[:8], sweep(None, SIGMAS[:8], runs=600), check_exact=True)
