from chapters.tools.readme import PICTURE, example, with_score
from macromodels.book.overview import verdicts
from macromodels.ledger import read_ledger
from macromodels.plotting.fingerprint import changes, fingerprint, read_stamp


def test_the_readme_has_the_score_of_record(checkout):
    readme, record = (checkout / "README.md").read_text(encoding="utf-8"), read_ledger()
    assert with_score(readme, record) == readme, "run `macromodels refresh`"
    assert with_score(readme, record[1:]) != readme


def test_the_picture_keeps_fitted_values_apart():
    hicks = read_ledger().query("paper == 'hicks'")
    ledger = hicks[:4].assign(verdict="match", basis=["fitted"] + ["inferred"] * 3)
    bars = verdicts(ledger).data().query("panel == 1").set_index("label")["y"]
    assert bars[bars > 0].to_dict() == {"match": 75, "fitted": 25}


def test_the_picture_in_the_readme_is_what_its_example_draws(checkout):
    readme = (checkout / "README.md").read_text(encoding="utf-8")
    shown = read_stamp((checkout / PICTURE).read_bytes())
    found = changes(shown, fingerprint(example(readme)))
    assert not found, f"{PICTURE} is stale. Run `macromodels refresh index`.\n{found}"
    assert f"]({PICTURE.as_posix()})" in readme
    assert "now: Panel 1" in changes(shown, fingerprint(example(readme.replace("0.25", "0.26"))))
