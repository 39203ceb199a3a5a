"""Time and memory to take one country's series from large files of each shape.

Each file is read in a process whose address space is capped at 2 GB, at a quarter and at the whole
of 190 MB. Needs Linux. Run: python benchmarks/reading.py [SHAPE ...]
"""

import itertools
import json
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

SIZE, CAP = 190_000_000, 2_000_000_000
YEARS = range(1960, 2009)
SHARES = {"output": 1.0, "consumption": 0.8, "investment": 0.2}


def value(name: str, year: int) -> str:
    return f"{SHARES.get(name, 0.5) * 1000 * 1.03 ** (year - 1960) + year % 7:.2f}"


def countries() -> Iterator[str]:
    return itertools.chain(["USA"], (f"C{n}" for n in itertools.count()))


def long() -> Iterator[str]:
    rows = [f",{name},{year},{value(name, year)}\n" for name in SHARES for year in YEARS]
    yield "country,variable,year,value\n"
    yield from ("".join(country + row for row in rows) for country in countries())


def down() -> Iterator[str]:
    rows = [f",{year},{','.join(value(name, year) for name in SHARES)}\n" for year in YEARS]
    yield f"country,year,{','.join(SHARES)}\n"
    yield from ("".join(country + row for row in rows) for country in countries())


def across() -> Iterator[str]:
    rows = [f",{name},{','.join(value(name, year) for year in YEARS)}\n" for name in SHARES]
    yield f"country,series,{','.join(map(str, YEARS))}\n"
    yield from ("".join(country + row for row in rows) for country in countries())


def wide() -> Iterator[str]:
    names = [*SHARES, *(f"x{n}" for n in range(5000))]
    rows = [f",{year},{','.join(value(name, year) for name in names)}\n" for year in YEARS]
    yield f"country,year,{','.join(names)}\n"
    yield from ("".join(country + row for row in rows) for country in countries())


SHAPES = {shape.__name__: shape for shape in (long, down, across, wide)}


def measure(path: str) -> None:
    """Run in a child: estimate Hicks's model on the file."""
    resource.setrlimit(resource.RLIMIT_AS, (CAP, CAP))
    import macromodels

    macromodels.run("hicks", g=0.03)
    start = time.perf_counter()
    result = macromodels.run("hicks", path, country="USA", g=0.03)
    assert (result["start"], result["end"]) == (YEARS[0], YEARS[-1])
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3
    print(json.dumps([time.perf_counter() - start, peak]))


def timed(shape: str, size: int) -> list[float]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "large.csv")
        with path.open("w") as stream:
            written = 0
            for text in SHAPES[shape]():
                if (written := written + len(text)) > size:
                    break
                stream.write(text)
        return json.loads(subprocess.check_output([sys.executable, __file__, "--read", path]))


if __name__ == "__main__":
    if sys.argv[1:2] == ["--read"]:
        measure(sys.argv[2])
    else:
        print("shape    seconds  peak MB  time over that of a quarter")
        for name in sys.argv[1:] or SHAPES:
            (quarter, _), (seconds, peak) = timed(name, SIZE // 4), timed(name, SIZE)
            print(f"{name:<8}{seconds:8.1f}{peak:9.0f}{seconds / quarter:6.1f}")
