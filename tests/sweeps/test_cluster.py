"""Sweeps on a Dask cluster of two worker processes on the loopback interface."""

import os
import socket
import subprocess
import sys
from contextlib import contextmanager

import pandas as pd
import psutil
import pytest

import macromodels
from macromodels import InputError
from macromodels.sweeps import evaluate

distributed = pytest.importorskip("distributed")

SIGMAS = [n / 1000 for n in range(1, 41)]


def local_cluster(workers):
    options = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": "127.0.0.1:0"}
    return distributed.LocalCluster(n_workers=workers, threads_per_worker=1, **options)


@pytest.fixture(scope="module")
def address():
    with local_cluster(2) as cluster:
        yield cluster.scheduler_address


@contextmanager
def lone_worker(folder):
    """A cluster with one worker, which imports from `folder` and which nobody starts again."""
    with local_cluster(0) as cluster:
        command = [sys.executable, "-m", "distributed.cli.dask_worker", cluster.scheduler_address]
        command += ["--no-nanny", "--no-dashboard", "--nthreads", "1", "--host", "127.0.0.1"]
        with subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL) as worker:
            try:
                yield cluster.scheduler_address
            finally:
                worker.kill()


def test_the_cluster_writes_the_same_file(cli, address, tmp_path):
    grid = ["sweep", "kaldor_verdoorn", "--vary", "sigma=0.01,0.02", "phi=0,1", "--set", "runs=20"]
    assert cli(*grid, "--out", tmp_path / "here.csv")[0] == 0
    assert cli(*grid, "--out", tmp_path / "there.csv", "--scheduler", address)[0] == 0
    assert (tmp_path / "here.csv").read_bytes() == (tmp_path / "there.csv").read_bytes()


def test_a_worker_killed_midway_changes_nothing(address, tmp_path):
    victim, midway = tmp_path / "victim", SIGMAS[len(SIGMAS) // 2]

    def point(sigma):
        if sigma == midway and not victim.exists():
            victim.write_text(str(os.getpid()))
            psutil.Process().kill()
        return {"growth": macromodels.run("kaldor_verdoorn", sigma=sigma)["productivity_growth"]}

    survived = evaluate(point, {"sigma": SIGMAS}, scheduler=address)
    assert int(victim.read_text()) != os.getpid()
    pd.testing.assert_frame_equal(survived, evaluate(point, {"sigma": SIGMAS}), check_exact=True)


def test_a_worker_with_other_code_is_refused(package_copy):
    with (package_copy / "macromodels/kaldor_verdoorn/kernel.py").open("a") as file:
        file.write("# edited\n")
    with (
        lone_worker(package_copy) as address,
        pytest.raises(InputError, match=r"other code or data .* in kaldor_verdoorn/kernel\.py\. "),
    ):
        macromodels.sweep("kaldor_verdoorn", {"sigma": SIGMAS}, scheduler=address)


def test_a_sweep_stops_when_all_workers_are_gone(tmp_path, monkeypatch):
    monkeypatch.setattr("macromodels.sweeps.cluster.RETURN_SECONDS", 1)
    with lone_worker(tmp_path) as address, pytest.raises(InputError, match="are gone"):
        evaluate(lambda a: os._exit(1) if a == 3 else {}, {"a": range(9)}, scheduler=address)


def test_an_absent_scheduler_is_named(monkeypatch):
    monkeypatch.setattr("macromodels.sweeps.cluster.CONNECT_SECONDS", 0.5)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        with pytest.raises(InputError, match=f"Cannot reach a Dask scheduler at {address}"):
            evaluate(dict, {"a": [1]}, scheduler=address)


def test_without_dask_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"\[dask\]"):
        evaluate(dict, {"a": [1]}, scheduler="unused")
