"""Narrow encodings, folders that cannot be written, full disks and little memory."""

import errno
import io
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import macromodels
from macromodels.cli.console import spell_out_what_is_lacking
from macromodels.replication.citations import citable, citation

linux = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's limits and devices")


def command(*arguments, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    return subprocess.run([sys.executable, "-m", "macromodels", *arguments], **options)


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
def test_no_citation_loses_a_sign_or_a_symbol(monkeypatch, encoding):
    stream = io.TextIOWrapper(io.BytesIO(), encoding, newline="\n")
    monkeypatch.setattr(sys, "stdout", stream)
    spell_out_what_is_lacking()
    sentences = [citation(row).sentence for row in citable()]
    print(*sentences, sep="\n", flush=True)
    written = stream.buffer.getvalue().decode(encoding).splitlines()
    for sentence, line in zip(sentences, written, strict=True):
        assert line.count("?") == sentence.count("?") and "\\" not in line, line
        for number in re.findall(r"−(\d[\d.]*)", sentence):
            assert f"-{number}" in line
        assert "β" not in sentence or "beta" in line


def test_the_command_spells_a_minus_sign_in_cp1252():
    row = next(row for row in citable() if row.get("published", "").startswith("-0."))
    done = command("cite", row["id"], env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert f"gives {row['published']}," in done.stdout.decode("cp1252")


def test_an_installation_runs_where_no_cache_can_be_written(package_copy):
    # A file in the place of each folder stops even a user whom permissions would not.
    for folder in [path.parent for path in package_copy.rglob("__init__.py")]:
        shutil.rmtree(folder / "__pycache__", ignore_errors=True)
        (folder / "__pycache__").touch()
    nowhere = str(package_copy / "macromodels" / "__pycache__" / "home")
    homes = dict.fromkeys(["HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"], nowhere)
    done = command("run", "nelson_winter", "--json", cwd=package_copy, env=os.environ | homes)
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout)["mape"] == macromodels.run("nelson_winter")["mape"]


def test_a_full_disk_leaves_every_old_file(cli, tmp_path, monkeypatch):
    def full(path, content, write=Path.write_bytes):
        write(path, content[:100])
        if path.suffix == ".png":
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    (tmp_path / "ledger.csv").write_text("old")
    monkeypatch.setattr(Path, "write_bytes", full)
    code, _, err = cli("reproduce", "hicks", "--out", tmp_path)
    assert code == 2 and "figure1.png: No space left" in err
    assert [path.read_text() for path in tmp_path.rglob("*") if path.is_file()] == ["old"]


def test_a_file_in_the_way_of_the_figures_leaves_the_old_ledger(cli, tmp_path):
    for name in ("ledger.csv", "hicks"):
        (tmp_path / name).write_text("old")
    code, _, err = cli("reproduce", "hicks", "--out", tmp_path)
    assert code == 2 and "is not a folder" in err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old", "old"]


@pytest.mark.parametrize(
    "arguments", ["reproduce hicks", "run hicks", "simulate hicks", "sweep hicks --vary g=0.1"]
)
def test_an_overlong_path_gets_a_message(cli, tmp_path, arguments):
    code, _, err = cli(*arguments.split(), "--out", tmp_path / "new" / f"{'x' * 300}.csv")
    assert code == 2 and "Cannot write" in err and len(err) < 250


@linux
def test_a_full_disk_under_the_output_gets_a_message():
    with Path("/dev/full").open("w") as full:
        done = command("run", "hicks", stdout=full)
    assert (done.returncode, done.stderr) == (2, b"macromodels: No space left on device.\n")


@pytest.mark.parametrize(
    "arguments",
    [
        "run kaldor_verdoorn --set runs=1000000000000",
        "run nelson_winter --set runs=1000000000000",
        "run uzawa_lucas --set samples=1000000000000",
        "run kmg --set years=1000000000000",
        "simulate hicks --periods 1000000000000",
    ],
)
def test_a_huge_run_gets_a_message(cli, arguments):
    code, _, err = cli(*arguments.split())
    assert code == 2 and re.search("memory|at most|≤|<=| to ", err), err


def test_running_out_of_memory_gets_a_message(cli, monkeypatch):
    monkeypatch.setattr("macromodels.cli.run.execute", lambda options: bytearray(2**62))
    code, _, err = cli("run", "hicks")
    assert code == 2 and "out of memory" in err
