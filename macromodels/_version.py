"""The version, apart from the package's front so that any module can import it."""

__version__ = "0.2.0"
