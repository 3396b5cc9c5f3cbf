// @ts-check
// Colours, markers, dashes and text, the same on every page.
/* exported INK, SOFT, RULE, ALARM, TEXT, MARKERS, CROSS, assignLooks, lookOf, markerOf, formatNumber, shorten, textWidth, element */

/** @typedef {{colour: string, marker: string, dash: "solid" | number[], hollow: boolean}} Look */

const INK = "#1c2430";
const SOFT = "#566070";
const RULE = "#e6e9ee";
const ALARM = "#cc3311";
const TEXT = { fontFamily: "Helvetica, Arial, sans-serif", fontSize: 12, lineHeight: 12, color: INK };

/** @type {string[]} */
const SCHEMES = JSON.parse(document.querySelector("#schemes script")?.textContent ?? "[]");

/** The first nine are Paul Tol's colour-blind-safe "muted" set. */
const SCHEME_COLOURS = [
  "#332288",
  "#88ccee",
  "#117733",
  "#44aa99",
  "#999933",
  "#882255",
  "#cc6677",
  "#aa4499",
  "#ddcc77",
  "#e66100",
  "#0077bb",
  "#222222",
  "#cc3311",
  "#7f5fd6",
  "#66a61e",
  "#8c510a",
  "#ee3377",
  "#005f5f",
  "#808080",
  "#c99700",
];

/** For series that are not schemes. */
const OTHER_COLOURS = ["#0077bb", "#ee7733", "#444444", "#bbbbbb", "#cc3311", "#33bbee", "#ee3377", "#009988"];

const CROSS = "M2 0L5 3L8 0L10 2L7 5L10 8L8 10L5 7L2 10L0 8L3 5L0 2Z";

/** SVG paths in a box of 10 by 10, one for each colour, so that the shape alone tells a scheme in grey. */
const MARKERS = [
  "M0 5A5 5 0 1 1 10 5A5 5 0 1 1 0 5Z",
  "M0 0H10V10H0Z",
  "M5 0L10 10H0Z",
  "M0 0H10L5 10Z",
  "M5 0L10 5L5 10L0 5Z",
  "M3.4 0H6.6V3.4H10V6.6H6.6V10H3.4V6.6H0V3.4H3.4Z",
  "M0 0L10 5L0 10Z",
  "M10 0V10L0 5Z",
  CROSS,
  "M5 0L6.3 3.7H10L7 6.1L8.2 10L5 7.6L1.8 10L3 6.1L0 3.7H3.7Z", // star
  "M0 0H10L6 5L10 10H0L4 5Z", // hourglass
  "M0 0H10V3.2H6.6V10H3.4V3.2H0Z", // T
  "M0 0L5 4L10 0V10L5 6L0 10Z", // bow tie
  "M0 0H3.2L5 3.2L6.8 0H10L6.5 5.6V10H3.5V5.6Z", // Y
  "M0 0H3.6V6.4H10V10H0Z", // L
  "M0 0H3V7H7V0H10V10H0Z", // U
  "M5 0L10 10H6.8L5 5.6L3.2 10H0Z", // caret
  "M6 0H10L4 10H0Z", // slash
  "M0 0H10V2.6L4.4 7.4H10V10H0V7.4L5.6 2.6H0Z", // Z
  "M10 0V3H5A2 2 0 0 0 5 7H10V10H5A5 5 0 0 1 5 0Z", // C
];

/**
 * Their number shares no factor with that of the markers, so a marker that comes round again has another dash.
 * @type {Look["dash"][]}
 */
const DASHES = ["solid", [7, 3], [12, 3], [4, 3], [9, 3, 2, 3], [16, 3, 4, 3], [7, 3, 2, 3, 2, 3], [5, 6], [2, 2]];
const HOLLOW_DASH = [1.5, 4];

/** @type {Map<string, number>} */
const lookNumbers = new Map();

/**
 * Gives each scheme of a page a look of its own. The first 20 that multicell knows always have the same one. Any other
 * takes the last that the page leaves free.
 * @param {Iterable<string>} names
 */
function assignLooks(names) {
  const shown = new Set(names);
  const free = [...MARKERS.keys()].filter((number) => !shown.has(SCHEMES[number]));
  lookNumbers.clear();
  SCHEMES.forEach((scheme, rank) => {
    if (shown.has(scheme)) {
      lookNumbers.set(scheme, rank < MARKERS.length ? rank : (free.pop() ?? lookNumbers.size));
    }
  });
}

/**
 * @param {{scheme?: string, hollow?: boolean}} series
 * @param {number} rank among the chart's series that are not schemes
 * @returns {Look}
 */
function lookOf({ scheme = "", hollow = false }, rank = 0) {
  const number = lookNumbers.get(scheme) ?? rank;
  const colours = lookNumbers.has(scheme) ? SCHEME_COLOURS : OTHER_COLOURS;
  const round = Math.floor(number / MARKERS.length);
  return {
    colour: colours[(number + round) % colours.length],
    marker: MARKERS[number % MARKERS.length],
    dash: hollow ? HOLLOW_DASH : DASHES[number % DASHES.length],
    hollow,
  };
}

/** @param {string} scheme */
function markerOf(scheme) {
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  const path = document.createElementNS(svg.namespaceURI, "path");
  const look = lookOf({ scheme });
  svg.setAttribute("viewBox", "0 0 10 10");
  path.setAttribute("d", look.marker);
  path.setAttribute("fill", look.colour);
  svg.append(path);
  return svg;
}

/**
 * The same in every locale.
 * @param {number} value
 * @param {number} digits significant, though a whole part is never rounded
 */
function formatNumber(value, digits = 4) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e9)) {
    return Number(value.toPrecision(digits)).toExponential().replace("+", "");
  }
  return value.toLocaleString(
    "en-US",
    size >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits },
  );
}

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
ruler.font = `${TEXT.fontSize}px ${TEXT.fontFamily}`;

/** @param {string} text */
function textWidth(text) {
  return ruler.measureText(text).width;
}

/**
 * Cuts out the middle, since names and paths tend to differ at their ends.
 * @param {string} text
 * @param {number} width in pixels
 */
function shorten(text, width) {
  let short = text;
  for (let keep = Math.min(100, text.length >> 1); keep > 0 && textWidth(short) > width; keep--) {
    short = `${text.slice(0, keep)}…${text.slice(-keep)}`;
  }
  return short;
}

/**
 * Strings become text nodes, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {(Node | string)[]} children
 */
function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}
