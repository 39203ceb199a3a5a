"""Awkward files with synthetic numbers give Hicks the data of their clean twins."""

from pathlib import Path

import pandas as pd
import pytest

from macromodels import InputError, datasets, hicks

INPUTS = Path(__file__).parent / "inputs"
VARIABLES = ["output", "consumption", "investment"]
CODES = ["B1GQ", "P3", "P5"]


def loaded(file, names=VARIABLES, where=None, start=None):
    files = datasets.read(
        INPUTS / f"{file}.csv", names=dict(zip(VARIABLES, names, strict=True)), where=where
    )
    return hicks.load(hicks.Sample(start=start), files), files


@pytest.mark.parametrize(
    ("file", "twin", "options", "notice"),
    [
        ("frequency_row", "frequency_row_clean", {}, ""),
        ("code_and_label_of_time", "quarterly", {}, ""),
        ("sdmx_free", "annual", {"names": CODES}, ""),
        ("two_header_rows", "annual", {}, ""),
        ("code_row", "annual", {"names": ["010500001", "010500002", "010500003"]}, ""),
        ("quarter_t", "quarterly", {}, ""),
        ("year_once", "quarterly", {}, ""),
        ("utc_midnight", "annual", {}, "'1969-12-31T23:00:00Z' was read as 1970"),
        ("half_years", "annual", {}, "is half-yearly"),
        ("early_years", "annual", {"start": 1970}, ""),
        ("sdmx_sectors", "annual", {"names": CODES, "where": {"SECTOR": "S1M"}}, "'S1' was taken"),
    ],
)
def test_a_file_gives_the_data_of_its_twin(file, twin, options, notice):
    found, files = loaded(file, **options)
    pd.testing.assert_frame_equal(found, loaded(twin, start=options.get("start"))[0])
    assert notice in " ".join(files.notices) and not files.warnings


def test_a_misstated_unit_is_traced_to_our_conversion():
    with pytest.raises(InputError, match=r"converted to millions.*If a label gives") as caught:
        loaded("unit_misstated")
    assert "Supply levels" not in str(caught.value)
