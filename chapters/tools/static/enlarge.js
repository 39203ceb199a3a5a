// A tap on a figure shows it so large that its labels can be read, even if it must then scroll.
"use strict";

(() => {
  const dialog = Object.assign(document.createElement("dialog"), { id: "mm-enlarged", className: "mm-dialog" });
  dialog.setAttribute("aria-label", "Enlarged figure");
  dialog.innerHTML = '<header><span></span><button>Close</button></header><div tabindex="0"></div>';
  dialog.addEventListener("click", () => dialog.close());
  document.body.append(dialog);
  const frame = dialog.querySelector("div");

  function enlarge(picture) {
    frame.replaceChildren(Object.assign(new Image(), { src: picture.src, alt: picture.alt }));
    dialog.showModal();
    frame.scrollTo(0, 0);
    const scrolls = frame.scrollWidth > frame.clientWidth;
    dialog.querySelector("span").textContent = scrolls ? "Swipe to see the rest" : "";
  }

  for (const picture of document.querySelectorAll("article img:not(.mm-thumbnail, mm-explorer img)")) {
    const button = Object.assign(document.createElement("button"), { className: "mm-enlarge" });
    button.textContent = "Enlarge";
    picture.closest("figure")?.querySelector(".caption-text")?.append(button);
    for (const control of [picture, button]) {
      control.addEventListener("click", (event) => {
        event.preventDefault();
        enlarge(picture);
      });
    }
  }
})();
