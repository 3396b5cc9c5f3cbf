// @ts-check
// A cluster's nodes, users and links: on a map of its cells, or in a ring.
/* exported diagramDrawing, equalAxes, strokes */

/**
 * @typedef {object} DiagramNode
 * @property {string} name
 * @property {"controller" | "standby" | "station" | "user"} role
 * @property {string} [serving] a user's base station
 * @property {number[]} [at] x and y in metres
 * @property {"fallback" | "cut off" | "partial" | "crashed" | "lost"} [trouble]
 * @property {boolean} [chosen]
 *
 * @typedef {object} DiagramLink
 * @property {string} from
 * @property {string} to
 * @property {number} kbps
 * @property {string} [conditions] its delay and loss, in words
 * @property {boolean} [onSite]
 * @property {boolean} [faulted]
 * @property {boolean} [cut]
 * @property {boolean} [chosen]
 *
 * @typedef {object} Diagram
 * @property {string} title
 * @property {string} caption
 * @property {number} siteDistance in metres; 0 if nodes have no positions
 * @property {DiagramNode[]} nodes
 * @property {DiagramLink[]} links
 */

const MOST_LABELLED_LINKS = 8;
/** A ring with more base stations has room only for their numbers, outside it. */
const MOST_NAMED_IN_RING = 12;
const WARNING = "#ee7733";
const TROUBLE_COLOURS = { fallback: WARNING, "cut off": WARNING, partial: WARNING, crashed: ALARM, lost: ALARM };
const ROLES = {
  station: { name: "base station", symbol: "triangle", size: 18, colour: INK },
  controller: { name: "controller", symbol: "rect", size: 17, colour: INK },
  standby: { name: "standby", symbol: "diamond", size: 20, colour: INK },
  user: { name: "user", symbol: "circle", size: 7, colour: "#0077bb" },
};

/**
 * @param {Diagram} diagram
 * @returns {Drawing}
 */
function diagramDrawing(diagram) {
  const crowded =
    diagram.links.length > MOST_LABELLED_LINKS ? "Wider links carry more; point at one for its load." : "";
  return {
    title: diagram.title,
    caption: `${diagram.caption} ${crowded}`.trim(),
    layout: (width) => layOutDiagram(diagram, width),
    rows: () => [
      ["item", "name", "to", "x (m)", "y (m)", "load (kbit/s)"],
      ...diagram.nodes.map(({ role, name, serving, at }) => [role, name, serving, at?.[0], at?.[1], undefined]),
      ...diagram.links.map(({ from, to, kbps }) => ["link", from, to, undefined, undefined, kbps]),
    ],
  };
}

/**
 * Without positions, stations stand on a unit circle about the controller, and each one's users just outside it.
 * A standby stands beside its controller.
 * @param {DiagramNode} node
 * @param {DiagramNode[]} nodes
 */
function placeOf(node, nodes) {
  if (node.at) {
    return node.at;
  }
  if (node.role === "controller" || node.role === "standby") {
    const apart = nodes.some(({ role }) => role === "standby") ? 0.3 : 0;
    return [node.role === "standby" ? apart : -apart, 0];
  }
  const stations = nodes.filter(({ role }) => role === "station").map(({ name }) => name);
  const peers = node.serving ? nodes.filter(({ serving }) => serving === node.serving) : [node];
  const sector = (2 * Math.PI) / stations.length;
  const spread = Math.min(0.22, (0.8 * sector) / peers.length) * (peers.indexOf(node) - (peers.length - 1) / 2);
  const angle = sector * stations.indexOf(node.serving ?? node.name) + spread;
  const radius = node.serving ? 1.4 : 1;
  return [-radius * Math.sin(angle), radius * Math.cos(angle)];
}

/**
 * @param {number[]} site
 * @param {number} siteDistance
 */
function hexagon([x, y], siteDistance) {
  const radius = siteDistance / Math.sqrt(3);
  return [0, 1, 2, 3, 4, 5, 6].map((corner) => [
    x + radius * Math.sin((corner * Math.PI) / 3),
    y + radius * Math.cos((corner * Math.PI) / 3),
  ]);
}

/**
 * @param {Diagram} diagram
 * @param {number} width
 * @returns {Layout}
 */
function layOutDiagram(diagram, width) {
  const { nodes, siteDistance } = diagram;
  const places = new Map(nodes.map((node) => [node.name, placeOf(node, nodes)]));
  const at = (/** @type {string} */ name) => places.get(name) ?? [];
  const cells = siteDistance
    ? nodes.filter(({ role }) => role === "station").map(({ name }) => hexagon(at(name), siteDistance))
    : [];
  const served = nodes.flatMap(({ name, serving }) => (serving ? [[at(name), at(serving)]] : []));
  const roles = Object.entries(ROLES).flatMap(([role, look]) =>
    nodes.some((node) => node.role === role) ? [look] : [],
  );
  const legend = legendOf(
    roles.map(({ name, symbol }) => ({ name, icon: symbol })),
    width,
    10,
  );

  const plane = equalAxes([...places.values(), ...cells.flat()], width, legend.height, siteDistance > 0);
  return {
    height: plane.height,
    trigger: "item",
    option: {
      ...plane.option,
      legend: { ...legend.option, selectedMode: false },
      series: [
        strokes(cells, { color: "#c5cbd4", width: 1 }),
        strokes(served, { color: ROLES.user.colour, width: 1, type: "dotted" }),
        {
          type: "graph",
          coordinateSystem: "cartesian2d",
          categories: roles.map(({ name, symbol, colour }) => ({ name, symbol, itemStyle: { color: colour } })),
          edgeSymbol: ["none", "arrow"],
          emphasis: { disabled: true },
          data: nodes.map((node) => nodeItem(node, at(node.name), diagram, plane.pixels * (siteDistance || 1))),
          links: linkItems(diagram),
        },
      ],
    },
  };
}

/**
 * Axes that take in all these places, and on both of which a unit is `pixels` long.
 * @param {number[][]} places
 * @param {number} width
 * @param {number} legendHeight
 * @param {boolean} inMetres or else in no unit, with the axes hidden
 */
function equalAxes(places, width, legendHeight, inMetres) {
  const [xs, ys] = [0, 1].map((side) => extent(places.map((place) => place[side])));
  const [across, up] = [xs[1] - xs[0], ys[1] - ys[0]].map((span) => (inMetres ? 1.04 * span : Math.max(span, 1)));
  const [left, right, top, bottom] = inMetres ? [58, 8, legendHeight + 6, 48] : [36, 36, legendHeight + 44, 50];
  const pixels = Math.min((width - left - right) / across, (inMetres ? 500 : 320) / up);
  const grid = { left: (width + left - right - across * pixels) / 2, top, width: across * pixels, height: up * pixels };
  const axis = (
    /** @type {string} */ name,
    /** @type {number[]} */ [low, high],
    /** @type {number} */ span,
    /** @type {number} */ nameGap,
  ) => ({
    show: inMetres,
    min: (low + high - span) / 2,
    max: (low + high + span) / 2,
    splitNumber: width < 450 ? 3 : 5,
    splitLine: { show: false },
    axisLine: { onZero: false },
    axisLabel: { ...TEXT, color: SOFT, showMinLabel: false, showMaxLabel: false },
    name,
    nameGap,
    nameLocation: "middle",
    nameTextStyle: TEXT,
  });
  const option = { grid, xAxis: axis("x (m)", xs, across, 28), yAxis: axis("y (m)", ys, up, 44) };
  return { pixels, height: top + grid.height + bottom, option };
}

/**
 * @param {number[][][]} paths
 * @param {object} lineStyle
 */
function strokes(paths, lineStyle) {
  const data = paths.flatMap((path) => [...path, [NaN, NaN]]);
  return { type: "line", data, symbol: "none", silent: true, z: 1, lineStyle };
}

/**
 * @param {DiagramNode} node
 * @param {number[]} value
 * @param {Diagram} diagram
 * @param {number} spacing between neighbours, in pixels
 */
function nodeItem(node, value, diagram, spacing) {
  const role = ROLES[node.role];
  const colour = node.trouble ? TROUBLE_COLOURS[node.trouble] : role.colour;
  const stations = diagram.nodes.filter((other) => other.role === "station").length;
  const tight = stations > 9 || (stations > 3 && spacing < 110);
  // Away from the middle, where the links are.
  const middle = diagram.siteDistance / (2 * Math.sqrt(3));
  const above = node.role === "station" && value[1] > middle + 1e-6 && !(tight && diagram.siteDistance);
  const crowded = !diagram.siteDistance && node.role === "station" && stations > MOST_NAMED_IN_RING;
  const name = tight ? node.name.replace("bs-", "") : node.name;
  const text = [name, !crowded && node.trouble].filter(Boolean).join("\n");
  const size = role.size * (tight ? 0.7 : 1);
  const outside = {
    position: [size / 2 + 17 * value[0], size / 2 - 17 * value[1]],
    align: "center",
    verticalAlign: "middle",
  };
  return {
    name: node.name,
    value,
    category: role.name,
    pick: node.name,
    tip: [node.name, node.serving && `served by ${node.serving}`, node.trouble].filter(Boolean).join(", "),
    symbolSize: size,
    itemStyle: { color: colour, borderColor: "#33bbee", borderWidth: node.chosen ? 4 : 0 },
    label: {
      ...TEXT,
      fontSize: tight ? 11 : 12,
      lineHeight: 14,
      show: node.role === "station" || Boolean(node.trouble),
      position: above ? "top" : "bottom",
      distance: 4,
      backgroundColor: "#ffffffcc",
      formatter: () => text,
      ...(crowded ? outside : {}),
    },
  };
}

/** @param {Diagram} diagram */
function linkItems({ links }) {
  const most = extent(links.map(({ kbps }) => kbps))[1];
  const few = links.length <= MOST_LABELLED_LINKS;
  const many = links.length > 42;
  const widest = few ? 3.5 : links.length > 20 ? 1 : 2;
  return links.map(({ from, to, kbps, conditions, onSite, faulted, cut, chosen }) => ({
    source: from,
    target: to,
    pick: [from, to].sort().join("<>"),
    tip: `${from} → ${to}: ${[`${formatNumber(kbps)} kbit/s`, onSite && "within a site", conditions].filter(Boolean).join(", ")}`,
    symbolSize: many ? 0.01 : few ? 13 : 9,
    label: {
      ...TEXT,
      fontSize: 11,
      show: few,
      position: "middle",
      distance: 0,
      verticalAlign: "middle",
      opacity: 1,
      padding: [1, 2],
      backgroundColor: "#fff",
      formatter: () => (cut ? "cut" : formatNumber(kbps, 3)),
    },
    lineStyle: {
      color: cut ? ALARM : faulted ? WARNING : kbps > 0 ? SOFT : "#aab2bd",
      type: cut || kbps === 0 ? "dashed" : faulted ? [9, 2] : "solid",
      width: cut || (many && (faulted || chosen)) ? 2 : (many ? 0.4 : 1) + (kbps > 0 ? (widest * kbps) / most : 0),
      opacity: !many || cut || faulted || chosen ? 0.9 : links.length > 128 ? 0.22 : 0.6,
      curveness: few ? 0.22 : 0.08,
      shadowColor: "#33bbee",
      shadowBlur: chosen ? 6 : 0,
    },
  }));
}
