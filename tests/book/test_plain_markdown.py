"""The numbers in a notebook's text are computed and checked, and the site gets its MyST."""

import subprocess
import sys

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from chapters.tools.extension.plain import COLLAPSED, to_myst
from chapters.tools.notebooks import refresh_notebook
from macromodels import InputError

TEXT = """It falls by <span data-value="1 - x:.1f">?</span>.

<details>
<summary>Solution</summary>

Then it is <span data-value="x">?</span>.

```python
x = 10 * x
print(x)
```

</details>

It was <span data-value="x">?</span>."""


def stored(folder, text):
    cells = [new_markdown_cell(text), new_code_cell("x = 2"), new_code_cell("x += 1")]
    nbformat.write(new_notebook(cells=cells), path := folder / "page.ipynb")
    return path


def test_refresh_writes_each_number_and_nbval_names_a_stale_one(tmp_path, checkout):
    def check():
        options = ["--assert=plain", "-c", checkout / "pyproject.toml"]
        command = [sys.executable, "-m", "pytest", *options, path]
        return subprocess.run(command, capture_output=True, text=True, encoding="utf-8")

    refresh_notebook(path := stored(tmp_path, TEXT))
    expected = TEXT.replace("?", "−2.0", 1).replace("?", "30", 1).replace("?", "3")
    assert [cell.source for cell in nbformat.read(path, 4).cells][::2] == [expected, "x += 1"]
    assert check().returncode == 0
    path.write_text(path.read_text("utf-8").replace(">30<", ">31<"), "utf-8")
    assert "The text has 31 for x, which is 30." in check().stdout


@pytest.mark.parametrize(("field", "cause"), [("y", "y cannot be computed"), ("1 / x", "a format")])
def test_a_faulty_number_is_named(tmp_path, field, cause):
    with pytest.raises(InputError, match=cause):
        refresh_notebook(stored(tmp_path, f'<span data-value="{field}">?</span>'))


def converted(*cells, web=True):
    notebook = new_notebook(cells=list(cells))
    to_myst(notebook, web=web)
    return notebook.cells


def test_citations_labels_and_links_become_roles():
    text = '<a id="x"></a>\n[Hicks (1950)](../data/references.bib#hicks1950), [a](data.md#b)'
    (cell,) = converted(new_markdown_cell(text))
    assert cell.source == "(x)=\n{cite:t}`hicks1950`, [a](#b)"


def test_a_caption_joins_its_figure():
    figure = new_code_cell("", metadata={"mystnb": {"figure": {"name": "f"}}})
    text = '**One.**\nOf <span data-value="x">3</span>.'
    (cell,) = converted(figure, new_markdown_cell(text, metadata={"tags": ["caption"]}))
    assert cell.metadata.mystnb.figure.caption == "**One.** Of 3."


def test_a_fold_ends_where_jupyterlab_ends_it():
    headings = ["### Fold", "#### Inside", "### After", "#### Below"]
    cells = [new_markdown_cell(text, metadata={COLLAPSED: "Fold" in text}) for text in headings]
    assert [cell.source for cell in converted(*cells)] == [
        "<!-- fold: Fold -->",
        "### Inside",
        "<!-- end of fold -->\n\n### After",
        "#### Below",
    ]


def test_print_has_no_solutions():
    (cell,) = converted(new_markdown_cell(TEXT), web=False)
    assert cell.source.split() == ["It", "falls", "by", "?.", "It", "was", "?."]
