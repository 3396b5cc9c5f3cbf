// @ts-check
// Colours, markers, dashes and text, the same on every page.
/* exported INK, SOFT, RULE, ALARM, TEXT, MARKERS, lookOf, markerOf, formatNumber, shorten, textWidth, element */

/** @typedef {{colour: string, marker: string, dash: "solid" | number[], hollow: boolean}} Look */

const INK = "#1c2430";
const SOFT = "#566070";
const RULE = "#e6e9ee";
const ALARM = "#cc3311";
const TEXT = { fontFamily: "Helvetica, Arial, sans-serif", fontSize: 12, lineHeight: 12, color: INK };

/** @type {string[]} */
const SCHEMES = JSON.parse(document.querySelector("#schemes script")?.textContent ?? "[]");

/** Paul Tol's colour-blind-safe "muted" set, in the order of the schemes. */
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
];

/** For series that are not schemes. */
const OTHER_COLOURS = ["#0077bb", "#ee7733", "#444444", "#bbbbbb", "#cc3311", "#33bbee", "#ee3377", "#009988"];

/** SVG paths in a box of 10 by 10. */
const MARKERS = [
  "M0 5A5 5 0 1 1 10 5A5 5 0 1 1 0 5Z",
  "M0 0H10V10H0Z",
  "M5 0L10 10H0Z",
  "M0 0H10L5 10Z",
  "M5 0L10 5L5 10L0 5Z",
  "M3.4 0H6.6V3.4H10V6.6H6.6V10H3.4V6.6H0V3.4H3.4Z",
  "M0 0L10 5L0 10Z",
  "M10 0V10L0 5Z",
  "M2 0L5 3L8 0L10 2L7 5L10 8L8 10L5 7L2 10L0 8L3 5L0 2Z",
];

/** @type {Look["dash"][]} */
const DASHES = ["solid", [7, 3], [12, 3], [4, 3], [9, 3, 2, 3], [16, 3, 4, 3], [7, 3, 2, 3, 2, 3], [5, 6], [2, 2]];
const HOLLOW_DASH = [1.5, 4];

/**
 * For the schemes after those. Each hue is the golden angle from the last, so any number of them stay apart.
 * @param {number} rank
 */
function furtherColour(rank) {
  return `hsl(${Math.round(25 + 137.5 * rank) % 360}, 85%, ${[45, 25, 35][rank % 3]}%)`;
}

/**
 * @param {{scheme?: string, hollow?: boolean}} series
 * @param {number} rank among the chart's series that are not schemes
 * @returns {Look}
 */
function lookOf({ scheme = "", hollow = false }, rank = 0) {
  const known = SCHEMES.indexOf(scheme);
  const index = known < 0 ? rank : known;
  const colours = known < 0 ? OTHER_COLOURS : SCHEME_COLOURS;
  // Each round of colours pairs with other markers.
  const shape = (index + Math.floor(index / colours.length)) % MARKERS.length;
  return {
    colour: known < colours.length ? colours[index % colours.length] : furtherColour(known - colours.length),
    marker: MARKERS[shape],
    dash: hollow ? HOLLOW_DASH : DASHES[shape],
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
