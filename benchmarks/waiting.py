"""How long a reader waits, in fresh clones of the release and of the present commit.

Each step runs in one clone and then in the other, with empty download caches. It takes half an
hour, and needs git, bash and the network. Run: python benchmarks/waiting.py [COMMIT]
"""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from contextlib import suppress
from pathlib import Path
from xml.etree import ElementTree

import psutil

RELEASE = "49cde14"
CHECKOUT = Path(__file__).resolve().parents[1]
STEPS = {
    "./reproduce.sh setup": 1,
    "./reproduce.sh": 1,
    ".venv/bin/macromodels reproduce": 2,
    ".venv/bin/macromodels run hicks --data ../small.csv": 7,
    "./reproduce.sh test --junitxml=tests.xml": 1,
}
TESTS = {
    "tests.book.test_browser": "the browser",
    "tests.book.test_jupyterlab": "the browser",
    "tests.released": "the released chapters",
    "chapters": "the notebooks",
    "": "all others",
}


def measure(command: str, folder: Path, variables: dict[str, str]) -> tuple[float, float]:
    """Elapsed seconds, and the peak in MB of the resident memory of all its processes together."""
    start, peak = time.perf_counter(), 0
    with (folder.parent / "log").open("w+") as log:
        process = psutil.Popen(command.split(), cwd=folder, env=variables, stdout=log, stderr=log)
        sampled = start
        while process.poll() is None:
            time.sleep(0.01)
            if (now := time.perf_counter()) > sampled + min(0.5, (now - start) / 10):
                with suppress(psutil.Error):
                    family = [process, *process.children(recursive=True)]
                    peak, sampled = max(peak, sum(p.memory_info().rss for p in family)), now
        if process.returncode:
            log.seek(0)
            print(f"{command} failed in {folder.name}:", log.read()[-1500:])
    return time.perf_counter() - start, peak / 1e6


def clone(commit: str, folder: Path) -> Path:
    subprocess.run(["git", "clone", "--quiet", "--no-checkout", CHECKOUT, folder], check=True)
    subprocess.run(["git", "-C", folder, "checkout", "--quiet", "--detach", commit], check=True)
    return folder


def megabytes(folder: Path) -> float:
    return sum(path.lstat().st_size for path in (folder / ".venv").rglob("*")) / 1e6


def main(scratch: Path, release: str) -> None:
    from macromodels.hicks.data import Sample, load

    load(Sample(), None).to_csv(scratch / "small.csv")
    head = subprocess.check_output(["git", "-C", CHECKOUT, "rev-parse", "HEAD"], text=True).strip()
    folders = clone(release, scratch / "release"), clone(head, scratch / "present")
    variables = os.environ | {"PIP_NO_CACHE_DIR": "1", "UV_NO_CACHE": "1", "PYTHON": sys.executable}
    if shutil.which("uv"):
        seconds, _ = measure("./reproduce.sh setup", clone(head, scratch / "with-uv"), variables)
        print(f"Set-up with uv: {seconds:.0f} s")
    (scratch / "uv").symlink_to(shutil.which("false") or "")  # so that both sides use pip
    variables["PATH"] = f"{scratch}{os.pathsep}{variables['PATH']}"

    for command, times in STEPS.items():
        if " test" in command:
            for folder in folders:
                measure("./reproduce.sh setup test", folder, variables)
        tries = [[measure(command, one, variables) for one in folders] for _ in range(times)]
        (then, held), (now, holds) = (
            map(statistics.median, zip(*side, strict=True)) for side in zip(*tries, strict=True)
        )
        print(f"{command}: {then:.1f} s, {held:.0f} MB; now {now:.1f} s, {holds:.0f} MB", end="")
        print(f"; ratio {now / then:.2f}", flush=True)
        if command.endswith("setup"):
            print("On disk: {:.0f} MB; now {:.0f} MB".format(*map(megabytes, folders)))

    for folder in folders:
        seconds, counts = Counter[str](), Counter[str]()
        for case in ElementTree.parse(folder / "tests.xml").iter("testcase"):
            kind = next(v for k, v in TESTS.items() if case.get("classname", "").startswith(k))
            seconds[kind] += round(1000 * float(case.get("time", 0)))
            counts[kind] += 1
        parts = (f"{kind} {counts[kind]} in {ms / 1000:.0f} s" for kind, ms in seconds.items())
        print(f"Tests of the {folder.name}:", "; ".join(parts))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name), sys.argv[1] if sys.argv[1:] else RELEASE)
