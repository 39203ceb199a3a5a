import os
import time

import psutil
import pytest

from macromodels import InputError
from macromodels.machine import in_processes


@pytest.fixture(autouse=True)
def three_cores(monkeypatch):
    monkeypatch.setattr("macromodels.machine.thread_count", lambda: 3)


def test_processes_keep_the_order_and_the_last_task_runs_here():
    numbers, processes = zip(*in_processes(lambda n: (n, os.getpid()), range(6)), strict=True)
    assert numbers == tuple(range(6))
    assert [process == os.getpid() for process in processes] == [False] * 5 + [True]


@pytest.mark.filterwarnings("error")
def test_a_failure_here_ends_the_workers(tmp_path):
    def compute(n):
        if n < 8:
            (tmp_path / str(os.getpid())).touch()
            time.sleep(800)
        while not any(tmp_path.iterdir()):
            time.sleep(0.05)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        in_processes(compute, range(9))
    assert not any(psutil.pid_exists(int(path.name)) for path in tmp_path.iterdir())


def test_a_killed_worker_gets_a_message():
    with pytest.raises(InputError, match="worker process was killed"):
        in_processes(lambda n: n or os._exit(1), range(2))
