// @ts-check
// What the live page shows of the cluster's state.
/* exported troubles, clusterOf, clusterLabel, clusterTones, linksAround, clusterDiagram, hasOnSite, runningCharts, latestRow */

/**
 * As GET /api/state gives them.
 * @typedef {{frame: number, time_ms: number, power_dbm: number | null, ser: number, rate_mean: number | null, rate_from_margin: number | null, bler: number | null, throughput_mean: number | null, payload_bits: number, peer_bits: number, on_site_bits: number, faults: number, modes: string[], by_standby: boolean[], decision_cells: number[]}} Frame
 * @typedef {{sent_bps: number, rate_bps: number | null, waiting_bytes: number, delay_ms: number, loss: number, burst_ms: number, partitioned: boolean, faulted: boolean}} LinkState
 * @typedef {{name: string, nodes: string[], outward: Record<string, LinkState>, inward: Record<string, LinkState>}} SharedLink
 * @typedef {{id: number, state: string, fault: Record<string, unknown>}} ListedFault
 *
 * @typedef {object} State
 * @property {number} frame
 * @property {number} time_ms
 * @property {number} frame_ms
 * @property {string} topology
 * @property {string[]} schemes
 * @property {Record<string, number>} lead_ms
 * @property {{node: string, schemes: Record<string, "running" | "crashed" | "lost">}[]} nodes
 * @property {string[][]} clusters the names of each one's nodes
 * @property {{from: string, to: string, on_site: boolean, schemes: Record<string, LinkState>}[]} links
 * @property {Record<string, string[]>} sites
 * @property {SharedLink[]} shared_links
 * @property {Record<string, Frame[]>} frames
 * @property {ListedFault[]} faults
 */

const TROUBLES = /** @type {const} */ (["fallback", "cut off", "partial"]);
const MOST_CELLS_NAMED = 3;

/** Those of a star of 64 cells. A mesh with more shows one base station's at a time. */
const MOST_LINKS = 128;

const isStation = (/** @type {string} */ node) => node.startsWith("bs-");
const hasOnSite = (/** @type {State} */ { links }) => links.some(({ on_site }) => on_site);

/**
 * @param {State} state
 * @param {string} node
 */
function clusterOf({ clusters }, node) {
  return clusters.findIndex((nodes) => nodes.includes(node));
}

/**
 * @param {string[]} nodes
 * @param {number} cluster
 */
function clusterLabel(nodes, cluster) {
  const cells = nodes.filter(isStation).map((node) => node.replace("bs-", ""));
  return `${cluster}: bs-${cells.slice(0, MOST_CELLS_NAMED).join(", ")}${cells.length > MOST_CELLS_NAMED ? ", …" : ""}`;
}

/**
 * Each base station's mode, with a decision that leaves out cells of its cluster told apart from a whole one.
 * @param {Frame} frame
 * @param {string[][]} clusters
 */
function stationStates({ modes, decision_cells }, clusters) {
  const states = [...modes];
  for (const stations of clusters.map((nodes) => nodes.filter(isStation))) {
    for (const bs of stations.map((node) => Number(node.replace("bs-", "")))) {
      if (modes[bs] === "decision" && decision_cells[bs] < stations.length) {
        states[bs] = decision_cells[bs] === 1 ? "cut off" : "partial";
      }
    }
  }
  return states;
}

/**
 * By node, what is wrong with it in the latest frame, if anything.
 * @param {State} state
 * @param {string} scheme
 */
function troubles({ nodes, frames, clusters }, scheme) {
  const latest = frames[scheme].at(-1);
  const modes = latest ? stationStates(latest, clusters) : [];
  return new Map(
    nodes.map(({ node, schemes }, bs) => {
      const life = schemes[scheme];
      return [node, life !== "running" ? life : TROUBLES.find((trouble) => trouble === modes[bs])];
    }),
  );
}

/**
 * By cluster, the style of its button.
 * @param {State} state
 * @param {string} scheme
 */
function clusterTones(state, scheme) {
  const troubleOf = troubles(state, scheme);
  const faulted = new Set(state.links.filter(({ schemes }) => schemes[scheme].faulted).map(({ from }) => from));
  return state.clusters.map((nodes) => {
    if (nodes.some((node) => troubleOf.get(node) === "crashed" || troubleOf.get(node) === "lost")) {
      return "bad";
    }
    return nodes.some((node) => troubleOf.get(node) || faulted.has(node)) ? "mixed" : "";
  });
}

/**
 * The links of a node's cluster, or its own if those are too many.
 * @param {State} state
 * @param {string} focus
 */
function linksAround(state, focus) {
  const nodes = new Set(state.clusters[clusterOf(state, focus)]);
  const all = state.links.filter(({ from }) => nodes.has(from));
  const whole = all.length <= MOST_LINKS;
  return { whole, links: whole ? all : all.filter(({ from, to }) => from === focus || to === focus) };
}

/**
 * @param {State} state
 * @param {string} scheme
 * @param {string} focus a node of the cluster to draw
 * @param {string} target a node, or a link both ways
 * @returns {Diagram}
 */
function clusterDiagram(state, scheme, focus, target) {
  const cluster = clusterOf(state, focus);
  const troubleOf = troubles(state, scheme);
  const { whole, links } = linksAround(state, focus);
  return {
    title: `Link rates in kbit/s: ${scheme}${state.clusters.length > 1 ? `, cluster ${cluster}` : ""}`,
    caption: [
      "Messages sent, over the last ten frames. An orange link has a fault, and a red one is cut. Click a node or a link to make it the target.",
      whole ? "" : `Only the links of ${focus} are drawn; pick another node for its own.`,
      links.length && links.every(({ on_site }) => on_site) ? "These links lie within a site." : "",
    ]
      .filter(Boolean)
      .join(" "),
    siteDistance: 0,
    nodes: state.clusters[cluster].map((node) => {
      return {
        name: node,
        role: isStation(node) ? "station" : node.startsWith("standby") ? "standby" : "controller",
        trouble: troubleOf.get(node),
        chosen: node === target || node.startsWith(`${target}-`),
      };
    }),
    links: links.map(({ from, to, on_site, schemes }) => {
      const { sent_bps, delay_ms, loss, burst_ms, partitioned, faulted } = schemes[scheme];
      return {
        from,
        to,
        kbps: sent_bps / 1000,
        conditions: [
          delay_ms > 0 && `${formatNumber(delay_ms)} ms`,
          loss > 0 && `${formatNumber(100 * loss)}% loss${burst_ms > 0 ? " in bursts" : ""}`,
        ]
          .filter(Boolean)
          .join(", "),
        onSite: on_site,
        faulted,
        cut: partitioned || loss === 1,
        chosen: [from, to].sort().join("<>") === target,
      };
    }),
  };
}

/**
 * @param {State} state
 * @returns {Chart[]}
 */
function runningCharts(state) {
  const { schemes, frames, frame_ms, lead_ms, clusters } = state;
  const seconds = (/** @type {Frame} */ frame, after = 0) =>
    Number(((frame.time_ms + after * frame_ms) / 1000).toPrecision(12));
  /** @type {Band[]} */
  const bands = [];
  const lag = Math.max(...Object.values(lead_ms)) / 1000;
  frames[schemes[0]].forEach((frame, i) => {
    if (schemes.some((scheme) => frames[scheme][i].faults > 0)) {
      const from = bands.at(-1)?.to === seconds(frame) ? bands.pop()?.from : undefined;
      bands.push({ from: from ?? seconds(frame), to: seconds(frame, 1), label: "", lag });
    }
  });
  /** @type {(scale: Axis["scale"], name: string, unit: string, ...cover: number[]) => Axis} */
  const axis = (scale, name, unit, ...cover) => ({ scale, name, unit, cover, categories: [] });
  /** @type {(title: string, y: Axis, value: (frame: Frame) => number | undefined) => Chart} */
  const chart = (title, y, value) => ({
    title,
    x: axis("linear", "Emulated time", "s"),
    y,
    bands,
    series: schemes.map((scheme) => ({
      mark: "line",
      name: scheme,
      scheme,
      points: frames[scheme].map((frame) => ({ x: seconds(frame), y: value(frame) })),
    })),
  });
  /** @type {(title: string, name: string, mode: string) => Chart} */
  const share = (title, name, mode) =>
    chart(title, axis("linear", name, "%", 0, 100), (frame) => {
      return (100 * count(stationStates(frame, clusters), mode)) / frame.modes.length;
    });
  const coded = schemes.some((scheme) => frames[scheme].some((frame) => frame.bler !== null));
  return [
    ...(coded
      ? [
          chart("Users' throughput", axis("linear", "Mean", "bit/s/Hz", 0), (frame) => frame.throughput_mean ?? 0),
          chart("Block errors", axis("linear", "BLER", "errors a block", 0, 0.1), (frame) => frame.bler ?? 0),
        ]
      : []),
    chart("Symbol errors", axis("linear", "SER", "errors a symbol", 0, 0.01), (frame) => frame.ser),
    ...(schemes.some((scheme) => frames[scheme].some((frame) => frame.rate_mean !== null))
      ? [chart("Users' rate", axis("linear", "Mean rate", "bit/s/Hz", 0), (frame) => frame.rate_mean ?? undefined)]
      : []),
    share("Fallback", "Base stations in fallback", "fallback"),
    chart("Power", axis("linear", "Power", "dBm"), (frame) => frame.power_dbm ?? undefined),
    chart("Backhaul", axis("log", "Payload", "bits a frame", 0), (frame) => frame.payload_bits - frame.on_site_bits),
    ...(hasOnSite(state)
      ? [chart("On site", axis("log", "Payload", "bits a frame", 0), (frame) => frame.on_site_bits)]
      : []),
    share("Cut off", "Base stations cut off", "cut off"),
    share("Partial decisions", "Base stations", "partial"),
  ];
}

/**
 * @param {string[]} modes
 * @param {string} mode
 */
function count(modes, mode) {
  return modes.filter((other) => other === mode).length;
}

/**
 * @param {State} state
 * @param {string} scheme
 */
function latestRow(state, scheme) {
  const frame = state.frames[scheme][state.frames[scheme].length - 1];
  const { power_dbm, ser, rate_mean, rate_from_margin, bler, throughput_mean, payload_bits, peer_bits, on_site_bits } =
    frame;
  const modes = stationStates(frame, state.clusters).map((mode, bs) =>
    mode === "decision" && frame.by_standby[bs] ? "standby" : mode,
  );
  const styled = (/** @type {HTMLElement} */ made, /** @type {string} */ className) =>
    Object.assign(made, { className });
  const badges = [
    ["decision", "coordinated", "good"],
    ["standby", "coordinated by the standby", "good"],
    ["local", "deciding locally", "good"],
    ["partial", "partly coordinated", "mixed"],
    ["cut off", "cut off", "mixed"],
    ["fallback", "in fallback", "mixed"],
    ["crashed", "down", "bad"],
  ].flatMap(([mode, words, tone]) =>
    modes.includes(mode) ? [styled(element("span", `${count(modes, mode)} ${words}`), `badge ${tone}`), " "] : [],
  );
  const bits = [payload_bits, peer_bits, ...(hasOnSite(state) ? [on_site_bits] : [])].map((sent) => formatNumber(sent));
  const rate = (rate_mean?.toFixed(2) ?? "-") + (rate_from_margin ? "*" : "");
  const blocks = bler === null ? [] : [formatNumber(bler, 2), throughput_mean?.toFixed(2) ?? "-"];
  const numbers = [power_dbm?.toFixed(1) ?? "silent", formatNumber(ser, 2), rate, ...blocks, ...bits];
  return element(
    "tr",
    styled(element("td", markerOf(scheme), scheme), "scheme"),
    element("td", ...badges),
    ...numbers.map((number) => styled(element("td", number), "number")),
  );
}
