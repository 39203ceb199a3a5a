"""What the readings, the rivals and the search for causes add to `reproduce`, paper by paper."""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import macromodels
from macromodels.ledger.evidence import Evidence
from macromodels.registry import KEYS
from macromodels.replication.description import Paper
from macromodels.replication.judging import build_ledger, weigh

MOST_SECONDS = 20


def seconds(work: Callable[[], object]) -> float:
    """The shorter of two elapsed times."""
    times = []
    for _ in range(2):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def ledger_anew(paper: Paper, study: object) -> None:
    vars(study).pop("noisy", None)  # a design that only the search for causes runs
    build_ledger(paper, study)


def main() -> None:
    """Print each paper's seconds, once its study is computed and its kernels are loaded."""
    total = 0.0
    print(f"{'':<18}{'readings':>10}{'rival':>10}{'causes':>10}{'of the whole':>14}")
    for key in KEYS:
        start = time.perf_counter()
        done = macromodels.reproduce(key)
        ledger = time.perf_counter() - start
        paper, study = done.paper, done.study
        assert paper.evidence.rival
        readings = seconds(partial(weigh, paper, study, done.ledger))
        rival = seconds(partial(paper.evidence.rival.values, study))
        bare, searched = (
            seconds(partial(ledger_anew, replace(paper, evidence=evidence), study))
            for evidence in (Evidence(), Evidence(changes=paper.evidence.changes))
        )
        causes = max(searched - bare, 0)
        total += readings + rival
        share = (readings + rival + causes) / (ledger + readings)
        print(f"{key:<18}{readings:>8.1f} s{rival:>8.1f} s{causes:>8.1f} s{share:>14.0%}")
    print(f"Readings and rivals: {total:.1f} s; target: under {MOST_SECONDS} s on two cores")


if __name__ == "__main__":
    main()
