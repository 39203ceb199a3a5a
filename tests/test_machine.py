import os
import time
from contextlib import nullcontext

import psutil
import pytest

from macromodels import InputError
from macromodels.machine import in_processes, require_memory


@pytest.fixture(autouse=True)
def three_cores(monkeypatch):
    monkeypatch.setattr("macromodels.machine.thread_count", lambda: 3)


def test_processes_keep_the_order_and_this_one_takes_what_the_others_have_no_time_for(tmp_path):
    def compute(n):
        (tmp_path / str(n)).touch(exist_ok=False)
        while n < 2 and not (tmp_path / "2").exists():
            time.sleep(0.05)
        return n, os.getpid()

    numbers, processes = zip(*in_processes(compute, range(6)), strict=True)
    assert numbers == tuple(range(6))
    assert [process == os.getpid() for process in processes] == [False] * 2 + [True] * 4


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


V1 = {"memory.limit_in_bytes": 300_000_000, "memory.stat": "cache 150000000\ntotal_rss 100000000"}
V2 = {"memory.max": 300_000_000, "memory.stat": "anon 100000000\nfile 150000000"}
NO_CAP = {"memory.max": "max", "memory.stat": "anon 1"}


@pytest.mark.parametrize(
    ("membership", "folders", "capped"),
    [
        ("0::/", {"": V2}, True),
        ("0::/job/step", {"job": V2, "job/step": NO_CAP}, True),
        ("5:cpu:/\n4:memory:/job\n0::/", {"memory/job": V1}, True),
        ("4:memory:/docker/unseen", {"memory": V1}, True),  # a container sees its own as the root
        ("0::/job", {"job": NO_CAP, "other": V2}, False),
        ("4:memory:/", {"memory": V1 | {"memory.limit_in_bytes": 2**63 - 4096}}, False),
        (None, {}, False),
    ],
)
def test_the_guard_sees_a_containers_cap(tmp_path, monkeypatch, membership, folders, capped):
    monkeypatch.setattr("macromodels.machine._GROUPS", tmp_path)
    monkeypatch.setattr("macromodels.machine._MEMBERSHIP", tmp_path / "cgroup")
    if membership:
        (tmp_path / "cgroup").write_text(f"{membership}\n")
    for folder, files in folders.items():
        (tmp_path / folder).mkdir(parents=True, exist_ok=True)
        for name, content in files.items():
            (tmp_path / folder / name).write_text(f"{content}\n")
    require_memory(190e6, "This")  # cached files give way
    with pytest.raises(InputError, match=r"0\.2 GB are free") if capped else nullcontext():
        require_memory(210e6, "This")
