// The look that all plots share. Text reaches ECharts only through functions and text nodes: as a string, it would be
// read as a template or as HTML.
// Left to itself, ECharts takes the height of a line from a Chinese character, which not every machine has.
const TEXT = { fontSize: 12, lineHeight: 14 };
const LEGEND = { icon: 10, gap: 12, longestName: 36 };
const shortened = (name) => (name.length > LEGEND.longestName ? `${name.slice(0, LEGEND.longestName - 1)}…` : name);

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

export function legendHeight(json, width, measure) {
  let rows = 0;
  let used = Infinity;
  for (const { name } of JSON.parse(json).legend) {
    const entry = LEGEND.icon + 5 + measure(shortened(name));
    if (used + entry > width - 4) [rows, used] = [rows + 1, 0];
    used += entry + LEGEND.gap;
  }
  return rows * (TEXT.lineHeight + LEGEND.gap);
}

export function optionFor(json, look) {
  const { colour, font } = look;
  const plot = JSON.parse(json, (key, value) => (key === "color" ? colour(value) : value));
  const tips = plot.series.map(({ data }) => data.map((item) => item.tip));
  for (const { label } of plot.series.filter((mark) => mark.label)) {
    Object.assign(label, { show: true, opacity: 1, ...TEXT, fontFamily: font, formatter: () => label.text });
    Object.assign(label, { textBorderColor: colour("--surface"), textBorderWidth: label.position === "inside" ? 0 : 3 });
  }
  return {
    animation: false,
    textStyle: { fontFamily: font },
    grid: { left: 2, right: 6, top: look.legendHeight + 6, bottom: 2, outerBoundsMode: "same", outerBoundsContain: "all" },
    xAxis: axis(plot.xAxis, look, look.width - 80, 26),
    yAxis: axis(plot.yAxis, look, 200, 12),
    series: plot.series,
    legend: {
      show: look.legendHeight > 0,
      data: plot.legend,
      left: 0,
      top: 0,
      padding: 2,
      itemWidth: LEGEND.icon,
      itemHeight: LEGEND.icon,
      itemGap: LEGEND.gap,
      inactiveColor: colour("--line-strong"),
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

function axis({ ticks, labels, ...given }, { colour }, longestName, nameGap) {
  return {
    ...given,
    nameLocation: "middle",
    nameGap,
    nameTruncate: { maxWidth: longestName },
    nameTextStyle: { color: colour("--muted"), ...TEXT, textMargin: 2 },
    axisLine: { show: false },
    axisTick: { show: false, customValues: ticks },
    splitLine: { show: !labels, lineStyle: { color: colour("--line") } },
    axisLabel: {
      color: colour("--muted"),
      ...TEXT,
      hideOverlap: true,
      customValues: ticks,
      formatter: (value) => labels?.[value] ?? number(value, 12, Math.max(...(ticks ?? [value]).map(Math.abs))),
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

/** The size decides the notation, so that the ticks of an axis can share one. */
function number(value, digits, size = Math.abs(value)) {
  if (value === null) return "none";
  const notation = value !== 0 && (size >= 1e7 || size < 1e-4) ? "scientific" : "standard";
  const text = (value + 0).toLocaleString("en-GB", { maximumSignificantDigits: digits, notation });
  return text.replace("E", "e").replaceAll("-", "−");
}
