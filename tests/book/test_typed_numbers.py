"""Results reach the prose computed. Each number that is typed there is on record, in its order.

To accept a deliberate change, check the number against its source, and run this file as a script.
"""

import difflib
import json
import re
from pathlib import Path

import nbformat
import pytest

RECORD = Path(__file__).with_name("typed_numbers.json")
CHECKOUT = RECORD.resolve().parents[2]
PAGES = [CHECKOUT / "README.md", *sorted(CHECKOUT.glob("data/published/*.toml"))]
PAGES += sorted([*CHECKOUT.glob("chapters/*.md"), *CHECKOUT.glob("chapters/*.ipynb")])

WORDS = (
    "zero|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|[a-z]+teen|twenty|thirty|"
    "forty|fifty|sixty|seventy|eighty|ninety|hundred|thousand|million|billion|dozen|half|twice|"
    "third|quarter|fifth|tenth"
)
NUMBER = re.compile(rf"(?:(?<![\w–-])[−-])?\d+(?:[.,]\d+)*%?|\b(?:{WORDS})s?\b", re.IGNORECASE)
COMPUTED = re.compile(r"\{glue:text\}`.*?`|<!-- score -->.*<!-- end of score -->", re.DOTALL)


def prose(page):
    """A file's text, or a notebook's Markdown with the captions and alt texts of its figures."""
    if page.suffix != ".ipynb":
        return page.read_text(encoding="utf-8")
    parts = []
    for cell in nbformat.read(page, as_version=4).cells:
        shown = cell.metadata.get("mystnb", {})
        parts += [cell.source] if cell.cell_type == "markdown" else []
        parts += [shown.get("figure", {}).get("caption", ""), shown.get("image", {}).get("alt", "")]
    return "\n".join(parts)


def typed(text):
    return list(NUMBER.finditer(" ".join(COMPUTED.sub("…", text).split())))


def changed(page, text):
    """A line for each place at which the numbers in `text` are not those on record."""
    old, new = (
        json.loads(RECORD.read_text(encoding="utf-8")).get(page.name, "").split(),
        typed(text),
    )
    numbers, lines = [match[0] for match in new], []
    for tag, a, b, c, d in difflib.SequenceMatcher(None, old, numbers, False).get_opcodes():
        if tag != "equal":
            near = new[min(c, len(new) - 1)] if new else None
            place = near.string[max(near.start() - 50, 0) : near.end() + 30] if near else ""
            was, now = " ".join(old[a:b]) or "nothing", " ".join(numbers[c:d]) or "nothing"
            lines.append(f"{page.name} has {now} in place of {was}, near “{place}”")
    return lines


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_no_typed_number_is_new_or_changed(page):
    lines = changed(page, prose(page))
    advice = "Quote a result with `book.quote`. Accept any other number with"
    assert not lines, "\n".join([*lines, f"{advice} `python tests/book/{Path(__file__).name}`."])


@pytest.mark.parametrize(
    ("pattern", "wrong", "message"),
    [
        (r"earns 16%", "earns 61%", "61% in place of 16%, near .* is content while it earns"),
        (r"\{glue:text\}`\w+`", "0.123", "0.123 in place of nothing"),
        ("five conclusions", "six conclusions", "six in place of five, near .* A grid of"),
        (r"of 1\.2%", "of −1.2%", "−1.2% in place of 1.2%"),
    ],
)
def test_a_wrong_number_is_named(pattern, wrong, message):
    page = CHECKOUT / "chapters" / "nelson_winter.ipynb"
    (line,) = changed(page, re.sub(pattern, wrong, prose(page), count=1))
    assert re.match(f"nelson_winter.ipynb has {message}", line)


if __name__ == "__main__":
    for page in PAGES:
        print(*(line + "\n" for line in changed(page, prose(page))), sep="", end="")
    found = {page.name: " ".join(match[0] for match in typed(prose(page))) for page in PAGES}
    RECORD.write_text(json.dumps(found, ensure_ascii=False, indent=0) + "\n", encoding="utf-8")
