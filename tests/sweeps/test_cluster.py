"""Sweeps on a Dask cluster of two worker processes on the loopback interface."""

import os
import socket
import sys

import pandas as pd
import psutil
import pytest

import macromodels
from macromodels import InputError
from macromodels.sweeps import evaluate

distributed = pytest.importorskip("distributed")

SIGMAS = [n / 1000 for n in range(1, 41)]


@pytest.fixture(scope="module")
def address():
    options = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster:
        yield cluster.scheduler_address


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
