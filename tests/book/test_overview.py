from macromodels.book.overview import verdicts, with_score
from macromodels.ledger import read_ledger


def test_the_readme_has_the_score_of_record(checkout):
    readme, record = (checkout / "README.md").read_text(encoding="utf-8"), read_ledger()
    assert with_score(readme, record) == readme, "run `macromodels refresh`"
    assert with_score(readme, record[1:]) != readme


def test_the_picture_keeps_fitted_values_apart():
    hicks = read_ledger().query("paper == 'hicks'")
    ledger = hicks[:4].assign(verdict="match", basis=["fitted"] + ["inferred"] * 3)
    bars = verdicts(ledger).data().query("panel == 1").set_index("label")["y"]
    assert bars[bars > 0].to_dict() == {"match": 75, "fitted": 25}
