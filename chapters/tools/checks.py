"""A pytest plug-in for nbval: it checks the numbers in a text, and says how a figure changed."""

import base64
from collections.abc import Generator, Iterable, Mapping
from typing import Any

import pytest

from chapters.tools import numbers
from macromodels.plotting.fingerprint import changes, read_stamp


def figure_name(cell: Mapping[str, Any]) -> str:
    """The name of a cell's figure, or failing that its last line."""
    name = cell["metadata"].get("mystnb", {}).get("figure", {}).get("name")
    return name or cell["source"].splitlines()[-1]


def stale_pictures(notebook: Mapping[str, Any]) -> list[str]:
    """A message for each stored picture that does not show what is stored beside it."""
    messages = []
    for cell in notebook["cells"]:
        for data in (output.get("data", {}) for output in cell.get("outputs", ())):
            if "image/png" in data:
                shown = read_stamp(base64.b64decode(data["image/png"]))
                if found := changes(shown, data["text/plain"]):
                    messages.append(f"The stored picture {figure_name(cell)} is stale.\n{found}")
    return messages


def _fingerprints(outputs: Iterable[Mapping[str, Any]]) -> str:
    shown = (output.get("data", {}) for output in outputs)
    return "\n".join(data["text/plain"] for data in shown if "image/png" in data)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item: Any) -> Generator[None, Any, Any]:
    """Put the name and the changed lines in place of nbval's two whole outputs."""
    report = yield
    if report.failed and getattr(item, "test_outputs", None):
        old, new = _fingerprints(item.cell.outputs), _fingerprints(item.test_outputs)
        if old and new and old != new:
            report.longrepr = (
                f"The figure {figure_name(item.cell)} in {item.path.name} has changed.\n"
                f"{changes(old, new)}\nIf this is deliberate, run `macromodels refresh`."
            )
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item: Any) -> Generator[None, None, None]:
    """After a notebook's last cell, compare the numbers in its text with their values."""
    yield
    if item.path.suffix != ".ipynb":
        return
    notebook = item.parent.nb
    if item.cell_num + 1 < sum(cell.cell_type == "code" for cell in notebook.cells):
        return
    messages: list[Any] = []
    reply = item.parent.kernel.kc.execute_interactive(
        numbers.program(notebook), allow_stdin=False, output_hook=messages.append
    )["content"]
    if reply["status"] != "ok":
        pytest.fail(f"{item.path.name}: {reply.get('evalue', reply['status'])}", pytrace=False)
    printed = "".join(
        m["content"]["text"] for m in messages if m["content"].get("name") == "stdout"
    )
    if stale := numbers.fill(notebook, printed):
        advice = f"If this is deliberate, run `macromodels refresh {item.path.stem}`."
        pytest.fail("\n".join([*stale, advice]), pytrace=False)
