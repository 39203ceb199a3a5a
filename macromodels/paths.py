"""Where the bundled data are, in a checkout and in an installed package."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent

DATA = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent / "data"
RECORD = DATA / "ledger.csv"
CONCLUSIONS = DATA / "conclusions.csv"
REFERENCES = DATA / "references.bib"
