"""The built book in a real browser, opened from file:// with the network cut off."""

import json
import os
import re
import shutil
from collections import Counter
from pathlib import Path
from urllib.parse import unquote, urldefrag, urlparse
from urllib.request import url2pathname

import pandas as pd
import pytest
import yaml
from bs4 import BeautifulSoup
from playwright.sync_api import expect, sync_playwright

from chapters.tools.build import build_html
from macromodels.ledger import read_ledger
from macromodels.ledger.tables import SENTENCE_END
from macromodels.registry import KEYS
from macromodels.replication.citations import cite

CHECKOUT = Path(__file__).resolve().parents[2]
TOC = yaml.safe_load((CHECKOUT / "_toc.yml").read_text(encoding="utf-8"))
PAGES = [TOC["root"], *(entry["file"] for part in TOC["parts"] for entry in part["chapters"])]
PAGES = [page.removeprefix("chapters/") for page in PAGES]
DESKTOP, PHONE = 1280, 375
WORDS_A_MINUTE = 200

RAW_MARKUP = r"""() => {
  const article = document.querySelector("article").cloneNode(true);
  const code = "pre, code, script, mjx-container, .sig, .field-list strong";
  article.querySelectorAll(code).forEach((node) => node.remove());
  const markup = /.{0,30}(\\[a-zA-Z(\[]|\$\S[^$\n]*[^\s$]\$|\$\$|\{glue|\{cite|\*\*).{0,30}/g;
  return article.textContent.match(markup);
}"""


@pytest.fixture(scope="module")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not installed")
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=quiet)


@pytest.fixture(scope="module")
def site(browser, shared):
    """The built book, built first if it is missing or older than a source."""
    folder = CHECKOUT / "_build" / "html"
    sources = [*CHECKOUT.glob("_*.yml")]
    for name in ("chapters", "macromodels", "data"):
        files = (CHECKOUT / name).rglob("*.*")
        sources += [path for path in files if "__pycache__" not in path.parts]
    last = folder / "_data" / "citations.js"  # written only by a build that ran to its end
    if not last.exists() or last.stat().st_mtime < max(path.stat().st_mtime for path in sources):
        build_html(CHECKOUT, shared=shared)
    return folder


@pytest.fixture
def visit(browser, site):
    """Open a page. The test fails afterwards on any error or outside request."""
    context, faults = browser.new_context(offline=True), []

    def open_page(name, width=DESKTOP):
        page = context.new_page()
        page.set_viewport_size({"width": width, "height": 800})
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda line: line.type == "error" and faults.append(line.text))
        page.on("requestfailed", lambda request: faults.append(request.url))
        page.on("request", lambda r: r.url.startswith("http") and faults.append(r.url))
        page.goto(f"{site.as_uri()}/{name}")
        return page

    yield open_page
    context.close()
    assert faults == []


@pytest.mark.parametrize("width", [DESKTOP, PHONE])
@pytest.mark.parametrize("name", PAGES)
def test_a_page_is_clean(visit, name, width):
    page = fitted(visit(f"chapters/{name}.html", width))
    page.locator("article details").evaluate_all("all => all.forEach((d) => (d.open = true))")
    page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done, 100)))")
    assert page.evaluate(CUT_OFF) == []
    assert width == PHONE or page.locator(".mm-cards").count() == 0
    assert page.evaluate(RAW_MARKUP) is None
    assert page.locator("mjx-merror, mjx-mtext[style*='red']").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.evaluate("[...document.images].every((i) => i.naturalWidth > 0 && i.alt)")


CUT_OFF = """() => [...document.querySelectorAll("article *")]
  .filter((box) => !box.matches("mjx-container *, span.math, span.math *, svg, svg *"))
  .filter((box) => getComputedStyle(box).overflowX !== "visible" && box.clientWidth > 1)
  .filter((box) => box.scrollWidth > box.clientWidth + 2)
  .map((box) => box.textContent.slice(0, 60))"""


def fitted(page):
    page.wait_for_selector("html[data-fitted]", state="attached")
    return page


@pytest.mark.parametrize("key", KEYS)
def test_a_chapter_is_short_until_a_link_opens_a_fold(visit, key):
    page = fitted(visit(f"chapters/{key}.html"))
    assert len(page.locator("article").inner_text().split()) < 20 * WORDS_A_MINUTE
    first, *_, last = read_ledger().query("paper == @key")["id"]
    expect(page.locator(f"[id='{first}']")).to_be_hidden()
    for claim in (first, last):
        page.evaluate("claim => { location.hash = claim; }", claim)
        expect(page.locator(f"[id='{claim}']")).to_be_in_viewport()
    page = fitted(visit(f"chapters/{key}.html#{last}"))
    expect(page.locator(f"[id='{last}']")).to_be_in_viewport()


@pytest.mark.parametrize("key", KEYS)
def test_a_note_stands_once_and_the_folds_count_every_miss(site, key):
    page = BeautifulSoup((site / "chapters" / f"{key}.html").read_text("utf-8"), "html.parser")
    notes = [note for note in page.select("li[id^=note-]") if note.b.extract()]
    sentences = Counter(s.strip() for note in notes for s in re.split(SENTENCE_END, note.text))
    assert notes and [s for s, n in sentences.items() if n > 1 and len(s) > 45] == []
    counted = sum(int(span.text.split()[1]) for span in page.select("summary .mm-differs"))
    assert counted == len(read_ledger().query("paper == @key and verdict == 'differs'"))


def test_the_released_headings_keep_their_addresses(site, release):
    released = json.loads((release / "headings.json").read_text("utf-8"))
    for name, headings in released.items():
        page = (site / "chapters" / f"{name}.html").read_text("utf-8")
        assert [one for one in headings if f'id="{one}"' not in page] == [], name


def test_the_front_door_and_the_search_work(visit):
    expect(visit("index.html").locator("article h1")).to_contain_text("Growth and Cycles")
    results = visit("search.html?q=accelerator").locator("#search-results li")
    expect(results.first).to_be_visible()


def test_no_link_is_broken(site):
    pages = {
        path: BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")
        for path in (site / "chapters" / f"{name}.html" for name in PAGES)
    }
    anchors = {path: {tag["id"] for tag in page.find_all(id=True)} for path, page in pages.items()}
    broken = []
    for path, page in pages.items():
        for link in page.find_all("a", href=True):
            address, anchor = urldefrag(link["href"])
            if not urlparse(address).scheme:
                target = (path.parent / url2pathname(address)).resolve() if address else path
                if not target.is_file() or (anchor and unquote(anchor) not in anchors[target]):
                    broken.append(f"{path.name}: {link['href']}")
    assert broken == []


@pytest.mark.parametrize("key", KEYS)
def test_an_explorer_responds_to_each_slider(visit, site, key):
    explorer = visit(f"chapters/{key}.html").locator(f"[id='{key.replace('_', '-')}-explorer']")
    chart = explorer.locator(".js-plotly-plot")
    expect(chart).to_be_visible()
    expect(explorer.locator("img")).to_be_hidden()
    sliders = explorer.locator("input").all()
    assert sliders
    for slider in sliders:
        before = chart.evaluate("chart => JSON.stringify(chart.data)")
        slider.press("ArrowRight" if slider.input_value() == "0" else "ArrowLeft")
        assert chart.evaluate("chart => JSON.stringify(chart.data)") != before
    assert (site / "_data" / f"{key}-explorer.js").stat().st_size < 1_500_000


@pytest.mark.parametrize("key", KEYS)
def test_each_figure_offers_its_data(site, key):
    page = BeautifulSoup((site / "chapters" / f"{key}.html").read_text("utf-8"), "html.parser")
    links = [figure.find("a", class_="mm-download") for figure in page.find_all("figure")]
    assert links
    for link in links:
        assert pd.read_csv(site / "chapters" / link["href"], low_memory=False)["y"].notna().any()


@pytest.mark.parametrize("width", [DESKTOP, PHONE])
def test_the_scorecard_is_short_and_a_link_finds_its_last_claim(visit, width):
    last = read_ledger()["id"].iloc[-1]
    page = fitted(visit(f"chapters/scorecard.html#{last}", width))
    expect(page.locator(f"[id='{last}']")).to_be_in_viewport(ratio=0.9)
    assert page.evaluate("document.documentElement.scrollHeight") < 10_000


def test_the_scorecard_filters_and_cites(visit, site):
    page, record = visit("chapters/scorecard.html"), read_ledger()
    card = page.locator("#mm-scorecard")
    rows = card.locator("tbody tr:not([hidden])")
    expect(rows).to_have_count(len(record))
    card.locator("select[name=paper]").select_option("hicks")
    card.locator("select[name=verdict]").select_option("near")
    expect(rows).to_have_count(len(record.query("paper == 'hicks' and verdict == 'near'")))
    card.locator("input").fill("1568.63 Trend")
    expect(rows).to_have_count(1)

    rows.get_by_role("button", name="Cite").click()
    citation = cite("hicks.text.solution.trend")
    assert card.locator("dialog p").text_content() == citation.sentence
    assert card.locator("dialog pre").text_content() == citation.bibtex
    card.get_by_role("button", name="Copy BibTeX").click()
    card.get_by_role("button", name="Close").click()
    expect(card.locator("dialog")).to_be_hidden()
    assert read_ledger(site / "_data" / "ledger.csv").equals(record)

    page.locator("#mm-conclusions").get_by_role("button", name="Cite").first.click()
    assert card.locator("dialog p").text_content() == cite("hicks.conclusion.fit").sentence
