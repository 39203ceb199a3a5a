// <mm-explorer>: sliders over a precomputed grid, and the line chart that they redraw.
// The grid is JSON in the attribute data-grid. Without it, the element shows the still inside it.
(() => {
  "use strict";
  if (customElements.get("mm-explorer")) return; // each output of a notebook brings this script

  const STYLE = `
    :host { display: block; max-width: 760px; text-align: left; }
    label { align-items: center; display: grid; gap: 0.8em; margin: 0.3em 0;
      grid-template-columns: minmax(0, 3fr) minmax(0, 5fr) minmax(0, 3fr); }
    input { min-height: 24px; min-width: 0; }
    output { font-variant-numeric: tabular-nums; font-weight: 600; }
    p { font-size: 0.9em; margin: 0.5em 0 0; min-height: 3em; }
    ul { display: flex; flex-wrap: wrap; font-size: 13px; gap: 0 1.2em; list-style: none;
      margin: 0; padding: 0; }
    i { display: inline-block; height: 3px; margin-right: 0.4em; vertical-align: middle; width: 20px; }
    i.dots { border-radius: 50%; height: 7px; width: 7px; }
    .chart { display: block; fill: currentColor; font-size: 13px; height: 340px; width: 100%; }
    line { opacity: 0.18; stroke: currentColor; }
    path { fill: none; stroke-linecap: round; stroke-linejoin: round; }`;
  const HEIGHT = 340, TOP = 10, BOTTOM = 44, RIGHT = 18, LETTER = 7.5; // pixels
  const FAR = 1e5; // an exploding line is cut off here, as browsers drop one that goes much further

  const add = (parent, tag) => parent.appendChild(document.createElement(tag));

  function shape(parent, tag, attributes, text = "") {
    const node = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    node.textContent = text;
    return node;
  }

  // Sets text in which a Greek letter may carry a subscript, as in β_Iu.
  function write(node, text) {
    node.replaceChildren();
    text.split(/(?<=[α-ω])_([A-Za-z]+)/).forEach((piece, place) => {
      add(node, place % 2 ? "sub" : "span").textContent = piece;
    });
  }

  function extent(columns, margin) {
    const values = columns.flat().filter((value) => value !== null);
    if (!values.length) return [0, 1];
    const low = values.reduce((a, b) => Math.min(a, b));
    const high = values.reduce((a, b) => Math.max(a, b));
    const room = high > low ? margin * (high - low) : Math.abs(low) / 10 || 1;
    return [low - room, high + room];
  }

  // At most about `count` round values within a range, each with its label.
  function ticks(range, count) {
    const low = Math.min(...range), high = Math.max(...range);
    const power = 10 ** Math.floor(Math.log10((high - low) / count));
    const step = power * [1, 2, 5, 10].find((factor) => factor * power * count >= high - low);
    const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
    const extreme = step >= 1e6 || decimals > 5;
    const found = [];
    for (let n = Math.ceil(low / step - 1e-9); n <= high / step + 1e-9; n++) {
      const value = n * step;
      const label = extreme ? Number(value.toPrecision(7)).toExponential() : value.toFixed(decimals);
      found.push([value, extreme && !n ? "0" : label.replaceAll("-", "−")]);
    }
    return found;
  }

  function scale([low, high], from, to) {
    return (value) => Math.max(-FAR, Math.min(FAR, from + ((value - low) / (high - low)) * (to - from)));
  }

  // A line breaks at a missing value. A dot is a line of no length with round ends.
  function outline({ xs, ys, dots }, x, y) {
    const missing = (n) => n < 0 || xs[n] === null || ys[n] === null;
    return xs.map((_, n) => {
      if (missing(n)) return "";
      const point = `${x(xs[n]).toFixed(1)} ${y(ys[n]).toFixed(1)}`;
      return dots || missing(n - 1) ? `M${point}h0` : `L${point}`;
    }).join("");
  }

  function plot(chart, lines, grid) {
    const width = chart.getBoundingClientRect().width, floor = HEIGHT - BOTTOM;
    if (!width) return; // folded away
    const xRange = extent(lines.map((line) => line.xs), lines.some((line) => line.dots) ? 0.03 : 0);
    const yRange = grid.yRange ?? extent(lines.map((line) => line.ys), 0.05);
    const yTicks = ticks(yRange, 8);
    const left = 28 + LETTER * Math.max(...yTicks.map(([, label]) => label.length));
    const right = width - RIGHT;
    const x = scale(xRange, left, right), y = scale(yRange, floor, TOP);
    const middle = { "text-anchor": "middle" };

    chart.replaceChildren();
    for (const [value, label] of ticks(xRange, Math.max(6, (right - left) / 60))) {
      shape(chart, "line", { x1: x(value), x2: x(value), y1: TOP, y2: floor });
      shape(chart, "text", { x: x(value), y: floor + 17, ...middle }, label);
    }
    for (const [value, label] of yTicks) {
      shape(chart, "line", { x1: left, x2: right, y1: y(value), y2: y(value) });
      shape(chart, "text", { x: left - 6, y: y(value) + 4, "text-anchor": "end" }, label);
    }
    shape(chart, "text", { x: (left + right) / 2, y: HEIGHT - 6, ...middle }, grid.xLabel);
    const turned = `translate(13 ${(TOP + floor) / 2}) rotate(-90)`;
    shape(chart, "text", { transform: turned, ...middle }, grid.yLabel);

    // An svg inside another clips what leaves it.
    const box = { x: left, y: TOP, width: Math.max(right - left, 1), height: floor - TOP };
    const area = shape(chart, "svg", { ...box, viewBox: Object.values(box).join(" ") });
    for (const line of lines) {
      const pen = { stroke: line.colour, "stroke-width": line.dots ? 6 : 2 };
      shape(area, "path", { d: outline(line, x, y), ...pen });
    }
  }

  function explore(root, grid) {
    root.replaceChildren();
    add(root, "style").textContent = STYLE;
    const sliders = grid.sliders.map(({ label, values, start }) => {
      const row = add(root, "label");
      write(add(row, "span"), label);
      const input = Object.assign(add(row, "input"), { type: "range", max: values.length - 1 });
      input.value = start;
      input.addEventListener("input", draw);
      return { input, shown: add(row, "output"), values };
    });
    const remark = add(root, "p"), legend = add(root, "ul"), holder = add(root, "div");
    remark.setAttribute("aria-live", "polite");
    const title = `Chart of ${grid.yLabel} against ${grid.xLabel}`;
    const chart = shape(holder, "svg", { class: "chart", role: "img", "aria-label": title });
    let lines;

    function draw() {
      let position = 0;
      for (const { input, shown, values } of sliders) {
        shown.textContent = values[input.valueAsNumber];
        input.setAttribute("aria-valuetext", shown.textContent);
        position = position * values.length + input.valueAsNumber;
      }
      write(remark, grid.frames[position].remark);
      lines = grid.frames[position].lines.map(([name, x, y]) => ({
        name,
        xs: grid.columns[x],
        ys: grid.columns[y],
        dots: grid.dots.includes(name),
        colour: grid.observed.includes(name) ? "currentColor" : grid.colours[name],
      }));
      legend.replaceChildren();
      for (const { name, dots, colour } of lines) {
        const item = add(legend, "li");
        Object.assign(add(item, "i"), { className: dots ? "dots" : "" }).style.background = colour;
        write(add(item, "span"), String(name));
      }
      plot(chart, lines, grid);
    }

    draw();
    new ResizeObserver(() => plot(chart, lines, grid)).observe(holder);
  }

  customElements.define("mm-explorer", class extends HTMLElement {
    static observedAttributes = ["data-grid"];

    attributeChangedCallback(name, old, grid) {
      this.dataset.lmSuppressShortcuts = ""; // or JupyterLab would take the arrow keys
      explore(this.shadowRoot ?? this.attachShadow({ mode: "open" }), JSON.parse(grid));
    }
  });
})();
