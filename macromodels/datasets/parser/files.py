"""Open a reader's file, and unpack it if it is a zip or gzip, within the limits."""

import gzip
import io
import zipfile
import zlib
from lzma import LZMAError
from pathlib import Path, PurePosixPath

from macromodels.datasets.parser import limits
from macromodels.datasets.parser.messages import printable
from macromodels.errors import InputError

Document = tuple[str, bytes]  # a file or a member of a zip, by its name
_OFFICE = {"xl/workbook.xml", "mimetype", "[Content_Types].xml"}  # in a zip that is one document

# zipfile reports a password as RuntimeError, and an unknown compression as a subclass of it.
_DAMAGE = (zipfile.BadZipFile, zlib.error, LZMAError, EOFError, OSError, RuntimeError, ValueError)


def documents(path: Path) -> list[Document]:
    """The file at `path`, or the files in it. Nothing is unpacked to disk."""
    name = printable(path.name)
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Name the files in it, or zip it.")
        _check_size(name, "has", size := path.stat().st_size)
        with path.open("rb") as stream:
            content = stream.read(size or limits.MAX_BYTES + 1)  # a pipe has no size
    except OSError as error:
        raise InputError(f"Cannot open {path}: {error.strerror}. Check the path.") from None
    _check_size(name, "has", len(content))
    try:
        return _unpack(name, content, spent=0, nested=False)[0]
    except InputError:
        raise
    except _DAMAGE:
        raise InputError(
            f"{name} is an archive or workbook that is damaged, has a password or is compressed "
            "in an unusual way. Download or save it again, or unpack it yourself."
        ) from None


def _check_size(name: str, verb: str, size: int) -> None:
    if size > limits.MAX_BYTES:
        raise InputError(
            f"{name} {verb} {size / 1e6:,.0f} MB, over the limit of "
            f"{limits.MAX_BYTES / 1e6:,.0f} MB. {limits.TOO_LARGE}"
        )


def _unpack(name: str, content: bytes, spent: int, nested: bool) -> tuple[list[Document], int]:
    """The documents in `content`, and the bytes unpacked so far, of which `spent` came before."""
    if content.startswith(b"\x1f\x8b"):
        content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(limits.MAX_BYTES - spent + 1)
        spent += len(content)
        _check_size(name, "unpacks to at least", spent)
    if not content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return [(name, content)], spent
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = [member for member in archive.infolist() if not member.is_dir()]
        spent += sum(member.file_size for member in members)
        _check_size(name, "unpacks to", spent)
        if len(members) > limits.MAX_MEMBERS:
            raise InputError(
                f"{name} holds {len(members):,} files, over the limit of {limits.MAX_MEMBERS:,}. "
                f"{limits.TOO_LARGE}"
            )
        if nested or _OFFICE & set(archive.namelist()):
            return [(name, content)], spent
        found = []
        for member in members:
            if PurePosixPath(member.filename).name.startswith("."):  # what macOS adds to a zip
                continue
            with archive.open(member) as stream:
                data = stream.read(member.file_size)  # no more than it declares
            inner, spent = _unpack(f"{name}/{printable(member.filename)}", data, spent, True)
            found += inner
        return found, spent
