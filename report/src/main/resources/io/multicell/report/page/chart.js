// @ts-check
// Lays out a chart for a given width, so that its legend, labels and plot never overlap.
/* exported chartDrawing, legendOf */

/**
 * @typedef {{from: number, to: number, label: string, lag?: number}} Band
 *
 * @typedef {object} Chart
 * @property {string} title
 * @property {string} [caption]
 * @property {Axis} x
 * @property {Axis} y
 * @property {Series[]} series
 * @property {Band[]} [bands]
 * @property {boolean} [square]
 */

const GUIDE_ICON = "path://M0 0H5V1H0ZM8 0H13V1H8ZM16 0H21V1H16Z";

/**
 * @param {Chart} chart
 * @returns {Drawing}
 */
function chartDrawing(chart) {
  const flat = chart.y.scale === "category";
  const measure = flat ? "x" : "y";
  const zeros = /** @type {const} */ (["x", "y"]).some(
    (side) =>
      chart[side].scale === "log" &&
      [...chart[side].cover, ...valuesOf(chart, side, side === measure)].some((value) => value <= 0),
  );
  const strip = zeros ? "The grey strip holds exact zeros, which are off the log scale." : "";
  return {
    title: chart.title,
    caption: `${chart.caption ?? ""} ${strip}`.trim(),
    layout: (width, unlisted) => layOutChart(chart, width, unlisted),
    rows: () => chartRows(chart),
  };
}

/**
 * All that one axis must reach.
 * @param {Chart} chart
 * @param {"x" | "y"} side
 * @param {boolean} measured whether bars and intervals run along it
 */
function valuesOf(chart, side, measured) {
  /** @type {Map<number, number>} */
  const stacks = new Map();
  return chart.series.flatMap(({ mark, points }) =>
    points.flatMap((point) => {
      if (!measured || !isKnown(point)) {
        return point[side] ?? [];
      }
      const values = [point[side], point.low ?? point[side], point.high ?? point[side]];
      if (mark === "stacked") {
        const category = side === "x" ? point.y : point.x;
        values[0] += stacks.get(category) ?? 0;
        stacks.set(category, values[0]);
      }
      return mark === "bars" || mark === "stacked" ? [0, ...values] : values;
    }),
  );
}

/**
 * @param {{name: string, icon?: string}[]} entries
 * @param {number} width
 * @param {number} iconWidth
 */
function legendOf(entries, width, iconWidth) {
  const [gap, after, rowHeight] = [8, 8, 20];
  const formatter = (/** @type {string} */ name) => shorten(name, width - iconWidth - 24);
  /** @type {(object | string)[]} */
  const data = [];
  let rows = Math.min(1, entries.length);
  let used = 0;
  for (const entry of new Map(entries.map((one) => [one.name, one])).values()) {
    const needs = iconWidth + 7 + textWidth(formatter(entry.name)) + after + gap;
    if (used > 0 && used + needs > width) {
      // ECharts starts a new row at an empty name.
      data.push("");
      rows++;
      used = 0;
    }
    data.push(entry);
    used += needs;
  }
  const sizes = { padding: [0, 0, 0, 2], itemWidth: iconWidth, itemHeight: Math.min(12, iconWidth), itemGap: gap };
  const option = { ...sizes, data, formatter, left: 0, top: 6, textStyle: { ...TEXT, padding: [0, after, 0, 0] } };
  return { option, height: 8 + rows * rowHeight };
}

/**
 * None if the title already names the only series.
 * @param {Chart} chart
 * @param {number} width
 * @param {string[]} unlisted
 */
function chartLegend({ series, title }, width, unlisted) {
  const entries = series
    .filter(({ name }) => name && !unlisted.includes(name) && (series.length > 1 || !title.includes(name)))
    .map(({ name, mark }) => (mark === "guide" ? { name, icon: GUIDE_ICON } : { name }));
  return legendOf(entries, width, series.some(({ mark }) => mark === "line") ? 36 : 12);
}

/**
 * @param {Chart} chart
 * @param {number} width
 * @param {string[]} unlisted
 * @returns {Layout}
 */
function layOutChart(chart, width, unlisted) {
  const flat = chart.y.scale === "category";
  const legend = chartLegend(chart, width, unlisted);
  const top = legend.height + (chart.bands?.some(({ label }) => label) ? 22 : 10);
  const abreast = Math.max(
    ...["bars", "points"].map((mark) => chart.series.filter((series) => series.mark === mark).length),
  );
  let high = flat
    ? chart.y.categories.length * Math.max(26, 8 + 10 * abreast)
    : Math.min(280, Math.max(200, 0.52 * width));

  const y = scaleOf(chart.y, valuesOf(chart, "y", !flat), chart.square ? 6 : high / 30);
  const yLabels = Math.min(0.36 * width, widestLabel(y));
  const left = Math.max(chart.square || flat ? 0 : 36, yLabels) + (chart.y.name ? 36 : 14);
  const xValues = valuesOf(chart, "x", flat);
  const xLabel = widestLabel(scaleOf(chart.x, xValues, 8));
  const categories = chart.x.scale === "category" ? chart.x.categories.length : 0;
  let wide = width - left - (categories ? 10 : Math.max(18, xLabel / 2 + 2));
  if (chart.square) {
    wide = high = Math.min(wide, 420);
  }
  const x = scaleOf(chart.x, xValues, chart.square ? 6 : Math.min(12, wide / (xLabel + 16)));
  const turned = categories > 0 && wide / categories < Math.min(70, xLabel + 6);
  const xLabels = turned ? Math.min(110, xLabel) : TEXT.fontSize;

  const band = flat ? high / chart.y.categories.length : categories && wide / categories;
  const plane = { chart, x, y, flat, band, labels: placeLabels({ chart, x, y }, wide, high) };
  const empty = !chart.series.some((series) => series.points.some(isKnown));
  const alongX = chart.series.some((series) => series.mark === "line" && series.points.length > MOST_MARKERS);
  return {
    height: top + high + xLabels + 40,
    trigger: alongX ? "axis" : "item",
    option: {
      legend: legend.option,
      grid: { left, top, width: wide, height: high },
      xAxis: axisOption(chart.x, x, {
        nameGap: xLabels + 18,
        length: width - left,
        labelWidth: turned ? xLabels : band - 6,
        rotate: turned ? 90 : 0,
      }),
      yAxis: {
        ...axisOption(chart.y, y, { nameGap: left - 18, length: high + 40, labelWidth: yLabels }),
        inverse: flat,
        show: !empty,
      },
      series: [...chart.series.flatMap((series) => marksOf(series, plane)), shadingOf(plane)],
      title: {
        show: empty,
        text: "Nothing to show",
        left: left + wide / 2,
        top: top + high / 2 - 12,
        textAlign: "center",
        textStyle: TEXT,
      },
    },
  };
}

/** @param {Scale} scale */
function widestLabel(scale) {
  return Math.ceil(Math.max(0, ...tickLabels(scale).map(textWidth)));
}

/**
 * @param {Chart} chart
 * @returns {Cell[][]}
 */
function chartRows(chart) {
  const points = chart.series.flatMap((series) => series.points);
  const extras = /** @type {const} */ (["low", "high", "note"]).filter((key) => points.some((point) => key in point));
  const cell = (/** @type {Axis} */ axis, /** @type {number | undefined} */ value) =>
    axis.scale === "category" && value !== undefined ? axis.categories[value] : value;
  return [
    ["series", axisTitle(chart.x) || "category", axisTitle(chart.y) || "category", ...extras],
    ...chart.series.flatMap((series) =>
      series.points
        .filter((point) => point.x !== undefined || point.y !== undefined)
        .map((point) => [
          series.name,
          cell(chart.x, point.x),
          cell(chart.y, point.y),
          ...extras.map((key) => point[key]),
        ]),
    ),
  ];
}
