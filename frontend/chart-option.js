// The look that all plots share. Text reaches ECharts only through functions and text nodes: as a string, it would be
// read as a template or as HTML.
// Left to itself, ECharts takes the height of a line from a Chinese character, which not every machine has.
const TEXT = { fontSize: 12, lineHeight: 14 };
const LEGEND = { icon: 30, gap: 12, longestName: 36 };
const shortened = (name) => (name.length > LEGEND.longestName ? `${name.slice(0, LEGEND.longestName - 1)}…` : name);

/**
 * @typedef {ReturnType<typeof layout> & { colour: (token: string) => string, width: number, font: string }} Look
 */

/** The marks that ECharts has no series for. */
export const shapes = {
  polygon: ({ itemPayload }, api) => ({
    type: "polygon",
    shape: { points: itemPayload.corners.map((corner) => api.coord(corner)) },
    style: { fill: api.visual("color"), opacity: itemPayload.opacity },
    emphasisDisabled: true,
  }),
  box: (_, api) => {
    // On whole pixels, neighbours meet without a seam.
    const [[x0, y0], [x1, y1]] = [0, 2].map((i) => api.coord([api.value(i), api.value(i + 1)]).map(Math.round));
    return {
      type: "rect",
      shape: { x: Math.min(x0, x1), y: Math.min(y0, y1), width: Math.abs(x1 - x0), height: Math.abs(y1 - y0) },
      style: { fill: api.visual("color"), opacity: api.value(4) },
      emphasisDisabled: true,
    };
  },
};

/**
 * What stands above the axes, in pixels.
 * @param {string} json the plot
 * @param {string} title empty on the page, whose card has it
 * @param {number} width
 * @param {(text: string) => number} measure
 */
export function layout(json, title, width, measure) {
  const { legend, notes } = JSON.parse(json);
  const entries = legend.map(({ name }) => LEGEND.icon + 8 + measure(shortened(name)));
  const titleLines = [title, ...notes]
    .flatMap((text) => rows(text.split(" ").filter(Boolean), measure, width - 8, measure(" ")))
    .map((line) => line.join(" "));
  return {
    titleLines,
    titleHeight: titleLines.length && titleLines.length * TEXT.lineHeight + 10,
    legendHeight: rows(entries, (entry) => entry, width - 8, LEGEND.gap).length * (TEXT.lineHeight + LEGEND.gap),
  };
}

/**
 * Fills rows from the left.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => number} size
 * @param {number} width
 * @param {number} gap
 */
function rows(items, size, width, gap) {
  /** @type {T[][]} */
  const filled = [];
  let used = Infinity;
  for (const item of items) {
    if (used + size(item) > width) {
      filled.push([]);
      used = 0;
    }
    filled.at(-1).push(item);
    used += size(item) + gap;
  }
  return filled;
}

/**
 * @param {string} json the plot, as smpclab.ui.chart.EChartsOption writes it
 * @param {Look} look
 * @param {boolean} clickable whether the legend takes clicks
 * @param {boolean} aligned whether the plot starts at a fixed place, so that it lines up with the one above it
 */
export function optionFor(json, look, clickable = false, aligned = false) {
  const { colour, font } = look;
  const plot = JSON.parse(json, (key, value) => (key === "color" ? colour(value) : value));
  const tips = plot.series.map(({ data }) => data.map((item) => item.tip));
  for (const { label } of plot.series.filter((mark) => mark.label)) {
    Object.assign(label, { show: true, opacity: 1, ...TEXT, fontFamily: font, formatter: () => label.text });
    Object.assign(label, { textBorderColor: colour("--surface"), textBorderWidth: label.position === "inside" ? 0 : 3 });
  }
  const bounds = { left: 2, right: 6, top: look.titleHeight + look.legendHeight + 6, bottom: 2 };
  return {
    animation: false,
    textStyle: { fontFamily: font },
    graphic: look.titleLines.map((text, line) => ({
      type: "text",
      x: 4,
      y: 4 + line * TEXT.lineHeight,
      style: { text, fill: colour("--ink"), fontFamily: font, ...TEXT },
    })),
    // The axes shrink until their labels are within the bounds.
    grid: { ...bounds, left: aligned ? 72 : bounds.left, outerBounds: bounds, outerBoundsContain: "all" },
    xAxis: axis(plot.xAxis, look, look.width - 80, 26),
    yAxis: axis(plot.yAxis, look, 220, 12),
    series: plot.series,
    legend: {
      show: look.legendHeight > 0,
      data: plot.legend,
      selected: Object.fromEntries(plot.legend.map(({ name, hidden }) => [name, !hidden])),
      selectedMode: clickable,
      left: 0,
      top: look.titleHeight,
      padding: 2,
      itemWidth: LEGEND.icon,
      itemHeight: 10,
      itemGap: LEGEND.gap,
      inactiveColor: colour("--line-strong"),
      inactiveBorderWidth: 0,
      itemStyle: { borderWidth: 0 },
      lineStyle: { inactiveColor: colour("--line-strong") },
      textStyle: { color: colour("--ink"), ...TEXT },
      formatter: shortened,
    },
    tooltip: {
      trigger: plot.readout ? "axis" : "item",
      confine: true,
      transitionDuration: 0,
      backgroundColor: colour("--surface"),
      borderColor: colour("--line-strong"),
      textStyle: { color: colour("--ink"), fontSize: 12 },
      axisPointer: { lineStyle: { color: colour("--muted") } },
      formatter: (at) => tip(plot.readout ? readout(plot.xAxis.name, [at].flat()) : tips[at.seriesIndex][at.dataIndex]),
    },
  };
}

/**
 * @param {{ name: string, ticks: { value: number, label: string }[], grid: boolean }} axis
 * @param {Look} look
 * @param {number} longestName
 * @param {number} nameGap
 */
function axis({ ticks, grid, ...given }, { colour }, longestName, nameGap) {
  const customValues = ticks.map(({ value }) => value);
  const nearest = (at) => ticks.reduce((a, b) => (Math.abs(b.value - at) < Math.abs(a.value - at) ? b : a));
  return {
    ...given,
    nameLocation: "middle",
    nameGap,
    // ECharts keeps all of this width free, even for a short name.
    nameTruncate: given.name.length * 7 > longestName ? { maxWidth: longestName } : {},
    nameTextStyle: { color: colour("--muted"), ...TEXT, textMargin: 2 },
    axisLine: { show: false },
    axisTick: { show: false, customValues },
    splitLine: { show: grid, lineStyle: { color: colour("--line") } },
    axisLabel: {
      color: colour("--muted"),
      ...TEXT,
      hideOverlap: true,
      customValues,
      formatter: (value) => nearest(value).label,
    },
  };
}

function readout(xName, points) {
  const rows = new Map(points.map(({ seriesName, value }) => [seriesName, `${seriesName}: ${number(value[1], 4)}`]));
  return [`${xName} ${number(points[0].value[0], 6)}`, ...rows.values()].join("\n");
}

function tip(text) {
  return text ? Object.assign(document.createElement("div"), { className: "chart-tip", textContent: text }) : "";
}

/**
 * @param {number | null} value
 * @param {number} digits
 */
function number(value, digits) {
  if (value === null) return "none";
  const notation = value !== 0 && (Math.abs(value) >= 1e7 || Math.abs(value) < 1e-4) ? "scientific" : "standard";
  const text = (value + 0).toLocaleString("en-GB", { maximumSignificantDigits: digits, notation });
  return text.replace("E", "e").replaceAll("-", "−");
}
