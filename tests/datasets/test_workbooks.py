"""Old Excel and OpenDocument workbooks, written here from their specifications."""

import io
import struct
import zipfile

import pytest

from macromodels.datasets import read
from macromodels.errors import InputError

ROWS = [[], ["", "year", "y"], ["", 1961, 1.5], ["", 1962, 2.5], ["", 1963, "tbd"]]
END, FREE, TABLE = -2, -1, -3  # marks for the sectors of a compound file


def ods(rows, after=""):
    def cell(value):
        if isinstance(value, str):
            kind = ' office:value-type="string"' if value else ""
            return f"<table:table-cell{kind}><text:p>{value}</text:p></table:table-cell>"
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    body = "".join(f"<table:table-row>{''.join(map(cell, r))}</table:table-row>" for r in rows)
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Data">{body}{after}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return stream.getvalue()


def xls(rows):
    def record(kind, data=b""):
        return struct.pack("<HH", kind, len(data)) + data

    def begin(part):
        return record(0x809, struct.pack("<HH12x", 0x600, part))

    def entry(name, kind, child, start, size):
        text = (name + "\0").encode("utf-16-le")
        return struct.pack(
            "<64sHBB3i36xiQ", text, len(text), kind, 1, FREE, FREE, child, start, size
        )

    sheet = begin(0x10)
    for i, row in enumerate(rows):
        for j, value in enumerate(row):
            if not isinstance(value, str):
                sheet += record(0x203, struct.pack("<HHHd", i, j, 0, value))
            elif value:
                sheet += record(
                    0x204, struct.pack("<HHHHB", i, j, 0, len(value), 0) + value.encode()
                )
    book = begin(5) + record(0x85, struct.pack("<IHBB", 40, 0, 4, 0) + b"Data") + record(0xA)
    header = struct.pack(
        "<8s16x5H6x9i", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", 0x3E, 3, 0xFFFE, 9, 6,
        0, 1, 1, 0, 4096, END, 0, END, 0,
    )  # fmt: skip
    chains = struct.pack("<10i", TABLE, END, *range(3, 10), END)
    folder = entry("Root Entry", 5, 1, END, 0) + entry("Workbook", 2, FREE, 2, 4096)
    return (
        (header + bytes(4)).ljust(512, b"\xff")
        + chains.ljust(512, b"\xff")
        + folder.ljust(512, b"\0")
        + (book + sheet + record(0xA)).ljust(4096, b"\0")
    )


@pytest.mark.parametrize("save", [xls, ods])
def test_values_and_their_rows(write, save):
    data = read(write(save(ROWS)))
    table = data.table("y", frequency="annual", min_length=2, end=1962)
    assert table["y"].to_dict() == {1961: 1.5, 1962: 2.5}
    with pytest.raises(InputError, match="row 5, y in 1963: 'tbd' is not a number"):
        data.table("y", frequency="annual", min_length=2)


def test_a_stray_cell_far_below_an_ods_table(write):
    stray = (
        '<table:table-row table:number-rows-repeated="1000000"><table:table-cell/>'
        '</table:table-row><table:table-row><table:table-cell table:number-columns-repeated="999"/>'
        '<table:table-cell office:value-type="float" office:value="1"/></table:table-row>'
    )
    table = read(write(ods(ROWS[:4], stray))).table("y", frequency="annual", min_length=2, end=1962)
    assert table["y"].to_dict() == {1961: 1.5, 1962: 2.5}


@pytest.mark.parametrize("save", [xls, ods])
@pytest.mark.parametrize("length", [100, 512, 600, 1100, 1600])
def test_a_workbook_that_is_cut_off(write, save, length):
    with pytest.raises(InputError, match="damaged"):
        read(write(save(ROWS)[:length][:-1]))
