"""The error and the warning that the command line reports in one message each."""


class InputError(ValueError):
    """A file, setting or request cannot be used. The message names the cause."""


class ModelWarning(UserWarning):
    """A path was computed, but a setting had no effect or the economy is impossible."""


def counted(number: int, noun: str) -> str:
    """A number with its noun, for a message: ``1 year``, ``1,000 years``."""
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"
