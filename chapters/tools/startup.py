"""What a kernel runs before its notebook, when the book is built, refreshed or tested."""


def _share() -> None:  # its imports stay inside, so that no notebook comes to rely on them
    import sys
    from pathlib import Path

    sys.path.append(str(Path(__file__).resolve().parents[2]))
    import macromodels
    from chapters.tools.sharing import reproduce_in_kernel

    macromodels.reproduce = reproduce_in_kernel


_share()
