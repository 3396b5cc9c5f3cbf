// @ts-check
// Where values fall on an axis, and its ticks.
/* exported extent, scaleOf, axisTitle, axisOption */

/**
 * @typedef {object} Axis
 * @property {"linear" | "log" | "category"} scale
 * @property {string} name
 * @property {string} unit
 * @property {string[]} categories
 * @property {number[]} cover values to reach, besides the data
 *
 * @typedef {object} Scale In plot units, which on a log axis are decades.
 * @property {number} min
 * @property {number} max
 * @property {number} step between ticks
 * @property {(value: number) => number} place
 * @property {(place: number) => string} label
 * @property {boolean} zeroApart whether min stands for zero, on a log axis
 */

/**
 * @param {Axis} axis
 * @param {number[]} data
 * @param {number} room the most steps that fit
 * @returns {Scale}
 */
function scaleOf(axis, data, room) {
  if (axis.scale === "category") {
    const label = (/** @type {number} */ index) => axis.categories[index];
    return { min: 0, max: axis.categories.length - 1, step: 1, place: (index) => index, label, zeroApart: false };
  }
  return (axis.scale === "log" ? logScale : linearScale)([...data, ...axis.cover], Math.max(2, Math.floor(room)));
}

/** @param {number[]} values */
function extent(values) {
  return values.length ? [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))] : [0, 1];
}

/**
 * @param {number[]} values
 * @param {number} room
 * @returns {Scale}
 */
function linearScale(values, room) {
  let [low, high] = extent(values);
  if (high - low <= 1e-7 * Math.abs(high)) {
    const margin = Math.abs(high) / 10 || 1;
    [low, high] = [low === 0 ? 0 : low - margin, high + margin];
  }
  const decade = 10 ** Math.floor(Math.log10((high - low) / room));
  const ticks = (/** @type {number} */ size) => [Math.floor(low / size + 1e-9), Math.ceil(high / size - 1e-9)];
  const step = decade * ([1, 2, 5, 10].find((m) => ticks(m * decade)[1] - ticks(m * decade)[0] <= room) ?? 20);
  const [first, last] = ticks(step);
  const label = (/** @type {number} */ place) => formatNumber(Math.round(place / step) * step + 0, 9);
  return { min: first * step, max: last * step, step, place: (value) => value, label, zeroApart: false };
}

/**
 * @param {number[]} values
 * @param {number} room
 * @returns {Scale}
 */
function logScale(values, room) {
  const decades = values.filter((value) => value > 0).map(Math.log10);
  const zeroApart = decades.length < values.length;
  const [low, high] = extent(decades);
  const last = Math.ceil(high - 1e-9);
  const span = Math.max(1, last - Math.floor(low + 1e-9));
  const step = Math.ceil(span / Math.max(1, room - Number(zeroApart)));
  const min = last - step * (Math.ceil(span / step) + Number(zeroApart));
  const plain = min >= -3 && last <= 5;
  if (last - min === 1) {
    // Two ticks would look linear. 2 and 5 lie 0.30 and 0.70 along the decade, to within a pixel.
    const multiples = new Map([
      [0, 1],
      [3, 2],
      [7, 5],
      [10, 10],
    ]);
    const label = (/** @type {number} */ place) => {
      const multiple = multiples.get(Math.round(10 * (place - min)));
      return multiple ? formatNumber(multiple * 10 ** min) : "";
    };
    return { min, max: last, step: 0.1, zeroApart, place: Math.log10, label };
  }
  return {
    min,
    max: last,
    step,
    zeroApart,
    place: (value) => (value > 0 ? Math.log10(value) : min),
    label: (place) => (zeroApart && place === min ? "0" : powerOfTen(Math.round(place), plain)),
  };
}

/**
 * @param {number} exponent
 * @param {boolean} plain
 */
function powerOfTen(exponent, plain) {
  if (plain || exponent === 0) {
    return formatNumber(10 ** exponent);
  }
  return `10${[...String(exponent)].map((digit) => (digit === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)])).join("")}`;
}

/** @param {Scale} scale */
function tickLabels({ min, max, step, label }) {
  return Array.from({ length: Math.round((max - min) / step) + 1 }, (_, i) => label(min + i * step));
}

/** @param {Pick<Axis, "name" | "unit">} axis */
function axisTitle({ name, unit }) {
  return unit ? `${name} (${unit})` : name;
}

/**
 * @param {Axis} axis
 * @param {Scale} scale
 * @param {{nameGap: number, length: number, labelWidth: number, rotate?: number}} layout in pixels and degrees
 */
function axisOption(axis, scale, { nameGap, length, labelWidth, rotate = 0 }) {
  const shared = {
    name: shorten(axisTitle(axis), length),
    nameLocation: "middle",
    nameGap,
    nameTextStyle: TEXT,
    axisLine: { show: true, onZero: false, lineStyle: { color: SOFT } },
    axisTick: { show: false },
  };
  const labels = { ...TEXT, color: SOFT, rotate, margin: 10 };
  if (axis.scale === "category") {
    const formatter = (/** @type {string} */ label) => shorten(label, labelWidth);
    return { ...shared, type: "category", data: axis.categories, axisLabel: { ...labels, interval: 0, formatter } };
  }
  return {
    ...shared,
    type: "value",
    min: scale.min,
    max: scale.max,
    interval: scale.step,
    axisLabel: { ...labels, formatter: scale.label },
    splitLine: { lineStyle: { color: tickLabels(scale).map((label) => (label ? RULE : "transparent")) } },
  };
}
