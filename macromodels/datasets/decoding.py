"""Turn a file's bytes into text."""

import codecs

from macromodels.datasets.messages import NoSeriesError
from macromodels.errors import InputError

_MARKS = {  # UTF-32 first: its little-endian mark begins with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old Excel file (xls) or a workbook with a password",
    b"PK\x03\x04": "an archive or office document other than xlsx",
    b"\x1f\x8b": "compressed with gzip",
    b"%PDF": "a PDF file",
}


def decode(name: str, content: bytes) -> str:
    """The text of a file, with ``\\n`` for every kind of line end."""
    remedy = "Save the table as xlsx or as CSV in UTF-8."
    for signature, kind in _OTHER_FORMATS.items():
        if content.startswith(signature):
            raise NoSeriesError(f"{name} is {kind}. {remedy}")
    try:
        text = _text(content)
    except UnicodeDecodeError:
        raise InputError(f"{name} is cut off or damaged. {remedy}") from None
    if text is None or "\0" in text:
        raise NoSeriesError(f"{name} is neither text nor a workbook. {remedy}")
    text = text.replace("\ufeff", "").rstrip("\x1a")  # DOS programs end a file with Ctrl-Z
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _text(content: bytes) -> str | None:
    if content.startswith(codecs.BOM_UTF8):
        return content.decode("utf-8", errors="replace")  # a stray byte spoils only its own cell
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return content.decode(encoding)
    if b"\0" in content:
        return _guess(content, ["utf_16_le", "utf_16_be", "utf_32_le", "utf_32_be"])
    # Detection is erratic on tables, which have few letters, so the usual encodings go first.
    # Digits are the same in all code pages: a wrong one can garble a name, but not a number.
    for encoding in ("utf-8", "cp1252"):
        try:
            return content.decode(encoding)
        except UnicodeDecodeError:
            continue
    return _guess(content, None)


def _guess(content: bytes, encodings: list[str] | None) -> str | None:
    from charset_normalizer import from_bytes

    matches = from_bytes(content, cp_isolation=encodings, threshold=1.0 if encodings else 0.2)
    texts = (str(match) for match in matches)
    return next((text for text in texts if "\n" in text or "\r" in text), None)
