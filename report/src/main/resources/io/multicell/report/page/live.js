// @ts-check
// The live page: polls the cluster's state, and sends it faults.

const POLL_MS = 400;
const RETRY_MS = 3000;
const PATIENCE_MS = 8000;
const FRAMES_SHOWN = 150;

const byId = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
const token = () => new URLSearchParams(location.hash.slice(1)).get("token") ?? "";

/** @type {State | undefined} */
let state;
/** @type {Figure[]} */
let figures = [];
let reachable = true;
/** A node of the cluster that the graph and the targets are of. */
let focused = "bs-0";
/** Whether the refusal on show is for what was typed, which no change in the cluster mends. */
let refusedInput = false;
/** @type {Set<string>} */
const unanswered = new Set();

async function poll() {
  // Whatever answers after a silence may be another run.
  const past = reachable ? state : undefined;
  const answer = await call("GET", `state?after=${past?.frame ?? -1}`);
  if (reachable !== (answer !== undefined)) {
    clearRefusal();
  }
  reachable = answer !== undefined;

  if (answer?.ok) {
    const next = /** @type {State} */ (answer.body);
    for (const scheme of next.schemes) {
      next.frames[scheme] = [...(past?.frames[scheme] ?? []), ...next.frames[scheme]].slice(-FRAMES_SHOWN);
    }
    state = next;
    if (!past) {
      assignLooks(next.schemes);
      offerChoices(next);
      explainTimes(next);
    }
    show();
  } else if (answer) {
    state = past;
    byId("status").textContent = `Waiting: ${answer.body.error}.`;
  }
  enableControls();
  setTimeout(poll, reachable ? POLL_MS : RETRY_MS);
}

/**
 * @param {string} method
 * @param {string} path
 * @param {object} [body]
 * @returns {Promise<{ok: boolean, status: number, body: Partial<State> & {error?: string}} | undefined>} nothing if no answer came
 */
async function call(method, path, body) {
  try {
    const response = await fetch(`api/${path}`, {
      method,
      headers: method === "GET" ? {} : { Authorization: `Bearer ${token()}`, "Content-Type": "application/json" },
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    return { ok: response.ok, status: response.status, body: await response.json() };
  } catch {
    return undefined;
  }
}

/** @param {State} first */
function offerChoices(first) {
  byId("scheme").replaceChildren(...first.schemes.map((scheme) => new Option(scheme)));
  byId("on-site").hidden = !hasOnSite(first);
  byId("transport").hidden = enclosures(first).length === 0;
  byId("overview").hidden = first.clusters.length === 1;
  byId("clusters").replaceChildren(
    ...first.clusters.map((nodes, cluster) => {
      const button = element("button", clusterLabel(nodes, cluster));
      button.onclick = () => {
        focusOn(first, nodes[0]);
        clearRefusal();
        refresh();
      };
      return button;
    }),
  );
  focusOn(first, "bs-0");
}

/**
 * Offers the targets around a node.
 * @param {State} known
 * @param {string} node
 */
function focusOn(known, node) {
  focused = node;
  const pairs = linksAround(known, node).links.filter(({ from, to }) => from < to);
  const controllers = known.nodes.filter((other) => other.node.startsWith("controller")).length;
  byId("target").replaceChildren(
    ...pairs.map(({ from, to }) => new Option(`link ${from} ↔ ${to}`, `${from}<>${to}`)),
    ...known.clusters[clusterOf(known, node)].map((name) => new Option(`node ${name}`, name)),
    ...(controllers > 1 ? [new Option("all controllers", "controller")] : []),
    ...(known.nodes.some((other) => other.node === "standby-1") ? [new Option("all standbys", "standby")] : []),
    ...enclosures(known).map(({ name, link }) => new Option(link ? `shared link ${name}` : name, name)),
    new Option("all links", "all"),
  );
}

/** @param {string} target */
function aimAt(target) {
  if (state && clusterOf(state, target) >= 0 && !linksAround(state, target).whole) {
    focusOn(state, target);
  }
  byId("target").value = target;
  clearRefusal();
}

/** @param {State} first */
function explainTimes({ frame_ms, lead_ms }) {
  const lead = Math.max(...Object.values(lead_ms));
  byId("frame-length").textContent = `A frame is ${formatNumber(frame_ms)} ms of it, whatever the pace.`;
  byId("lag").textContent =
    lead > 0
      ? `Decisions are made ahead, so the effect lags by up to the longest lead, ${formatNumber(lead)} ms, as the dashed outline does.`
      : "";
}

function show() {
  if (!state) {
    return;
  }
  const now = state;
  const scheme = byId("scheme").value;
  const several = `network of ${now.clusters.length} ${now.topology === "mesh" ? "meshes" : "stars"}`;
  const seconds = (now.time_ms / 1000).toFixed(now.frame_ms < 10 ? 3 : 2);
  byId("status").textContent =
    `Frame ${now.frame} of a ${now.clusters.length > 1 ? several : now.topology}, at ${seconds} s of emulated time.`;
  byId("cluster").hidden = false;
  for (const heading of document.querySelectorAll("th.coded")) {
    heading.toggleAttribute("hidden", now.frames[scheme][0].bler === null);
  }
  byId("latest").replaceChildren(...now.schemes.map((name) => latestRow(now, name)));
  clusterTones(now, scheme).forEach((tone, cluster) => {
    const button = byId("clusters").children[cluster];
    button.className = tone;
    button.setAttribute("aria-pressed", String(cluster === clusterOf(now, focused)));
  });
  if (!byId("transport").hidden) {
    showEnclosures(byId("enclosures"), now, scheme, byId("target").value, (target) => {
      if (clusterOf(now, target) >= 0) {
        focusOn(now, target);
      }
      aimAt(target);
      refresh();
    });
  }
  showFaults(state.faults);
  const drawings = [
    diagramDrawing(clusterDiagram(state, scheme, focused, byId("target").value)),
    ...runningCharts(state).map(chartDrawing),
  ];
  if (figures.length) {
    figures.forEach((figure, i) => figure.show(drawings[i]));
    return;
  }
  figures = drawings.map(
    (drawing, i) => new Figure(i ? byId("charts").appendChild(element("figure")) : byId("graph"), drawing),
  );
  // Not click, since a redraw may replace the item between press and release.
  figures[0].view.on("mousedown", ({ data }) => {
    aimAt(/** @type {{pick: string}} */ (data).pick);
    requestAnimationFrame(refresh);
  });
}

/**
 * The list stays as it is while the faults do, so that its buttons hold still under a click.
 * @param {ListedFault[]} faults
 */
function showFaults(faults) {
  const list = byId("faults");
  const shown = JSON.stringify(faults);
  if (list.dataset.shown === shown) {
    return;
  }
  list.dataset.shown = shown;
  if (!refusedInput) {
    clearRefusal();
  }
  const items = faults.map(({ id, state: phase, fault }) => {
    const heal = element("button", "Heal");
    onPress(heal, () => change("DELETE", `faults/${id}`));
    const fields = Object.entries(fault).map(
      ([key, value]) => `${key} ${value}${key === "for" ? " of emulated time" : ""}`,
    );
    return element("li", heal, element("span", `${phase}: ${fields.join(", ")}`));
  });
  list.replaceChildren(...(items.length ? items : [element("li", "No faults.")]));
}

function enableControls() {
  byId("ended").hidden = reachable;
  byId("no-token").hidden = !reachable || token() !== "";
  byId("controls").disabled = !reachable || !token();
  const enclosure = targetEnclosure();
  byId("crash").disabled = !targetIsNode() && !enclosure;
  byId("crash").title = byId("crash").disabled ? "Only nodes can crash" : "";
  for (const button of [byId("delay"), byId("drop")]) {
    button.disabled = enclosure !== undefined && !enclosure.link;
    button.title = button.disabled ? "Set links.site_rate to give each site a link" : "";
  }
}

function targetEnclosure() {
  return state && enclosures(state).find(({ name }) => name === byId("target").value);
}

/** A site with no shared link is cut off as a node is. */
function cutsByPartition() {
  const enclosure = targetEnclosure();
  return enclosure ? !enclosure.link : targetIsNode();
}

function refresh() {
  show();
  enableControls();
}

function targetIsNode() {
  return /^(bs-\d+|(controller|standby)(-\d+)?)$/.test(byId("target").value);
}

/**
 * @param {string} method
 * @param {string} path
 * @param {object} [body]
 */
async function change(method, path, body) {
  const request = JSON.stringify([method, path, body]);
  if (unanswered.has(request)) {
    return;
  }
  unanswered.add(request);
  const answer = await call(method, path, body);
  unanswered.delete(request);
  refusedInput = answer?.status === 400 || answer?.status === 401;
  byId("refusal").hidden = answer?.ok ?? false;
  byId("refusal").textContent = answer ? `Refused: ${answer.body.error ?? ""}` : "The cluster did not answer.";
}

function clearRefusal() {
  byId("refusal").hidden = true;
}

/**
 * A double click counts once, also if another button has moved under its second click.
 * @param {HTMLElement} button
 * @param {() => void} action
 */
function onPress(button, action) {
  button.onclick = ({ detail }) => {
    if (detail < 2) {
      action();
    }
  };
}

/**
 * Makes a button the one that Enter presses.
 * @param {string} button
 */
function makeDefault(button) {
  Object.keys(FAULTS).forEach((id) => byId(id).classList.toggle("default", id === button));
}

/** @type {Record<string, (target: string) => object>} */
const FAULTS = {
  delay: (link) => ({ link, delay: byId("delay-by").value }),
  drop: (link) => ({ link, loss: byId("drop-share").value, burst: byId("drop-burst").value.trim() || undefined }),
  cut: (target) => (cutsByPartition() ? { partition: [target] } : { link: target, loss: "100%" }),
  crash: (node) => ({ crash: node }),
};

for (const [button, fault] of Object.entries(FAULTS)) {
  onPress(byId(button), () => {
    makeDefault(button);
    const targets = (button === "crash" && targetEnclosure()?.nodes) || [byId("target").value];
    for (const target of targets) {
      change("POST", "faults", { ...fault(target), for: byId("duration").value.trim() || undefined });
    }
  });
  for (const field of document.querySelectorAll(`input[id^="${button}-"]`)) {
    field.addEventListener("focus", () => makeDefault(button));
    field.addEventListener("keydown", () => makeDefault(button));
  }
}
onPress(byId("heal"), () => change("DELETE", "faults"));
byId("controls").oninput = clearRefusal;
byId("controls").onkeydown = (event) => {
  if (event.key === "Enter" && event.repeat) {
    event.preventDefault();
  } else if (event.key === "Enter" && event.target instanceof HTMLInputElement) {
    /** @type {HTMLElement} */ (document.querySelector("button.default")).click();
  }
};
byId("scheme").onchange = refresh;
byId("target").onchange = () => {
  aimAt(byId("target").value);
  refresh();
};
window.onhashchange = () => {
  clearRefusal();
  enableControls();
};
poll();
