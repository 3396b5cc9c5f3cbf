// @ts-check
// A series as ECharts draws it: its lines, markers or bars, and its error bars.
/* exported marksOf, shadingOf */

/**
 * @typedef {{x?: number, y?: number, low?: number, high?: number, note?: string}} Point Without x or y, a gap.
 * @typedef {Point & {x: number, y: number}} Known
 *
 * @typedef {object} Series
 * @property {"line" | "points" | "bars" | "stacked" | "guide" | "cloud" | "crosses"} mark
 * @property {string} name
 * @property {string} [scheme]
 * @property {boolean} [hollow]
 * @property {Point[]} points
 *
 * @typedef {object} Plane
 * @property {Chart} chart
 * @property {Scale} x
 * @property {Scale} y
 * @property {boolean} flat whether y is an axis of categories
 * @property {number} band the pixels that each category has; 0 without categories
 * @property {Map<Point, Side>} labels the points that carry their series' name
 */

const MOST_MARKERS = 12;

/**
 * @param {Point | undefined} point
 * @returns {point is Known}
 */
function isKnown(point) {
  return point?.x !== undefined && point.y !== undefined;
}

/**
 * @param {Series} series
 * @param {Plane} plane
 * @returns {object[]}
 */
function marksOf(series, plane) {
  const { chart, x, y, flat } = plane;
  const others = chart.series.filter((other) => !other.scheme && other.mark !== "guide");
  const look = series.mark === "guide" ? { ...lookOf({}, 3), colour: SOFT } : lookOf(series, others.indexOf(series));
  const known = series.points.filter(isKnown);
  const item = (/** @type {Known} */ point) => ({
    value: [x.place(point.x), y.place(point.y)],
    tip: tipOf(series, point, plane),
    ...(plane.labels.has(point) && { label: labelOf(series.name, plane.labels.get(point)) }),
  });
  const shared = {
    name: series.name,
    symbol: `path://${look.marker}`,
    itemStyle: {
      color: look.hollow ? "#fff" : look.colour,
      borderColor: look.colour,
      borderWidth: look.hollow ? 1.5 : 0,
      opacity: 1,
    },
    emphasis: { disabled: true },
    clip: false,
    // Without it, ECharts warns on pointing at a part of a line that has no marker.
    zlevel: 0,
    // Squares, then discs, lie under the thinner markers, so that equal values both show.
    z: [MARKERS[1], MARKERS[0], look.marker].indexOf(look.marker) + 4,
  };
  const shift = shiftOf(series, plane);
  const dots = { ...shared, type: "scatter", symbolSize: 11, symbolOffset: flat ? [0, shift] : [shift, 0] };
  const intervals = errorBars(series, plane, shift, look.colour);
  switch (series.mark) {
    case "points":
      return [{ ...dots, itemStyle: { ...dots.itemStyle, opacity: 0.9 }, data: known.map(item) }, ...intervals];
    case "cloud":
      return [
        {
          ...dots,
          symbol: "circle",
          symbolSize: 4,
          itemStyle: { color: look.colour, opacity: 0.65 },
          data: known.map(item),
        },
      ];
    case "crosses":
      return [
        {
          ...dots,
          symbol: `path://${CROSS}`,
          symbolSize: chart.square ? 7 : 10,
          z: 8,
          itemStyle: { color: "#000", borderColor: "#fff", borderWidth: 0.6, opacity: 1 },
          data: known.map(item),
        },
      ];
    case "bars":
    case "stacked": {
      const stack = series.mark === "stacked" ? "all" : undefined;
      return [
        { ...shared, type: "bar", z: 2, stack, barGap: 0, barCategoryGap: "30%", data: known.map(item) },
        ...intervals,
      ];
    }
    default: {
      const apart = (/** @type {Known} */ point) => (x.zeroApart && point.x <= 0) || (y.zeroApart && point.y <= 0);
      const joined = series.points.map((point) => (isKnown(point) && !apart(point) ? point : undefined));
      const guide = series.mark === "guide";
      const dense = joined.length > MOST_MARKERS;
      // Staggered, so that lines which coincide each show some markers.
      const every = dense ? Math.ceil(joined.length / 6) : 1;
      const phase = Math.floor((every * chart.series.indexOf(series)) / chart.series.length);
      const marked = (/** @type {number} */ i) => (!guide && i % every === phase) || (!joined[i - 1] && !joined[i + 1]);
      const line = {
        ...shared,
        type: "line",
        symbol: guide ? "none" : shared.symbol,
        symbolSize: dense ? 9 : 10,
        showAllSymbol: true,
        lineStyle: { color: look.colour, width: guide ? 1 : 1.8, type: look.dash },
        data: joined.map((point, i) =>
          point ? { ...item(point), ...(marked(i) ? {} : { symbol: "none" }) } : [NaN, NaN],
        ),
      };
      return [
        line,
        { ...dots, symbolSize: joined.length > 50 ? 4 : 8, data: known.filter(apart).map(item) },
        ...intervals,
      ];
    }
  }
}

/**
 * @param {string} name
 * @param {Side | undefined} position
 */
function labelOf(name, position) {
  return { ...TEXT, show: true, position, distance: LABEL_OFFSET - 5, opacity: 1, formatter: () => name };
}

/**
 * How far a series stands from the middle of its category, in pixels.
 * @param {Series} series
 * @param {Plane} plane
 */
function shiftOf(series, { chart, band }) {
  const peers = chart.series.filter((other) => other.mark === series.mark);
  const pitch = (0.7 * band) / peers.length;
  const rank = peers.indexOf(series) - (peers.length - 1) / 2;
  if (series.mark === "bars") {
    return rank * pitch;
  }
  return series.mark === "points" ? rank * Math.min(10, pitch) : 0;
}

/**
 * @param {Series} series
 * @param {Plane} plane
 * @param {number} shift
 * @param {string} colour
 */
function errorBars(series, { x, y, flat }, shift, colour) {
  const ends = series.points
    .filter(isKnown)
    .flatMap(({ low, high, ...at }) =>
      low === undefined || high === undefined
        ? []
        : [[low, high].map((end) => [x.place(flat ? end : at.x), y.place(flat ? at.y : end)])],
    );
  const style = { stroke: series.mark === "bars" ? INK : colour, fill: "none", lineWidth: 1.2 };
  /** @type {(params: {dataIndex: number}, api: {coord: (place: number[]) => number[]}) => object} */
  const renderItem = ({ dataIndex }, api) => {
    const across = (/** @type {number[]} */ end) => {
      const [px, py] = api.coord(end);
      return [-3, 3, 0].map((by) => (flat ? [px, py + shift + by] : [px + shift + by, py]));
    };
    const [low, high] = ends[dataIndex];
    return { type: "polyline", shape: { points: [...across(low), ...across(high).reverse()] }, style };
  };
  return ends.length
    ? [{ type: "custom", name: series.name, renderItem, data: ends.map(([low]) => low), silent: true, z: 3 }]
    : [];
}

/**
 * @param {Series} series
 * @param {Known} point
 * @param {Plane} plane
 */
function tipOf(series, point, { chart, flat }) {
  const state = (/** @type {Axis} */ axis, /** @type {number} */ value) =>
    axis.scale === "category" ? axis.categories[value] : `${formatNumber(value)} ${axis.unit}`.trim();
  const [at, value] = flat
    ? [state(chart.y, point.y), state(chart.x, point.x)]
    : [state(chart.x, point.x), state(chart.y, point.y)];
  const interval =
    point.low === undefined || point.high === undefined
      ? ""
      : ` (${formatNumber(point.low)} to ${formatNumber(point.high)})`;
  return `${series.name} at ${at}: ${value}${interval}${point.note ? `; ${point.note}` : ""}`;
}

/**
 * The chart's bands, each again as an outline where it lags, and the strips in which zeros stand.
 * @param {Plane} plane
 */
function shadingOf({ chart, x, y }) {
  const strip = { itemStyle: { color: "#56607022" } };
  const band = { itemStyle: { color: "#ee773326" } };
  const outline = { itemStyle: { color: "transparent", borderColor: "#b8531a", borderWidth: 1, borderType: [4, 3] } };
  const label = (/** @type {string} */ text) => ({
    ...TEXT,
    fontSize: 11,
    position: "top",
    distance: 6,
    formatter: () => text,
  });
  const bands = (chart.bands ?? []).filter(({ from, to }) => to > x.min && from < x.max);
  // Labels that would collide are joined on the first of their bands.
  const owners = bands.map(({ from, to }) =>
    bands.findIndex((other) => Math.abs(from + to - other.from - other.to) < 0.1 * (x.max - x.min)),
  );
  const texts = bands.map((_, i) =>
    bands.flatMap((other, j) => (owners[j] === i && other.label ? [other.label] : [])).join(", "),
  );
  const data = [
    ...(x.zeroApart ? [[{ ...strip, xAxis: x.min }, { xAxis: x.min + x.step / 2 }]] : []),
    ...(y.zeroApart ? [[{ ...strip, yAxis: y.min }, { yAxis: y.min + y.step / 2 }]] : []),
    ...bands.map(({ from, to }, i) => [
      { ...band, label: label(texts[i]), xAxis: Math.max(from, x.min) },
      { xAxis: Math.min(to, x.max) },
    ]),
    ...(chart.bands ?? []).flatMap(({ from, to, lag = 0 }) =>
      lag > 0 && to + lag > x.min && from + lag < x.max
        ? [[{ ...outline, xAxis: Math.max(from + lag, x.min) }, { xAxis: Math.min(to + lag, x.max) }]]
        : [],
    ),
  ];
  return { type: "line", data: [], markArea: { silent: true, data } };
}
