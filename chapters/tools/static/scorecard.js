// Filters the scorecard's rows, and shows the citation of a claim or a conclusion.
"use strict";

(() => {
  const card = document.getElementById("mm-scorecard");
  const form = card.querySelector("form");
  const dialog = card.querySelector("dialog");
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

  function cite({ target }) {
    if (!target.matches("button")) return;
    const { id } = target.closest("[id]");
    const [sentence, entry] = macromodelsCitations.claims[id];
    dialog.querySelector("p").textContent = sentence;
    dialog.querySelector("pre").textContent =
      `${entry}\n\n${macromodelsCitations.papers[id.split(".")[0]]}`;
    dialog.showModal();
  }
  card.querySelector("tbody").addEventListener("click", cite);
  document.getElementById("mm-conclusions").addEventListener("click", cite);
  dialog.addEventListener("click", ({ target }) => {
    if ("close" in target.dataset) dialog.close();
    if (!target.dataset.copy) return;
    // The selection shows what was copied, and serves where the clipboard is not allowed.
    const source = dialog.querySelector(target.dataset.copy);
    getSelection().selectAllChildren(source);
    navigator.clipboard?.writeText(source.textContent).catch(() => {});
  });
})();
