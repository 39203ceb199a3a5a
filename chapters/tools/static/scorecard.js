// Filters the scorecard's rows.
"use strict";

(() => {
  const card = document.getElementById("mm-scorecard");
  const form = card.querySelector("form");
  const rows = [...card.querySelectorAll("tbody tr")];
  const texts = rows.map((row) => [...row.cells].map((c) => c.textContent).join(" ").toLowerCase());

  function filter() {
    // The table has typographic minus signs and set subscripts; a keyboard has neither.
    const plain = (text) => text.replaceAll("−", "-").replaceAll("_", "");
    const words = plain(form.elements.words.value.toLowerCase()).split(/\s+/);
    const facets = [...form.querySelectorAll("select")].filter((select) => select.value);
    let shown = 0;
    rows.forEach((row, place) => {
      const text = plain(texts[place]);
      row.hidden = !(
        facets.every((facet) => row.dataset[facet.name] === facet.value) &&
        words.every((word) => text.includes(word))
      );
      shown += !row.hidden;
    });
    card.querySelector("output").textContent =
      shown === rows.length ? `${shown} claims` : `${shown} of ${rows.length} claims`;
  }
  form.addEventListener("input", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  window.addEventListener("pageshow", filter);
})();
