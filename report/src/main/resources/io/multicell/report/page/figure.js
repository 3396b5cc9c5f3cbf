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
 * @property {(width: number, unlisted: string[]) => Layout} layout with some series left out of the legend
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
      this.saver("svg", "image/svg+xml", () => svgOf(this.drawing, hiddenIn(this.view))),
      this.saver("csv", "text/csv", () => csvOf(this.drawing.rows())),
    ];
    host.append(element("header", this.heading, ...buttons), this.canvas, this.caption);
    this.view = echarts.init(this.canvas, undefined, { renderer: "svg", width: 1, height: 1 });
    /** @type {MouseEventInit | undefined} */
    this.pointer = undefined;
    this.canvas.onmousemove = ({ clientX, clientY }) => {
      this.pointer = { clientX, clientY };
    };
    this.canvas.onmouseleave = () => {
      this.pointer = undefined;
    };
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
      const width = this.canvas.clientWidth;
      draw(this.view, drawing.layout(width, []), width, hiddenIn(this.view));
      // Drawing takes the tooltip away. ECharts' own showTip action would hide that of a single item again.
      if (this.pointer) {
        this.canvas.firstElementChild?.dispatchEvent(new MouseEvent("mousemove", this.pointer));
      }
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
 * The series that have been switched off in the legend.
 * @param {echarts.ECharts} view
 */
function hiddenIn(view) {
  const option = /** @type {{legend?: {selected: object}[]} | undefined} */ (view.getOption());
  return Object.entries(option?.legend?.[0]?.selected ?? {}).flatMap(([name, shown]) => (shown ? [] : [name]));
}

/**
 * @param {echarts.ECharts} view
 * @param {Layout} layout
 * @param {number} width
 * @param {string[]} hidden
 */
function draw(view, { height, trigger, option }, width, hidden) {
  const legend = { ...Object(option.legend), selected: Object.fromEntries(hidden.map((name) => [name, false])) };
  const tooltip = {
    trigger,
    confine: true,
    transitionDuration: 0,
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
 * @param {string[]} hidden series to leave out, of the legend too
 */
function svgOf(drawing, hidden) {
  const host = element("div");
  const view = echarts.init(host, undefined, { renderer: "svg", width: SAVED_WIDTH, height: 1 });
  draw(view, drawing.layout(SAVED_WIDTH, hidden), SAVED_WIDTH, hidden);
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
