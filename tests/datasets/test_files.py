"""Zips, limits and files that hold no table."""

import gzip
import io
import zipfile

import openpyxl
import pytest

from macromodels.datasets import read
from macromodels.datasets.parser import limits
from macromodels.errors import InputError

TABLE = "year,y\n1961,1\n1962,2\n"


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def workbook(rows=2):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in [["year", "z"], *([1961 + i, 7 + i] for i in range(rows))]:
        book.active.append(row)
    book.save(stream)
    return stream.getvalue()


def test_a_zip_is_read_past_its_other_files(write):
    members = {
        "in/a.csv": TABLE,
        "b.xlsx": workbook(),
        "README.txt": "Downloaded in 2024.",
        "__MACOSX/._a.csv": b"\0\5\x16\7",
    }
    data = read(write(zipped(members), "download"))
    table = data.table(["y", "z"], frequency="annual", min_length=2)
    assert table.to_numpy().tolist() == [[1, 7], [2, 8]]
    assert data.files == ("download",)
    assert [notice.split(" has ")[0] for notice in data.notices] == [
        "Left out: download/README.txt"
    ]


def test_a_file_over_the_limit_is_refused(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as stream:
        stream.truncate(limits.MAX_BYTES + 1_000_000)
    with pytest.raises(InputError, match=r"huge\.csv has 201 MB, over the limit of 200 MB"):
        read(tmp_path / "huge.csv")


@pytest.mark.parametrize(
    ("limit", "value", "content"),
    [
        ("MAX_BYTES", 10_000, zipped({"a.csv": TABLE + "\n" * 6000, "b.csv": "\n" * 6000})),
        ("MAX_BYTES", 10_000, workbook()),
        ("MAX_BYTES", 10_000, zipped({"b.xlsx": workbook()})),
        ("MAX_MEMBERS", 1, zipped({"a.csv": TABLE, "b.csv": TABLE})),
        ("MAX_BYTES", 10_000, gzip.compress((TABLE + "\n" * 12_000).encode())),
        ("MAX_ROWS", 2, workbook()),
        ("MAX_CELLS", 5, workbook()),
    ],
    ids=lambda value: "file" if isinstance(value, bytes) else None,
)
def test_limits_count_what_is_unpacked(write, monkeypatch, limit, value, content):
    path = write(content)
    assert read(path).series_names
    assert path.stat().st_size < 10_000
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(InputError, match="over the limit"):
        read(path)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (zipped({"a.csv": TABLE})[:40], "damaged"),
        (zipped({}), "is empty"),
        (zipped({"xl/workbook.xml": "<"}), "damaged workbook"),
        (
            zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}),
            "damaged workbook",
        ),
        (zipped({"inner.zip": zipped({"a.csv": TABLE})}), "inner.zip is an archive"),
        (gzip.compress(TABLE.encode())[:-9], "damaged"),
        (b"<stata_dta><header>", "Stata file that pandas cannot read"),
        (b"1," * 2_000_000, "a line is too long"),
        (b"\xd0\xcf\x11\xe0" + bytes(60), "damaged workbook"),
        (bytes(64), "neither text nor a workbook"),
        (TABLE.encode("utf-16")[:-1], "cut off"),
        (b"<html><body>Not found</body></html>", "no rows with a date"),
        (b"x" * 200_000, "not a table"),
    ],
    ids=lambda value: "file" if isinstance(value, bytes) else None,
)
def test_files_without_a_table(write, content, message):
    with pytest.raises(InputError, match=rf"data\.csv.*{message}"):
        read(write(content))


def test_paths_that_are_no_files(tmp_path):
    with pytest.raises(InputError, match=r"Cannot open .*absent\.csv"):
        read(tmp_path / "absent.csv")
    with pytest.raises(InputError, match="is a folder"):
        read(tmp_path)
    with pytest.raises(InputError, match="No data file"):
        read()
