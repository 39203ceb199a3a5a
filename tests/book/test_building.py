"""What the command that builds the book prints, and how it stops."""

import shutil

import nbformat
import psutil
import pytest
import yaml

from chapters.tools.build import build_html
from macromodels import InputError
from macromodels.files import REFERENCES


@pytest.fixture
def small_book(checkout, tmp_path):
    """``small_book(prose, one=code, ...)`` writes a book whose stored notebooks have no outputs."""

    def write(prose, **pages):
        config = yaml.safe_load((checkout / "_config.yml").read_text(encoding="utf-8"))
        config["bibtex_bibfiles"] = [str(shutil.copy(REFERENCES, tmp_path))]
        first, *others = (f"chapters/{name}" for name in pages)
        contents = {"format": "jb-book", "root": first, "chapters": [{"file": f} for f in others]}
        for name, content in {"_config.yml": config, "_toc.yml": contents}.items():
            (tmp_path / name).write_text(yaml.safe_dump(content))
        (tmp_path / "chapters").mkdir()
        for name, code in pages.items():
            text = nbformat.v4.new_markdown_cell(f"# {name}\n\n{prose}")
            notebook = nbformat.v4.new_notebook(cells=[text, nbformat.v4.new_code_cell(code)])
            nbformat.write(notebook, tmp_path / "chapters" / f"{name}.ipynb")
        return tmp_path

    return write


def test_each_notebook_runs_once_and_a_warning_is_shown_without_the_log(small_book, capfd):
    code = "open('runs', 'a').write('x'); print(6 * 7)"
    folder, said = small_book("[Lost](#nowhere)", one=code, two=code), []
    with pytest.raises(InputError, match=r"html\.log\.\n.*nowhere") as stop:
        build_html(folder, say=said.append)
    assert len(str(stop.value).splitlines()) == 3 and capfd.readouterr() == ("", "")
    assert sorted(line.split()[1] for line in said[1:3]) == ["one", "two"]
    assert (folder / "chapters" / "runs").read_text() == "xx"
    assert ">42" in (folder / "_build/html/chapters/two.html").read_text(encoding="utf-8")


def test_a_failing_cell_stops_the_other_notebooks_and_sphinx(small_book):
    wait = "import time; time.sleep"
    folder = small_book("", a="pass", b="pass", one=f"{wait}(1); 1 / 0", two=f"{wait}(800)")
    before = set(psutil.Process().children())
    with pytest.raises(InputError, match=r"(?s)A cell of one\.ipynb failed.*ZeroDivisionError"):
        build_html(folder)
    assert (folder / "_build" / "html.log").exists()  # so Sphinx had started
    assert set(psutil.Process().children()) <= before
