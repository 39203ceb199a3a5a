from pathlib import Path

import pytest

SOURCE_FILES = Path(__file__).resolve().parents[2] / "../shared/source-files"


@pytest.fixture
def write(tmp_path):
    """Write text or bytes to a file and return its path."""

    def write(content, name="data.csv"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def source_files():
    if not SOURCE_FILES.is_dir():
        pytest.skip("the publishers' own files are not distributed with the project")
    return SOURCE_FILES
