from chapters.tools.readme import PICTURE, example, with_answers
from macromodels.book.overview import answers, verdicts
from macromodels.ledger import read_conclusions, read_ledger
from macromodels.plotting.fingerprint import changes, fingerprint, read_stamp
from macromodels.registry import get_paper


def test_the_readme_has_the_answers_of_record(checkout):
    readme, record = (checkout / "README.md").read_text(encoding="utf-8"), read_conclusions()
    assert with_answers(readme, record) == readme, "run `macromodels refresh`"
    assert with_answers(readme, record.assign(robust="fails")) != readme


def test_the_answers_count_a_majority_and_name_each_exception():
    rows = read_conclusions().query("paper == 'hicks'")[:5]
    labels = [one.label for one in get_paper("hicks").evidence.conclusions]
    rows = rows.assign(
        status="holds",
        basis=["fitted"] + ["inferred"] * 4,
        robust=["fails"] + ["holds"] * 4,
        new_data="",
        rival=["", "passes", "passes", "fails", ""],
    )
    assert list(answers(rows).loc["Hicks"]) == [
        "Yes, 5 of 5. Fitted: 1 of 5.",
        f"Yes, 4 of 5. No: {labels[0]}.",
        "Not tested.",
        f"Yes: {labels[1]}, {labels[2]}. No: {labels[3]}.",
    ]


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
