// @ts-check
// Sites, sectors and clusters on the ground, and users coloured by a score.
/* exported mapDrawing */

/**
 * Places are x and y in metres. Cells and users are listed by their numbers.
 * @typedef {object} MapCell
 * @property {number} cluster
 * @property {number[]} at its site
 * @property {number} [facing] a sector's boresight, in degrees
 * @property {number[]} [copy] the copy of its site that adjoins its cluster under wrap-around
 *
 * @typedef {object} MapUser
 * @property {number} cell
 * @property {number[]} at
 * @property {number} value
 * @property {number[]} [copy] the copy of its site that serves it under wrap-around
 *
 * @typedef {object} NetworkMap
 * @property {string} title
 * @property {string} caption
 * @property {"THROUGHPUT" | "RATE" | "SER"} score
 * @property {number} siteDistance
 * @property {MapCell[]} cells
 * @property {MapUser[]} users
 *
 * @typedef {{cell: number, cluster: number, copied: boolean, outline: number[][], middle: number[]}} Area
 */

/** Steps of viridis, which keeps its order in grey. The worst served are darkest. */
const SCORE_COLOURS = ["#440154", "#443983", "#31688e", "#21918c", "#35b779", "#90d743", "#fde725"];

const EFFICIENCY = {
  words: (/** @type {number} */ rate) => `${formatNumber(rate, 3)} bit/s/Hz`,
  classes: [
    { from: 12, name: "12 or more", step: 6 },
    { from: 8, name: "8 to 12", step: 5 },
    { from: 4, name: "4 to 8", step: 4 },
    { from: 2, name: "2 to 4", step: 3 },
    { from: 1, name: "1 to 2", step: 2 },
    { from: 0.5, name: "0.5 to 1", step: 1 },
    { from: 0, name: "under 0.5", step: 0 },
  ],
};

/** The classes are fixed, so that maps of any schemes and runs compare. A value takes the first that it reaches. */
const SCORES = {
  RATE: { column: "rate (bit/s/Hz)", ...EFFICIENCY },
  THROUGHPUT: { column: "throughput (bit/s/Hz)", ...EFFICIENCY },
  SER: {
    column: "SER",
    words: (/** @type {number} */ ser) => `SER ${formatNumber(100 * ser, 3)}%`,
    classes: [
      { from: 0.3, name: "30% or more", step: 0 },
      { from: 0.1, name: "10 to 30%", step: 2 },
      { from: 0.01, name: "1 to 10%", step: 3 },
      { from: Number.MIN_VALUE, name: "under 1%", step: 5 },
      { from: 0, name: "no errors", step: 6 },
    ],
  },
};

/** Pale, so that users stand out. */
const CLUSTER_TINTS = ["#e3eefa", "#fdeedd", "#e6f4e4", "#f6e6f2", "#f0f0f0", "#fbf8d9", "#dff4f4"];

/** With fewer pixels between sites, the cells' numbers would run into each other. */
const LEAST_NUMBERED_SPACING = 50;

/**
 * @param {NetworkMap} map
 * @returns {Drawing}
 */
function mapDrawing(map) {
  const { cells, users } = map;
  return {
    title: map.title,
    caption: map.caption,
    layout: (width, unlisted) => layOutMap(map, width, unlisted),
    rows: () => [
      ["item", "number", "cell", "cluster", "x (m)", "y (m)", "boresight (deg)", SCORES[map.score].column],
      ...cells.map(({ cluster, at, facing }, cell) => ["cell", cell, cell, cluster, ...at, facing, undefined]),
      ...users.map(({ cell, at, value }, user) => ["user", user, cell, cells[cell].cluster, ...at, undefined, value]),
    ],
  };
}

/**
 * Each cell's part of its site's hexagon, and that of its copy.
 * @param {NetworkMap} map
 * @returns {Area[]}
 */
function areasOf({ cells, siteDistance }) {
  return cells.flatMap(({ cluster, at, facing, copy }, cell) =>
    (copy ? [at, copy] : [at]).map((site) => {
      const towards = (/** @type {number} */ degrees, /** @type {number} */ distances) => [
        site[0] + distances * siteDistance * Math.cos((degrees * Math.PI) / 180),
        site[1] + distances * siteDistance * Math.sin((degrees * Math.PI) / 180),
      ];
      // The middles of the hexagon's sides count as corners, since sectors meet there.
      const rim = (/** @type {number} */ from, /** @type {number} */ count) =>
        Array.from({ length: count }, (_, i) => towards(from + 30 * i, i % 2 ? 1 / Math.sqrt(3) : 1 / 2));
      const outline = facing === undefined ? rim(0, 12) : [site, ...rim(facing - 60, 5)];
      return { cell, cluster, copied: site !== at, outline, middle: towards(facing ?? 270, 0.33) };
    }),
  );
}

/**
 * Every side of an area once, with the areas that it bounds.
 * @param {Area[]} areas
 * @param {number} siteDistance
 */
function bordersOf(areas, siteDistance) {
  /** @type {Map<string, {ends: number[][], areas: Area[]}>} */
  const borders = new Map();
  for (const area of areas) {
    area.outline.forEach((corner, i) => {
      const next = area.outline[(i + 1) % area.outline.length];
      // In these units the sum of a side's ends is whole, so rounding cannot tell two areas' views of it apart.
      const key = [4, 4 * Math.sqrt(3)].map((scale, side) =>
        Math.round((scale * (corner[side] + next[side])) / siteDistance),
      );
      const border = borders.get(String(key)) ?? { ends: [corner, next], areas: [] };
      border.areas.push(area);
      borders.set(String(key), border);
    });
  }
  return [...borders.values()];
}

/**
 * By cluster, a tint that its neighbours do not have, while there are enough.
 * @param {{areas: Area[]}[]} borders
 * @param {number} clusters
 */
function tintsOf(borders, clusters) {
  /** @type {string[]} */
  const tints = [];
  for (let cluster = 0; cluster < clusters; cluster++) {
    const taken = borders
      .filter(({ areas }) => areas.some((area) => area.cluster === cluster))
      .flatMap(({ areas }) => areas.map((area) => tints[area.cluster]));
    tints.push(CLUSTER_TINTS.find((tint) => !taken.includes(tint)) ?? "#fff");
  }
  return tints;
}

/**
 * @param {NetworkMap} map
 * @param {number} width
 * @param {string[]} unlisted
 * @returns {Layout}
 */
function layOutMap(map, width, unlisted) {
  const { cells, users, siteDistance } = map;
  const { classes, words } = SCORES[map.score];
  const clusters = 1 + Math.max(...cells.map(({ cluster }) => cluster));
  const inCluster = (/** @type {number} */ cell) => (clusters > 1 ? ` in cluster ${cells[cell].cluster}` : "");
  const areas = areasOf(map);
  const borders = bordersOf(areas, siteDistance);
  const tints = clusters > 1 ? tintsOf(borders, clusters) : ["#f7f8fa"];
  const parting = borders.filter(({ areas: [one, other] }) => clusters > 1 && one.cluster !== other?.cluster);
  const beyond = (/** @type {{areas: Area[]}} */ border) => border.areas.every(({ copied }) => copied);
  const endsOf = (/** @type {{ends: number[][]}[]} */ some) => some.map(({ ends }) => ends);

  const distinct = (/** @type {number[][]} */ places) => [...new Map(places.map((at) => [String(at), at])).values()];
  const sites = distinct(cells.map(({ at }) => at));
  const copies = distinct([...cells, ...users].flatMap(({ copy }) => (copy ? [copy] : [])));
  const keys = [
    ...[...classes].reverse().map(({ name }) => ({ name, icon: "circle" })),
    { name: "site", icon: "triangle" },
    ...(copies.length ? [{ name: "copy of a site", icon: "triangle" }] : []),
  ];
  const legend = legendOf(
    keys.filter(({ name }) => !unlisted.includes(name)),
    width,
    10,
  );
  const places = [...areas.flatMap(({ outline }) => outline), ...copies, ...users.map(({ at }) => at)];
  const plane = equalAxes(places, width, legend.height, true);
  const spacing = plane.pixels * siteDistance;
  const userSize = Math.max(4, Math.min(11, (0.3 * spacing) / Math.sqrt(users.length / sites.length)));
  const siteSeries = (/** @type {string} */ name, /** @type {number[][]} */ data, /** @type {string} */ color) => ({
    type: "scatter",
    name,
    data,
    symbol: "triangle",
    symbolSize: Math.max(6, Math.min(14, spacing / 8)),
    itemStyle: { color, opacity: 1 },
    silent: true,
    z: 3,
  });

  return {
    height: plane.height,
    trigger: "item",
    option: {
      ...plane.option,
      legend: { ...legend.option, itemStyle: { borderWidth: 0 } },
      series: [
        areaSeries(areas, tints, ({ cell, copied }) => `${copied ? "copy of " : ""}bs-${cell}${inCluster(cell)}`),
        strokes(endsOf(borders), { color: "#b8bfca", width: 0.8 }),
        strokes(endsOf(parting.filter((border) => !beyond(border))), { color: SOFT, width: 1.4 }),
        strokes(endsOf(parting.filter(beyond)), { color: "#aab2bd", width: 1.4 }),
        strokes(
          users.map(({ at, cell, copy }) => [at, copy ?? cells[cell].at]),
          { color: SOFT, width: 0.7, type: "dotted" },
        ),
        {
          type: "scatter",
          data: (spacing < LEAST_NUMBERED_SPACING ? [] : areas).map(({ cell, middle, copied }) => ({
            value: middle,
            label: { formatter: String(cell), color: copied ? "#8b93a0" : SOFT },
          })),
          itemStyle: { color: "transparent", opacity: 1 },
          label: { ...TEXT, show: true, fontSize: spacing < 100 ? 10 : 12 },
          silent: true,
          z: 2,
        },
        siteSeries("site", sites, INK),
        siteSeries("copy of a site", copies, "#aab2bd"),
        ...classes.map((range) => ({
          type: "scatter",
          name: range.name,
          data: users.flatMap(({ at, cell, value }, user) =>
            classes.find(({ from }) => value >= from) === range
              ? [{ value: at, tip: `user ${user}: ${words(value)}, from bs-${cell}${inCluster(cell)}` }]
              : [],
          ),
          symbolSize: userSize,
          itemStyle: { color: SCORE_COLOURS[range.step], opacity: 1, borderColor: INK, borderWidth: 0.5 },
          z: 5,
        })),
      ],
    },
  };
}

/**
 * @param {Area[]} areas
 * @param {string[]} tints by cluster
 * @param {(area: Area) => string} tipOf
 */
function areaSeries(areas, tints, tipOf) {
  /** @type {(item: {dataIndex: number}, plane: {coord: (at: number[]) => number[]}) => object} */
  const renderItem = ({ dataIndex }, { coord }) => {
    const { outline, cluster, copied } = areas[dataIndex];
    return {
      type: "polygon",
      shape: { points: outline.map((corner) => coord(corner)) },
      style: { fill: tints[cluster], opacity: copied ? 0.5 : 1 },
    };
  };
  return { type: "custom", data: areas.map((area) => ({ value: area.middle, tip: tipOf(area) })), renderItem, z: 0 };
}
