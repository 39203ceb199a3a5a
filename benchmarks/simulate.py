"""The time of each model's default path, and how it grows with `periods`."""

import timeit
import warnings
from functools import partial

import macromodels
from macromodels.registry import KEYS

MOST_SECONDS, SHORT, LONG = 0.1, 500, 5000


def seconds(key: str, periods: int | None = None) -> float:
    """The best of seven times, so that compiling and loading do not count."""
    return min(timeit.repeat(partial(macromodels.simulate, key, periods), number=1, repeat=7))


def main() -> None:
    """Print a row for each model. A cost that is linear gives a ratio of 10 at most."""
    warnings.simplefilter("ignore", macromodels.ModelWarning)
    print(f"{'':<18}{'default path':>14}{f'{LONG} periods over {SHORT}':>26}")
    for key in KEYS:
        ratio = seconds(key, LONG) / seconds(key, SHORT)
        print(f"{key:<18}{1000 * seconds(key):>11.1f} ms{ratio:>26.1f}")
    print(f"Targets: under {1000 * MOST_SECONDS:.0f} ms, and about {LONG // SHORT} at most")


if __name__ == "__main__":
    main()
