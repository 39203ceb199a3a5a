// Lets Sphinx's search ignore accents, find results by their ids, and quote the passage that fits.
"use strict";

(() => {
  const MOST_IDS = 50, BEFORE = 80, LENGTH = 240;
  const plain = (text) => text.normalize("NFD").replace(/\p{Mark}/gu, "").normalize();

  // A page on file:// cannot fetch the others.
  DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = location.protocol !== "file:";

  for (const index of [Search._index.terms, Search._index.titleterms]) {
    for (const [word, pages] of Object.entries(index)) {
      if (plain(word) !== word) index[plain(word)] = [...new Set([index[plain(word)] ?? [], pages].flat())];
    }
  }

  const parse = Search._parseQuery, search = Search._performSearch;
  Search._parseQuery = (query) => parse(plain(query));
  Search._performSearch = (query, ...terms) => {
    const asked = query.trim().toLowerCase();
    const ids = Object.keys(macromodelsIds).filter((id) => asked.includes(".") && id.startsWith(asked));
    const results = ids
      .sort((a, b) => (b === asked) - (a === asked))
      .slice(0, MOST_IDS)
      .map((id) => [`chapters/${id.split(".")[0]}`, id, `#${id}`, macromodelsIds[id], 100, ""]);
    return [...search(query, ...terms), ...results.reverse()]; // the last is shown first
  };

  Search.makeSearchSummary = (html, stems) => {
    const page = new DOMParser().parseFromString(html, "text/html");
    const passages = [...page.querySelectorAll("article :is(p, li, th, td, pre, dt)")].map((node) =>
      node.textContent.replace(/\\[()]/g, "").replace(/\s+/g, " "),
    );
    // Stemming turns a final y into i.
    const places = (text) =>
      [...stems].map((stem) => plain(text).toLowerCase().indexOf(stem.replace(/(?<=...)i$/, ""))).filter((n) => n >= 0);
    const text = passages.reduce((best, one) => (places(one).length > places(best).length ? one : best), passages[0] ?? "");
    const start = text.lastIndexOf(" ", (places(text)[0] ?? 0) - BEFORE) + 1;
    const summary = Object.assign(document.createElement("p"), { className: "context" });
    summary.textContent = (start ? "…" : "") + text.slice(start, start + LENGTH) + (start + LENGTH < text.length ? "…" : "");
    return summary;
  };
})();
