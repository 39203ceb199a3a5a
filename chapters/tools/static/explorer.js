// Replaces an explorer's still picture with sliders over its precomputed grid.
"use strict";

function macromodelsExplorer(name, grid) {
  const figure = document.getElementById(name);
  const box = figure.querySelector(".mm-explorer");
  const add = (parent, tag) => parent.appendChild(document.createElement(tag));
  // Sets text in which a Greek letter may carry a subscript, as in β_Iu.
  const write = (node, text) => {
    node.replaceChildren();
    text.split(/(?<=[α-ω])_([A-Za-z]+)/).forEach((piece, place) => {
      add(node, place % 2 ? "sub" : "span").textContent = piece;
    });
  };

  const sliders = grid.sliders.map((slider) => {
    const row = add(box, "label");
    write(add(row, "span"), slider.label);
    const input = Object.assign(add(row, "input"), { type: "range", min: 0 });
    input.max = slider.values.length - 1;
    input.value = slider.start;
    input.addEventListener("input", draw);
    return { input, shown: add(row, "output"), values: slider.values };
  });
  const remark = add(box, "p");
  remark.setAttribute("aria-live", "polite");
  const chart = add(box, "div");

  function draw() {
    let position = 0;
    for (const { input, shown, values } of sliders) {
      shown.textContent = values[input.valueAsNumber];
      input.setAttribute("aria-valuetext", shown.textContent);
      position = position * values.length + input.valueAsNumber;
    }
    const frame = grid.frames[position];
    write(remark, frame.remark);
    const style = getComputedStyle(box);
    const rule = style.getPropertyValue("--mm-rule");
    const axis = (text) => ({
      title: { text },
      automargin: true,
      fixedrange: true,
      gridcolor: rule,
      zerolinecolor: rule,
    });
    const traces = frame.lines.map(([label, x, y]) => {
      const color = grid.observed.includes(label) ? style.color : grid.colours[label];
      const mode = grid.dots.includes(label) ? "markers" : "lines";
      return { name: label, x: grid.columns[x], y: grid.columns[y], mode, line: { color }, marker: { color } };
    });
    const layout = {
      height: 380,
      margin: { l: 10, r: 10, t: 10, b: 10 },
      font: { color: style.color, family: style.fontFamily },
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
      showlegend: true,
      legend: { orientation: "h", y: 1.02, yanchor: "bottom" },
      xaxis: axis(grid.xLabel),
      yaxis: { ...axis(grid.yLabel), ...(grid.yRange ? { range: [...grid.yRange] } : {}) },
    };
    Plotly.react(chart, traces, layout, { displayModeBar: false, responsive: true });
  }

  figure.classList.add("mm-live");
  new MutationObserver(draw).observe(document.documentElement, { attributeFilter: ["data-theme"] });
  draw();
}
