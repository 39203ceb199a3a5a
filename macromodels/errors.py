"""The error that the command line reports in one message, without a traceback."""


class InputError(ValueError):
    """A file, setting or request cannot be used. The message names the cause."""
