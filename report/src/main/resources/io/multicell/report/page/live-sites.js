// @ts-check
// The live page's sites and shared links, as boxes within boxes.
/* exported enclosures, showEnclosures */

/**
 * A site or a shared link. Only a site can lack the link.
 * @typedef {{name: string, nodes: string[], link?: SharedLink}} Enclosure
 */

/**
 * Those that can be a target. A site of one node is left out, unless it has a shared link.
 * @param {State} state
 * @returns {Enclosure[]}
 */
function enclosures({ sites, shared_links }) {
  const plain = Object.entries(sites)
    .filter(([name, nodes]) => nodes.length > 1 && !shared_links.some((link) => link.name === name))
    .map(([name, nodes]) => ({ name, nodes }));
  return [...plain, ...shared_links.map((link) => ({ name: link.name, nodes: link.nodes, link }))];
}

/**
 * Makes the boxes once, so that they hold still under a click, and then renews their text and colours.
 * @param {HTMLElement} holder
 * @param {State} state
 * @param {string} scheme
 * @param {string} target
 * @param {(target: string) => void} pick
 */
function showEnclosures(holder, state, scheme, target, pick) {
  const all = enclosures(state);
  const layout = JSON.stringify(all.map(({ name, nodes }) => [name, nodes]));
  if (holder.dataset.layout !== layout) {
    holder.dataset.layout = layout;
    const nodes = state.nodes.map(({ node }) => node);
    holder.replaceChildren(...boxesWithin(nodes, all, pick));
  }
  const troubleOf = troubles(state, scheme);
  for (const button of holder.querySelectorAll("button")) {
    const name = button.textContent ?? "";
    const enclosure = all.find((one) => one.name === name);
    button.setAttribute("aria-pressed", String(name === target));
    if (enclosure) {
      button.className = enclosureTone(enclosure, state, scheme);
      /** @type {Element} */ (button.nextElementSibling).textContent = enclosure.link
        ? `${sideText("out", enclosure.link.outward[scheme])}\n${sideText("in", enclosure.link.inward[scheme])}`
        : "";
    } else {
      const trouble = troubleOf.get(name);
      button.className = trouble === "crashed" || trouble === "lost" ? "bad" : trouble ? "mixed" : "";
    }
  }
}

/**
 * @param {string[]} nodes
 * @param {Enclosure[]} candidates of two around the same nodes, the later is the outer one
 * @param {(target: string) => void} pick
 * @returns {HTMLElement[]}
 */
function boxesWithin(nodes, candidates, pick) {
  const button = (/** @type {string} */ name) => Object.assign(element("button", name), { onclick: () => pick(name) });
  const around = (/** @type {Enclosure} */ one) => one.nodes.every((node) => nodes.includes(node));
  const outer = candidates
    .filter(around)
    .reduce(
      (best, one) => (best && best.nodes.length > one.nodes.length ? best : one),
      /** @type {Enclosure | undefined} */ (undefined),
    );
  if (!outer) {
    return nodes.map(button);
  }
  const others = candidates.filter((one) => one !== outer);
  const inside = element("div", ...boxesWithin(outer.nodes, others, pick));
  const box = element("div", button(outer.name), element("span"), inside);
  box.className = outer.link ? "enclosure shared" : "enclosure";
  box.style.order = String(Number(outer.nodes[0].split("bs-")[1] ?? 99) - 100);
  const rest = nodes.filter((node) => !outer.nodes.includes(node));
  return [box, ...boxesWithin(rest, others, pick)];
}

/**
 * @param {Enclosure} enclosure
 * @param {State} state
 * @param {string} scheme
 */
function enclosureTone({ nodes, link }, state, scheme) {
  const sides = link ? [link.outward[scheme], link.inward[scheme]] : [];
  const crossing = state.links.filter(({ from, to }) => nodes.includes(from) !== nodes.includes(to));
  const cutOff = crossing.length > 0 && crossing.every(({ schemes }) => schemes[scheme].partitioned);
  if (cutOff || sides.some(({ loss }) => loss === 1)) {
    return "bad";
  }
  return sides.some(({ faulted, sent_bps, rate_bps }) => faulted || sent_bps > (rate_bps ?? Infinity)) ? "mixed" : "";
}

/**
 * @param {string} direction
 * @param {LinkState} side
 */
function sideText(direction, { sent_bps, rate_bps, waiting_bytes, delay_ms, loss }) {
  return [
    `${direction} ${formatNumber(sent_bps / 1000)}${rate_bps === null ? "" : ` of ${formatNumber(rate_bps / 1000)}`} kbit/s`,
    rate_bps !== null && `queue ${formatNumber(waiting_bytes / 1000)} kB`,
    delay_ms > 0 && `${formatNumber(delay_ms)} ms`,
    loss > 0 && `${formatNumber(100 * loss)}% loss`,
  ]
    .filter(Boolean)
    .join(", ");
}
