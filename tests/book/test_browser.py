"""The built book in a real browser, opened from file:// with the network cut off."""

import functools
import gzip
import json
import re
import threading
from collections import Counter
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import unquote, urldefrag, urlparse
from urllib.request import url2pathname

import pandas as pd
import pytest
import yaml
from bs4 import BeautifulSoup
from playwright.sync_api import expect

import macromodels
from chapters.tools.build import build_html
from macromodels.ledger import read_conclusions, read_ledger
from macromodels.ledger.tables import SENTENCE_END
from macromodels.plotting.style import SETTINGS, WIDTH
from macromodels.registry import KEYS
from macromodels.replication.citations import cite

CHECKOUT = Path(__file__).resolve().parents[2]
TOC = yaml.safe_load((CHECKOUT / "_toc.yml").read_text(encoding="utf-8"))
PAGES = [TOC["root"], *(entry["file"] for part in TOC["parts"] for entry in part["chapters"])]
PAGES = [page.removeprefix("chapters/") for page in PAGES]
# With the papers first, pytest runs all the checks of a page in a row, and they share one visit.
PAGES = [*KEYS, *(page for page in PAGES if page not in KEYS)]
every_page = pytest.mark.parametrize("name", PAGES, indirect=True)
every_chapter = pytest.mark.parametrize("name", KEYS, indirect=True)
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
def site(browser, shared):
    """The built book, built first if it is missing or older than a source."""
    folder = CHECKOUT / "_build" / "html"
    sources = [*CHECKOUT.glob("_*.yml")]
    for name in ("chapters", "macromodels", "data"):
        files = (CHECKOUT / name).rglob("*.*")
        sources += [path for path in files if "__pycache__" not in path.parts]
    last = folder / "_data" / "conclusions.csv"  # written only by a build that ran to its end
    if not last.exists() or last.stat().st_mtime < max(path.stat().st_mtime for path in sources):
        build_html(CHECKOUT, shared=shared)
    return folder


@contextmanager
def watched(browser, root):
    """A tab, with a list of its errors and outside requests, and one of all that it loads."""
    with browser.new_context(offline=root.startswith("file")) as context:
        page, faults, loaded = context.new_page(), [], []
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda line: line.type == "error" and faults.append(line.text))
        page.on("requestfailed", lambda request: faults.append(request.url))
        page.on("request", lambda r: (loaded if r.url.startswith(root) else faults).append(r.url))
        yield page, faults, loaded


@pytest.fixture
def visit(browser, site):
    """Open a page for one test, which fails afterwards on any error or outside request."""
    with watched(browser, site.as_uri()) as (page, faults, _):

        def open_page(address, width=DESKTOP):
            page.set_viewport_size({"width": width, "height": 800})
            page.goto(f"{site.as_uri()}/{address}")
            return page

        yield open_page
    assert faults == []


@pytest.fixture(scope="module")
def name(request):
    return request.param


@pytest.fixture(scope="module")
def tab(browser, site, name):
    """A page, opened once on a phone; its faults; and the files that it loaded by itself."""
    with watched(browser, site.as_uri()) as (page, faults, loaded):
        page.set_viewport_size({"width": PHONE, "height": 800})
        page.goto(f"{site.as_uri()}/chapters/{name}.html")
        fitted(page).evaluate(f"{FOLDS}.forEach((fold) => (fold.wasOpen = fold.open))")
        yield page, faults, {Path(url2pathname(urlparse(url).path)) for url in loaded}


@pytest.fixture
def page(tab):
    """The shared page. It is put back as it was, and the test fails on any fault."""
    page, faults, _ = tab
    yield page
    page.evaluate(f"""() => {{
      {FOLDS}.forEach((fold) => (fold.open = fold.wasOpen));
      document.querySelectorAll("dialog").forEach((dialog) => dialog.close());
      document.documentElement.dataset.theme = "light";
      history.replaceState(null, "", location.pathname);
    }}""")
    found = faults.copy()
    faults.clear()
    assert found == []


FOLDS = 'document.querySelectorAll("article details")'


def resized(page, width, *, unfold=False):
    page.set_viewport_size({"width": width, "height": 800})
    if unfold:
        page.evaluate(f"{FOLDS}.forEach((fold) => (fold.open = true))")
    page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done, 100)))")
    return page


@every_page
def test_a_page_is_clean(page):
    for width in (PHONE, DESKTOP):
        resized(page, width, unfold=True)
        assert page.evaluate(CUT_OFF) == [], width
        assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.locator(".mm-cards").count() == 0
    assert page.evaluate(RAW_MARKUP) is None
    assert page.locator("mjx-merror, mjx-mtext[style*='red']").count() == 0
    assert page.evaluate("[...document.images].every((i) => i.naturalWidth > 0 && i.alt)")
    assert all(text.strip() for text in page.locator("article thead th").all_text_contents())
    expect(page.locator(".mm-edition")).to_contain_text(f"Version {macromodels.__version__}")


@every_page
def test_a_page_with_its_scripts_and_styles_is_light(tab):
    files = [path for path in tab[2] if path.suffix in (".html", ".js", ".css")]
    assert {path.suffix for path in files} == {".html", ".js", ".css"}
    assert sum(map(gzipped_size, files)) < 1_300_000


@functools.cache
def gzipped_size(path):
    return len(gzip.compress(path.read_bytes(), compresslevel=6))


CUT_OFF = """() => [...document.querySelectorAll("article *")]
  .filter((box) => !box.matches("mjx-container *, span.math, span.math *, svg, svg *"))
  .filter((box) => getComputedStyle(box).overflowX !== "visible" && box.clientWidth > 1)
  .filter((box) => box.scrollWidth > box.clientWidth + 2)
  .map((box) => box.textContent.slice(0, 60))"""


def fitted(page):
    page.wait_for_selector("html[data-fitted]", state="attached")
    return page


@every_chapter
def test_a_chapter_is_short_until_a_link_opens_a_fold(page, name):
    resized(page, DESKTOP)
    assert len(page.locator("article").inner_text().split()) < 20 * WORDS_A_MINUTE
    claims = page.locator(":is(th, td)[id]:not([id*='.conclusion.'])")
    folded = claims.and_(page.locator("details *")).first
    expect(folded).to_be_hidden()
    first, *_, last = read_ledger().query("paper == @name")["id"]
    for claim in (folded.get_attribute("id"), first, last):
        page.evaluate("claim => { location.hash = claim; }", claim)
        expect(page.locator(f"[id='{claim}']")).to_be_in_viewport()


@pytest.mark.parametrize("key", KEYS)
def test_a_citations_link_finds_its_claim(visit, key):
    last = read_ledger().query("paper == @key")["id"].iloc[-1]
    page = fitted(visit(f"chapters/{key}.html#{last}"))
    expect(page.locator(f"[id='{last}']")).to_be_in_viewport()


def assert_cites(page, result):
    dialog, citation = page.locator("#mm-cite"), cite(result)
    expect(dialog).to_be_visible()
    texts = dialog.locator("section :is(p, pre)").all_text_contents()
    assert texts == [citation.sentence, citation.entry, citation.original]
    dialog.locator("section", has_text="This result").get_by_role("button").click()
    assert page.evaluate("getSelection().toString()").strip() == citation.entry
    dialog.get_by_role("button", name="Close").click()
    expect(dialog).to_be_hidden()


@every_chapter
def test_a_click_on_a_result_cites_it(page, tab, name):
    assert not [path for path in tab[2] if "citations" in path.name]
    resized(page, PHONE, unfold=True)
    results = [*read_conclusions().query("paper == @name")["id"]]
    results += [*read_ledger().query("paper == @name")["id"]]
    assert page.locator(".mm-citable").count() == len(results)
    # A conclusion by its link, a claim in a list by its verdict, and a cell of a grid.
    for place in (".mm-conclusions th[id] a", "th[id]:not([id*='.conclusion.']) ~ td", "td[id]"):
        for target in page.locator(place).last.all():
            result = target.evaluate("t => t.closest('[id], tr').id || t.closest('tr').cells[0].id")
            target.click()
            assert_cites(page, result)


@every_chapter
def test_a_tap_makes_a_figures_labels_legible(page):
    resized(page, 390, unfold=True)
    pictures = page.locator("article figure:not(:has(mm-explorer)) img")
    assert page.get_by_role("button", name="Enlarge").count() == pictures.count() > 0
    pictures.last.click()
    large = page.locator("#mm-enlarged img")
    assert large.evaluate("i => i.src") == pictures.last.evaluate("i => i.src")
    pixels_a_point = large.bounding_box()["width"] / WIDTH / 72
    assert SETTINGS["legend.fontsize"] * pixels_a_point > 12
    assert page.locator("#mm-enlarged div").evaluate("d => (d.scrollLeft = 300, d.scrollLeft)") > 0
    large.click()
    expect(large).to_be_hidden()


def luminance(colour):
    """As WCAG 2 defines it."""
    parts = [int(part) / 255 for part in re.findall(r"\d+", colour)[:3]]
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in parts]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


@every_chapter
def test_the_folds_titles_have_enough_contrast(page):
    colours = """(all) => all.map((part) =>
      [getComputedStyle(part).color, getComputedStyle(part.closest("summary")).backgroundColor])"""
    for theme in ("light", "dark"):
        page.evaluate("theme => { document.documentElement.dataset.theme = theme; }", theme)
        pairs = page.locator(".mm-fold > summary, .mm-fold > summary span").evaluate_all(colours)
        shades = [sorted(map(luminance, pair)) for pair in pairs]
        assert min((light + 0.05) / (dark + 0.05) for dark, light in shades) >= 4.5, theme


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


def test_the_released_anchors_are_on_the_site(site, release):
    for name, anchors in json.loads((release / "anchors.json").read_text("utf-8")).items():
        page = (site / "chapters" / f"{name}.html").read_text("utf-8")
        assert [one for one in anchors if f'id="{one}"'.replace("_", "-") not in page] == [], name


def test_the_front_door_and_the_search_work(visit):
    expect(visit("index.html").locator("article h1")).to_contain_text("Growth and Cycles")
    results = visit("search.html?q=accelerator").locator("#search-results li")
    expect(results.first).to_be_visible()


def test_the_search_ignores_accents_and_finds_ids(visit):
    expect(visit("search.html?q=Vazquez").locator("li a[href*=uzawa_lucas]").first).to_be_visible()
    for result in ("hicks.text.mpc", "kmg.conclusion.limit_cycle"):
        first = visit(f"search.html?q={result}").locator("#search-results li a").first
        expect(first).to_have_attribute("href", f"chapters/{result.split('.')[0]}.html#{result}")


def test_a_served_search_has_excerpts(browser, site):
    handler = functools.partial(SimpleHTTPRequestHandler, directory=site.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        root = f"http://127.0.0.1:{server.server_port}/{site.name}"
        with watched(browser, root) as (page, faults, _):
            page.goto(f"{root}/search.html?q=Vazquez")
            expect(page.locator("#search-results .context").first).to_contain_text("Vázquez")
            assert [fault for fault in faults if "404" not in fault] == []  # there is no favicon
        server.shutdown()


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


@every_chapter
def test_an_explorer_responds_to_each_slider_and_to_a_turned_phone(page, site, name):
    explorer = resized(page, PHONE).locator(f"[id='{name.replace('_', '-')}-explorer']")
    chart = explorer.locator("svg.chart")
    expect(chart).to_be_visible()
    expect(explorer.locator("img")).to_be_hidden()
    sliders = explorer.locator("input").all()
    assert sliders
    for slider in sliders:
        before = chart.locator("svg").inner_html()
        slider.press("ArrowRight" if slider.input_value() == "0" else "ArrowLeft")
        assert chart.locator("svg").inner_html() != before
    for width in (800, PHONE):
        resized(page, width)
        box, caption = chart.bounding_box(), explorer.locator("figcaption").bounding_box()
        assert box["height"] > 300 and box["y"] + box["height"] <= caption["y"]
        assert (
            0.7 * box["width"] < float(chart.locator("svg").get_attribute("width")) < box["width"]
        )
    assert (site / "_data" / f"{name}-explorer.js").stat().st_size < 1_500_000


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
    conclusions = page.locator("#mm-conclusions")
    rest = (
        page.evaluate("document.documentElement.scrollHeight")
        - conclusions.bounding_box()["height"]
    )
    assert rest < 4000 and conclusions.bounding_box()["height"] < 400 * len(read_conclusions())
    assert conclusions.locator("tbody th").first.bounding_box()["width"] > 300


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
    assert_cites(page, "hicks.text.solution.trend")
    assert read_ledger(site / "_data" / "ledger.csv").equals(record)

    page.locator("#mm-conclusions [id='hicks.conclusion.fit']").get_by_role("button").click()
    assert_cites(page, "hicks.conclusion.fit")
