"""nbval must fail on a figure of changed data, for each kind of plot."""

import subprocess
import sys
from xml.etree import ElementTree

import nbformat
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from chapters.tools.notebooks import refresh_notebook
from macromodels.plotting import subplots
from macromodels.plotting.fingerprint import fingerprint, summary

SETUP = """
import numpy as np, pandas as pd
from matplotlib.patches import Ellipse
from macromodels.plotting import Explorer, View, subplots
x = np.arange(6.0)
z = np.sin(np.add.outer(x, 2 * x)) + 2
z[2, 3] += CHANGE
y = z[2]
"""
FLAT = "figure, ax = subplots(height=1.5)\n{}\nfigure"
SOLID = 'figure, ax = subplots(subplot_kw={{"projection": "3d"}})\n{}\nfigure'
PLOTS = {
    "line": FLAT.format("ax.plot(x, y)"),
    "rule": FLAT.format("ax.axhline(y[3])"),
    "points": FLAT.format("ax.scatter(x, y)"),
    "coloured points": FLAT.format("ax.scatter(x, x, c=y)"),
    "bars": FLAT.format("ax.bar(x, y)"),
    "stacked bars": FLAT.format("ax.barh(x, 1, left=y)"),
    "histogram": FLAT.format("ax.hist(y, bins=3, weights=y)"),
    "stairs": FLAT.format("ax.stairs(y)"),
    "band": FLAT.format("ax.fill_between(x, 0, y)"),
    "span": FLAT.format("ax.axvspan(0, y[3])"),
    "error bars": FLAT.format("ax.errorbar(x, x, yerr=y)"),
    "ellipse": FLAT.format("ax.add_patch(Ellipse((0, 0), 1, y[3]))"),
    "image": FLAT.format("figure.colorbar(ax.imshow(z))"),
    "mesh": FLAT.format("ax.pcolormesh(x, x, z)"),
    "contours": FLAT.format("ax.contourf(x, x, z)"),
    "text": FLAT.format("ax.text(0, 0, f'{y[3]:.2f}')"),
    "inset": FLAT.format("ax.inset_axes((0, 0, 0.5, 0.5)).plot(y)"),
    "surface": SOLID.format("ax.plot_surface(*np.meshgrid(x, x), z)"),
    "line in space": SOLID.format("ax.plot(x, x, y)"),
    "explorer, away from its start": (
        "Explorer(lambda i: View({'z': pd.Series(z[i])}), {'i': [0, 1, 2]}, [0], 'x', 'y')"
    ),
}


def test_nbval_fails_on_changed_data_and_only_then(tmp_path):
    same, changed = tmp_path / "same.ipynb", tmp_path / "changed.ipynb"
    cells = [SETUP.replace("CHANGE", "0"), *PLOTS.values()]
    nbformat.write(
        nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells))), same
    )
    refresh_notebook(same)
    notebook = nbformat.read(same, as_version=4)
    notebook.cells[0].source = SETUP.replace("CHANGE", "0.02")
    nbformat.write(notebook, changed)

    options = ["--assert=plain", "--nbval", "--nbval-current-env", "--junitxml=report.xml"]
    subprocess.run([sys.executable, "-m", "pytest", *options], cwd=tmp_path, capture_output=True)
    failed = {"same": [], "changed": []}
    for case in ElementTree.parse(tmp_path / "report.xml").iter("testcase"):
        failure = case.find("failure")
        failed[case.get("classname").removesuffix(".ipynb")].append(
            failure is not None and "text/plain" in failure.text
        )
    assert failed["same"] == [False] * len(cells)
    assert dict(zip(["setup", *PLOTS], failed["changed"], strict=True)) == (
        {"setup": False} | dict.fromkeys(PLOTS, True)
    )


@given(st.integers(0, 999), st.integers(0, 2**16))
def test_one_point_in_a_thousand_counts_but_rounding_noise_does_not(place, seed):
    random = np.random.default_rng(seed)
    values = random.normal(size=1000)
    moved = values.copy()
    moved[place] += 0.002 * np.ptp(values)
    assert summary(moved) != summary(values)
    assert summary(values * (1 + 1e-14 * random.normal(size=1000))) == summary(values)


def test_order_and_gaps_count():
    assert len({summary(v) for v in ([1, 2, 3], [3, 2, 1], [1, 2, 3, np.nan], [2, 1, 3])}) == 4


def test_a_plot_that_cannot_be_read_is_refused():
    figure, ax = subplots()
    ax.quiver([0], [0], [1], [1])
    with pytest.raises(TypeError, match="Quiver"):
        fingerprint(figure)


def test_the_data_of_a_figure_are_what_was_drawn():
    figure, (left, right) = subplots(1, 2)
    left.plot([1, 2], [3, 4], label="line")
    right.imshow([[5, 6]], extent=(0, 4, 0, 2))
    data = figure.data()[["panel", "label", "x", "y", "z"]].fillna({"z": 0})
    assert data.to_numpy().tolist() == [
        [1, "line", 1, 3, 0], [1, "line", 2, 4, 0], [2, "", 1, 1, 5], [2, "", 3, 1, 6],
    ]  # fmt: skip


def test_the_data_of_a_heat_map_name_its_rows_and_columns():
    figure, (named, uneven) = subplots(1, 2)
    figure.colorbar(named.imshow([[1, 2], [3, 4]]), label="Growth")
    named.set_xticks([0, 1], ["west", "east"])
    named.set_yticks([0, 1], ["north", "south"])
    uneven.pcolormesh([0.01, 0.02, 0.1], [5, 6], [[1, 2, 3], [4, 5, 6]])
    uneven.set(xlabel="σ", ylabel="φ")
    data = figure.data().set_index(["panel", "z"])
    assert list(data.loc[(1, 3), ["x_name", "y_name", "z_axis"]]) == ["west", "south", "Growth"]
    assert list(data.loc[(2, 5), ["x_axis", "x", "y_axis", "y"]]) == ["σ", 0.02, "φ", 6]
