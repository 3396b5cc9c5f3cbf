// @ts-check
// A figure on the page: its title, drawing and caption, and the buttons that save it.
/* exported Figure */

/**
 * @typedef {string | number | undefined} Cell
 * @typedef {{height: number, trigger: "axis" | "item", option: Record<string, unknown>}} Layout
 *
 * @typedef {object} Drawing
 * @property {string} title
 * @property {string} caption
 * @property {(width: number) => Layout} layout
 * @property {() => Cell[][]} rows its data, under a header
 */

const SAVED_WIDTH = 720;
const TITLE_HEIGHT = 22;

class Figure {
  /**
   * @param {HTMLElement} host
   * @param {Drawing} drawing
   */
  constructor(host, drawing) {
    this.drawing = drawing;
    this.heading = element("h3");
    this.canvas = element("div");
    this.caption = element("figcaption");
    this.canvas.setAttribute("role", "img");
    const buttons = [
      this.saver("svg", "image/svg+xml", () => svgOf(this.drawing)),
      this.saver("csv", "text/csv", () => csvOf(this.drawing.rows())),
    ];
    host.append(element("header", this.heading, ...buttons), this.canvas, this.caption);
    this.view = echarts.init(this.canvas, undefined, { renderer: "svg", width: 1, height: 1 });
    this.show(drawing);
    new ResizeObserver(() => {
      if (this.canvas.clientWidth !== this.view.getWidth()) {
        requestAnimationFrame(() => this.show(this.drawing));
      }
    }).observe(this.canvas);
  }

  /** @param {Drawing} drawing */
  show(drawing) {
    this.drawing = drawing;
    this.heading.textContent = drawing.title;
    this.caption.textContent = drawing.caption;
    this.canvas.setAttribute("aria-label", drawing.title);
    if (this.canvas.clientWidth > 0) {
      draw(this.view, drawing, this.canvas.clientWidth);
    }
  }

  /**
   * @param {string} extension
   * @param {string} type
   * @param {() => string} content
   */
  saver(extension, type, content) {
    const button = element("button", extension.toUpperCase());
    button.title = `Save as ${extension.toUpperCase()}`;
    button.onclick = () => {
      const link = element("a");
      const words = this.drawing.title.toLowerCase().match(/[a-z0-9]+/g) ?? ["chart"];
      link.download = `${words.join("-").slice(0, 80)}.${extension}`;
      link.href = URL.createObjectURL(new Blob([content()], { type }));
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    };
    return button;
  }
}

/**
 * @param {echarts.ECharts} view
 * @param {Drawing} drawing
 * @param {number} width
 */
function draw(view, drawing, width) {
  const { height, trigger, option } = drawing.layout(width);
  const before = /** @type {{legend?: {selected: object}[]} | undefined} */ (view.getOption());
  const legend = { ...Object(option.legend), selected: before?.legend?.[0]?.selected ?? {} };
  const tooltip = {
    trigger,
    confine: true,
    formatter: tooltipOf,
    textStyle: TEXT,
    extraCssText: "white-space: normal",
  };
  if (width !== view.getWidth() || height !== view.getHeight()) {
    view.resize({ width, height });
  }
  view.setOption({ ...option, legend, tooltip, animation: false, backgroundColor: "#fff" }, true);
}

/**
 * An element, since ECharts would read a string as markup.
 * @param {unknown} hovered
 */
function tooltipOf(hovered) {
  const items = /** @type {{data?: {tip?: string}}[]} */ ([hovered].flat());
  return element("div", ...items.flatMap(({ data }) => (data?.tip ? [element("div", data.tip)] : [])));
}

/**
 * Drawn afresh, so that the file is the same from any screen. The browser writes the XML, since ECharts' own export does
 * not escape text.
 * @param {Drawing} drawing
 */
function svgOf(drawing) {
  const host = element("div");
  const view = echarts.init(host, undefined, { renderer: "svg", width: SAVED_WIDTH, height: 1 });
  draw(view, drawing, SAVED_WIDTH);
  const svg = /** @type {SVGSVGElement} */ (host.querySelector("svg"));
  const title = document.createElementNS(svg.namespaceURI, "text");
  const height = view.getHeight() + TITLE_HEIGHT;
  title.textContent = shorten(drawing.title, 0.8 * SAVED_WIDTH);
  title.setAttribute("style", `font: bold 13px ${TEXT.fontFamily}; fill: ${INK}`);
  title.setAttribute("x", "2");
  title.setAttribute("y", "-6");
  svg.append(title);
  svg.setAttribute("style", "background: #fff");
  svg.setAttribute("height", String(height));
  svg.setAttribute("viewBox", `0 ${-TITLE_HEIGHT} ${SAVED_WIDTH} ${height}`);
  const xml = new XMLSerializer().serializeToString(svg);
  view.dispose();
  return xml;
}

/**
 * An apostrophe goes before text that a spreadsheet would take for a formula.
 * @param {Cell[][]} rows
 */
function csvOf(rows) {
  const field = (/** @type {Cell} */ cell) => {
    const text = String(cell ?? "");
    const inert = /^\s*[=+\-@]/.test(text) && !Number.isFinite(Number(text)) ? `'${text}` : text;
    return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
  };
  return rows.map((row) => `${row.map(field).join(",")}\n`).join("");
}
