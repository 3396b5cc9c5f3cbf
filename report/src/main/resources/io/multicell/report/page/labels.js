// @ts-check
// Finds room to write a scheme's name beside one of its markers.
/* exported placeLabels */

/**
 * @typedef {{left: number, right: number, top: number, bottom: number}} Box In pixels from the plot's top left.
 * @typedef {"right" | "left" | "top" | "bottom"} Side
 */

/** From a marker's middle to its label, in pixels. */
const LABEL_OFFSET = 9;

/**
 * A label stays inside the plot, and clear of every marker, line, error bar and other label. A series with no such
 * place, or with too many points to mark them all, is left to the legend.
 * @param {Pick<Plane, "chart" | "x" | "y">} plane
 * @param {number} wide
 * @param {number} high
 * @returns {Map<Point, Side>}
 */
function placeLabels({ chart, x, y }, wide, high) {
  /** @type {Map<Point, Side>} */
  const labels = new Map();
  const schemes = chart.series.filter(({ scheme }) => scheme);
  const sparse = chart.series.every(({ points }) => points.length <= MOST_MARKERS);
  if (schemes.length < 2 || !sparse || chart.x.scale === "category" || chart.y.scale === "category") {
    return labels;
  }
  const pixel = (/** @type {Known} */ point) => [
    (wide * (x.place(point.x) - x.min)) / (x.max - x.min),
    (high * (y.max - y.place(point.y))) / (y.max - y.min),
  ];
  const taken = chart.series.flatMap((series) => boxesOf(series, pixel));
  const isFree = (/** @type {Box} */ box) =>
    box.left >= 0 &&
    box.right <= wide &&
    box.top >= 1 - LABEL_OFFSET &&
    box.bottom <= high &&
    !taken.some((it) => it.left < box.right && box.left < it.right && it.top < box.bottom && box.top < it.bottom);
  const markers = chart.series.flatMap(({ mark, points }) =>
    mark === "guide" ? [] : points.filter(isKnown).map(pixel),
  );
  // A name beside a pile of markers would not say which is meant.
  const standsAlone = (/** @type {Known} */ point) => {
    const [px, py] = pixel(point);
    return markers.filter(([mx, my]) => Math.hypot(mx - px, my - py) < LABEL_OFFSET).length === 1;
  };
  for (const { name, points } of schemes.filter(({ mark }) => mark === "points" || mark === "line")) {
    const place = points
      .filter(isKnown)
      .filter(standsAlone)
      .reverse()
      .flatMap((point) => placesAround(pixel(point), textWidth(name)).map((around) => ({ point, ...around })))
      .find(({ box }) => isFree(box));
    if (place) {
      labels.set(place.point, place.side);
      taken.push(place.box);
    }
  }
  return labels;
}

/**
 * The best first.
 * @param {number[]} marker
 * @param {number} width of the text
 * @returns {{side: Side, box: Box}[]}
 */
function placesAround([px, py], width) {
  const [across, up] = [width / 2, TEXT.fontSize / 2];
  return [
    { side: "right", box: boxAbout([px + LABEL_OFFSET + across, py], across + 1, up + 1) },
    { side: "left", box: boxAbout([px - LABEL_OFFSET - across, py], across + 1, up + 1) },
    { side: "top", box: boxAbout([px, py - LABEL_OFFSET - up], across + 1, up + 1) },
    { side: "bottom", box: boxAbout([px, py + LABEL_OFFSET + up], across + 1, up + 1) },
  ];
}

/**
 * What a series covers: its markers, its error bars, and its line as a row of dots.
 * @param {Series} series
 * @param {(point: Known) => number[]} pixel
 */
function boxesOf({ mark, points }, pixel) {
  return points.flatMap((point, i) => {
    if (!isKnown(point)) {
      return [];
    }
    const [px, py] = pixel(point);
    const [bottom, top] = [point.low, point.high].map((end) => pixel({ ...point, y: end ?? point.y })[1]);
    const boxes = [boxAbout([px, py], 7, 7), { left: px - 3, right: px + 3, top, bottom }];
    const next = points[i + 1];
    if ((mark === "line" || mark === "guide") && isKnown(next)) {
      const [nx, ny] = pixel(next);
      const dots = Math.ceil(Math.hypot(nx - px, ny - py) / 4);
      for (let dot = 1; dot < dots; dot++) {
        boxes.push(boxAbout([px + ((nx - px) * dot) / dots, py + ((ny - py) * dot) / dots], 1, 1));
      }
    }
    return boxes;
  });
}

/**
 * @param {number[]} middle
 * @param {number} across half the width
 * @param {number} up half the height
 * @returns {Box}
 */
function boxAbout([px, py], across, up) {
  return { left: px - across, right: px + across, top: py - up, bottom: py + up };
}
