// Opens the folds around a link's target, and fits wide tables and equations to a narrow screen.
"use strict";

function macromodelsReveal() {
  const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
  if (!target?.closest("details")) return;
  for (let fold = target.closest("details"); fold; fold = fold.parentElement.closest("details")) {
    fold.open = true;
  }
  target.scrollIntoView();
}

// A table that is too wide becomes a card for each row, with each value under its column's name.
function macromodelsFitTable(box) {
  const table = box.querySelector("table");
  table.classList.remove("mm-cards");
  if (box.scrollWidth <= box.clientWidth + 1) return;
  const names = [...table.tHead.rows[0].cells].map((cell) =>
    cell.querySelector(".visually-hidden") ? "" : cell.textContent,
  );
  for (const row of table.tBodies[0].rows) {
    [...row.cells].forEach((cell, place) => (cell.dataset.column = names[place]));
  }
  table.classList.add("mm-cards");
}

function macromodelsFitEquation(box) {
  box.style.fontSize = "";
  const parts = [box, ...box.querySelectorAll("mjx-container")];
  const excess = () => Math.max(...parts.map((part) => part.scrollWidth / (part.clientWidth || Infinity)));
  for (let size = parseFloat(getComputedStyle(box).fontSize); excess() > 1 && size > 7; ) {
    size = Math.min(size - 0.25, size / excess());
    box.style.fontSize = `${size}px`;
  }
}

// The theme's label would hide the button's own words from a screen reader.
document.querySelector(".search-button-field")?.removeAttribute("aria-label");

addEventListener("hashchange", macromodelsReveal);
addEventListener("beforeprint", () => {
  document.querySelectorAll(".mm-fold").forEach((fold) => (fold.open = true));
});
addEventListener("load", async () => {
  macromodelsReveal();
  await window.MathJax?.startup?.promise;
  await document.fonts.ready;
  const fit = (within) => {
    within.querySelectorAll(".mm-scroll, .pst-scrollable-table-container").forEach(macromodelsFitTable);
    within.querySelectorAll("div.math").forEach(macromodelsFitEquation);
  };
  let width = innerWidth;
  addEventListener("resize", () => width !== (width = innerWidth) && fit(document));
  document.addEventListener("toggle", ({ target }) => target.open && fit(target), true);
  fit(document);
  macromodelsReveal();
  document.documentElement.dataset.fitted = "";
});
