// Shows the citation of a claim or a conclusion, in a chapter or on the scorecard.
"use strict";

const macromodelsCitations = {}; // each paper's script adds its own, when one is first asked for

(() => {
  const folder = new URL("../_data/", document.currentScript.src);
  const dialog = Object.assign(document.createElement("dialog"), { id: "mm-cite", className: "mm-dialog" });
  const part = (title, action, tag) =>
    `<section><header>${title}<button>${action}</button></header><${tag}></${tag}></section>`;
  dialog.setAttribute("aria-label", "Cite this result");
  dialog.innerHTML =
    "<header><span></span><button>Close</button></header>" +
    part("In a sentence", "Copy sentence", "p") +
    part("This result", "Copy BibTeX", "pre") +
    part("The paper, which you need only once", "Copy its entry", "pre") +
    '<p role="status"></p>';
  document.body.append(dialog);
  const sections = [...dialog.querySelectorAll("section")];
  const status = dialog.querySelector("[role=status]");

  // A script, because a page on file:// cannot fetch. One that fails is tried at the next click.
  function load(key) {
    return macromodelsCitations[key] ?? new Promise((done) => {
      const script = document.head.appendChild(document.createElement("script"));
      script.onload = script.onerror = () => done(macromodelsCitations[key]);
      script.src = new URL(`${key}-citations.js`, folder);
    });
  }

  async function show(id) {
    const loaded = await load(id.split(".")[0]);
    const texts = loaded?.results[id]?.concat(loaded.paper);
    dialog.querySelector("span").textContent = `Cite ${id}`;
    sections.forEach((section, place) => {
      section.hidden = !texts;
      section.lastChild.textContent = texts?.[place];
    });
    status.textContent = texts ? "" : `Its citation did not load. Try again, or run: macromodels cite ${id}`;
    dialog.showModal();
  }

  dialog.querySelector("button").addEventListener("click", () => dialog.close());
  for (const section of sections) {
    const button = section.querySelector("button"), label = button.textContent;
    button.addEventListener("click", async () => {
      // The selection shows what was copied, and serves where the clipboard is not allowed.
      getSelection().selectAllChildren(section.lastChild);
      try {
        await navigator.clipboard.writeText(section.lastChild.textContent);
        button.textContent = "Copied";
      } catch {
        button.textContent = "Selected: copy it";
      }
      setTimeout(() => (button.textContent = label), 2000);
    });
  }

  // The scorecard's links lead to the chapters, so there a result has a button.
  for (const button of document.querySelectorAll(":is(#mm-scorecard, #mm-conclusions) tbody button")) {
    button.addEventListener("click", () => show(button.closest("[id]").id));
  }

  for (const output of document.querySelectorAll(".cell_output .mm-output")) {
    const cells = output.querySelectorAll("th[id], td[id]");
    for (const cell of cells) {
      // A result is one cell of a grid, or a whole row of a list.
      const area = cell.matches("th") ? cell.parentElement : cell;
      area.classList.add("mm-citable");
      area.addEventListener("click", (event) => {
        const selecting = !event.target.closest("a") && area.contains(getSelection().anchorNode) && !getSelection().isCollapsed;
        if (selecting || event.ctrlKey || event.metaKey || event.shiftKey) return;
        event.preventDefault();
        history.replaceState(null, "", `#${cell.id}`);
        show(cell.id);
      });
    }
    if (cells.length) output.querySelector(".mm-remark")?.append(" Click or tap a result to cite it.");
  }
})();
