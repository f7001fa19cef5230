import { layout, optionFor, shapes } from "./chart-option.js";

const PAPER = { width: 640, font: "Helvetica, Arial, sans-serif", pixelRatio: 4 };
let echarts;

// Fetched at once, so that it is ready when the first result is.
const loaded = import("../_static/echarts/6.0.0/dist/echarts.esm.min.js").then((module) => {
  echarts = module;
  Object.entries(shapes).forEach(([name, render]) => echarts.registerCustomSeries(name, render));
});

// New charts are drawn one in each frame, so that the first shows before the last is ready.
/** @type {Promise<unknown>} */
let turn = loaded;

/** Draws the plot that smpclab.ui.chart.Chart gives it, in the page's theme and at its own size. */
customElements.define("lab-chart", class extends HTMLElement {
  #plot;
  #chart;
  #drawing = Object.assign(document.createElement("div"), { className: "drawing" });
  #sizes = new ResizeObserver(() => this.#resize());
  #redraw = () => this.#draw();

  /** @param {string} json */
  set plot(json) {
    this.#plot = json;
    this.#draw();
  }

  async connectedCallback() {
    turn = turn.then(() => new Promise(requestAnimationFrame));
    await turn;
    if (!this.isConnected || this.#chart) return;
    this.append(this.#drawing);
    this.#sizes.observe(this);
    addEventListener("theme-change", this.#redraw);
  }

  disconnectedCallback() {
    removeEventListener("theme-change", this.#redraw);
    this.#sizes.disconnect();
    this.#chart?.dispose();
    this.#chart = undefined;
  }

  /**
   * Saves the chart on white, with its title and without what is hidden, at a size that suits a paper.
   * @param {string} stem the file's name without its extension
   * @param {"svg" | "png"} format
   */
  async save(stem, format) {
    await loaded;
    const plot = JSON.parse(this.#plot);
    const isShown = ({ name }) => !plot.legend.some((entry) => entry.hidden && entry.name === name);
    const json = JSON.stringify({ ...plot, legend: plot.legend.filter(isShown), series: plot.series.filter(isShown) });
    const look = lookOf(json, "light", PAPER.width, PAPER.font, this.getAttribute("aria-label"));
    const height = (parseInt(this.style.getPropertyValue("--chart-height")) || 340) + look.titleHeight + look.legendHeight;
    const size = { width: PAPER.width, height };
    const chart = format === "svg"
      ? echarts.init(null, null, { ...size, renderer: "svg", ssr: true })
      : echarts.init(document.createElement("canvas"), null, { ...size, devicePixelRatio: PAPER.pixelRatio });
    chart.setOption({ ...optionFor(json, look), backgroundColor: "#fff", tooltip: { show: false } });
    const file = format === "svg"
      ? new Blob([chart.renderToSVGString()], { type: "image/svg+xml" })
      : await new Promise((resolve) => chart.getDom().toBlob(resolve));
    chart.dispose();
    const href = URL.createObjectURL(file);
    Object.assign(document.createElement("a"), { href, download: `${stem}.${format}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  #resize() {
    // In the next frame, since the legend's height may resize this element again.
    requestAnimationFrame(() => {
      if (!this.isConnected || !this.clientWidth) return;
      if (this.#chart?.getWidth() === this.clientWidth && this.#chart.getHeight() === this.clientHeight) return;
      this.#chart ??= this.#create();
      this.#draw();
    });
  }

  #create() {
    const chart = echarts.init(this.#drawing, null, { renderer: "svg" });
    chart.getZr().on("click", ({ offsetX, offsetY, event }) => {
      if (event.detail > 1) return;
      // A dot on the edge of the axes is half outside them.
      const near = [-6, 6].flatMap((dx) => [-6, 6].map((dy) => [offsetX + dx, offsetY + dy]));
      if (!near.some((pixel) => chart.containPixel("grid", pixel))) return;
      const [x, y] = chart.convertFromPixel("grid", [offsetX, offsetY]);
      this.dispatchEvent(new CustomEvent("plot-click", { detail: { x, y } }));
    });
    chart.on("legendselectchanged", ({ name }) => {
      // The server sends the plot without that controller, on new axes. Any other entry stays as it is.
      this.#draw();
      this.dispatchEvent(new CustomEvent("legend-click", { detail: { name } }));
    });
    return chart;
  }

  #draw() {
    if (!this.#chart || !this.#plot) return;
    const look = lookOf(this.#plot, "", this.clientWidth, getComputedStyle(this).fontFamily, "");
    this.style.setProperty("--legend-height", `${look.titleHeight + look.legendHeight}px`);
    if (this.#chart.getWidth() !== this.clientWidth || this.#chart.getHeight() !== this.clientHeight) {
      this.#chart.clear();
      this.#chart.resize({ width: this.clientWidth, height: this.clientHeight });
    }
    const clickable = this.hasAttribute("legend-clicks");
    this.#chart.setOption(optionFor(this.#plot, look, clickable, this.hasAttribute("aligned")), { notMerge: true });
  }
});

/**
 * @param {string} json the plot
 * @param {string} scheme "light", or "" for the page's own
 * @param {number} width
 * @param {string} font
 * @param {string} title
 * @returns {import("./chart-option.js").Look}
 */
function lookOf(json, scheme, width, font, title) {
  const colours = new Map();
  const colour = (token) => {
    if (!colours.has(token)) colours.set(token, resolve(token, scheme));
    return colours.get(token);
  };
  const measure = (text) => echarts.format.getTextRect(text, `12px ${font}`).width;
  return { colour, width, font, ...layout(json, title, width, measure) };
}

/**
 * The colour that a token of the stylesheet has under a colour scheme, or under the page's own.
 * @param {string} token
 * @param {string} scheme
 */
function resolve(token, scheme) {
  const probe = document.body.appendChild(document.createElement("span"));
  Object.assign(probe.style, { display: "none", colorScheme: scheme, color: `var(${token})` });
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}
