"""Turn a file's bytes into lines of text."""

import codecs
import io
from collections.abc import Callable, Iterator

from macromodels.datasets.parser import limits
from macromodels.datasets.parser.messages import NoSeriesError
from macromodels.errors import InputError

_MARKS = {  # UTF-32 first: its little-endian mark begins with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_OTHER_FORMATS = {b"\x1f\x8b": "compressed twice", b"%PDF": "a PDF file"}
_REMEDY = "Save the table as xlsx or as CSV in UTF-8."
_BLOCK = 1 << 17

Lines = Callable[[], Iterator[str]]


def decode(name: str, content: bytes) -> Lines:
    """A function that goes through a file's lines, each ending in ``\\n``."""
    for signature, kind in _OTHER_FORMATS.items():
        if content.startswith(signature):
            raise NoSeriesError(f"{name} is {kind}. {_REMEDY}")
    encoding = _encoding(name, content)

    def lines() -> Iterator[str]:
        # A stray byte spoils only its own cell.
        stream, rest = io.TextIOWrapper(io.BytesIO(content), encoding, errors="replace"), ""
        while block := stream.read(_BLOCK):
            if "\0" in block:
                raise NoSeriesError(f"{name} is neither text nor a workbook. {_REMEDY}")
            # DOS programs end a file with Ctrl-Z.
            whole, end, rest = (rest + block.replace("\ufeff", "").rstrip("\x1a")).rpartition("\n")
            if len(rest) > limits.MAX_LINE:
                raise NoSeriesError(f"{name} is not a table: a line is too long. {_REMEDY}")
            yield from io.StringIO(whole + end)
        yield rest + "\n"

    return lines


def _encoding(name: str, content: bytes) -> str:
    if content.startswith(codecs.BOM_UTF8):
        return "utf-8"
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            if not _suits(content, encoding):
                raise InputError(f"{name} is cut off or damaged. {_REMEDY}")
            return encoding
    wide = b"\0" in content
    # Detection is erratic on tables, which have few letters, so the usual encodings go first.
    # Digits are the same in all code pages: a wrong one can garble a name, but not a number.
    for encoding in () if wide else ("utf-8", "cp1252"):
        if _suits(content, encoding):
            return encoding
    from charset_normalizer import from_bytes

    among = ["utf_16_le", "utf_16_be", "utf_32_le", "utf_32_be"] if wide else None
    for match in from_bytes(content[:_BLOCK], cp_isolation=among, threshold=1.0 if wide else 0.2):
        if "\n" in str(match) or "\r" in str(match):
            return match.encoding
    raise NoSeriesError(f"{name} is neither text nor a workbook. {_REMEDY}")


def _suits(content: bytes, encoding: str) -> bool:
    stream = io.TextIOWrapper(io.BytesIO(content), encoding)
    try:
        while stream.read(_BLOCK):
            pass
    except UnicodeDecodeError:
        return False
    return True
