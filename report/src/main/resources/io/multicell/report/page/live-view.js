// @ts-check
// What the live page shows of the cluster's state.
/* exported clusterDiagram, runningCharts, latestRow */

/**
 * As GET /api/state gives them.
 * @typedef {{frame: number, time_ms: number, power_dbm: number | null, ser: number, rate_mean: number | null, rate_from_margin: number | null, bler: number | null, throughput_mean: number | null, payload_bits: number, peer_bits: number, faults: number, modes: string[], decision_cells: number[]}} Frame
 * @typedef {{sent_bps: number, delay_ms: number, loss: number, burst_ms: number, partitioned: boolean, faulted: boolean}} LinkState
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
 * @property {{from: string, to: string, schemes: Record<string, LinkState>}[]} links
 * @property {Record<string, Frame[]>} frames
 * @property {ListedFault[]} faults
 */

const TROUBLES = /** @type {const} */ (["fallback", "cut off", "partial"]);

/**
 * Each base station's mode, with a decision that leaves cells out told apart from a whole one.
 * @param {Frame} frame
 */
function stationStates({ modes, decision_cells }) {
  return modes.map((mode, bs) => {
    if (mode !== "decision" || decision_cells[bs] === modes.length) {
      return mode;
    }
    return decision_cells[bs] === 1 ? "cut off" : "partial";
  });
}

/**
 * @param {State} state
 * @param {string} scheme
 * @param {string} target a node, or a link both ways
 * @returns {Diagram}
 */
function clusterDiagram(state, scheme, target) {
  const latest = state.frames[scheme].at(-1);
  const modes = latest ? stationStates(latest) : [];
  return {
    title: `Link rates in kbit/s: ${scheme}`,
    caption:
      "Messages sent, over the last ten frames. An orange link has a fault, and a red one is cut. Click a node or a link to make it the target.",
    siteDistance: 0,
    nodes: state.nodes.map(({ node, schemes }, bs) => {
      const life = schemes[scheme];
      return {
        name: node,
        role: node.startsWith("controller") ? "controller" : "station",
        trouble: life !== "running" ? life : TROUBLES.find((trouble) => trouble === modes[bs]),
        chosen: node === target,
      };
    }),
    links: state.links.map(({ from, to, schemes }) => {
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
function runningCharts({ schemes, frames, frame_ms, lead_ms }) {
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
  /** @type {(title: string, name: string, state: string) => Chart} */
  const share = (title, name, state) =>
    chart(title, axis("linear", name, "%", 0, 100), (frame) => {
      return (100 * count(stationStates(frame), state)) / frame.modes.length;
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
    chart("Backhaul", axis("log", "Payload", "bits a frame", 0), (frame) => frame.payload_bits),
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
 * @param {string} scheme
 * @param {Frame} frame
 */
function latestRow(scheme, frame) {
  const { power_dbm, ser, rate_mean, rate_from_margin, bler, throughput_mean, payload_bits, peer_bits } = frame;
  const modes = stationStates(frame);
  const styled = (/** @type {HTMLElement} */ made, /** @type {string} */ className) =>
    Object.assign(made, { className });
  const badges = [
    ["decision", "coordinated", "good"],
    ["local", "deciding locally", "good"],
    ["partial", "partly coordinated", "mixed"],
    ["cut off", "cut off", "mixed"],
    ["fallback", "in fallback", "mixed"],
    ["crashed", "down", "bad"],
  ].flatMap(([mode, words, tone]) =>
    modes.includes(mode) ? [styled(element("span", `${count(modes, mode)} ${words}`), `badge ${tone}`), " "] : [],
  );
  const bits = [payload_bits, peer_bits].map((sent) => formatNumber(sent));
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
