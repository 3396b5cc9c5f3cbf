// @ts-check
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { ROOT, scratch, results, live, open, assertDrawn, save } = require("./harness.cjs");

const SHORT = ["--set", "drops=1", "--set", "frames=6"];
const CITY = ["urban-macro", "--set", "drops=1", "--set", "frames=1"];
const TAG = "<img src=x onerror=alert(1)>";
// On disk, "<" is a folder.
const MARKUP = `</script>${TAG}`;
const FORMULA = "=1+1";

fs.mkdirSync(path.join(scratch, "<"));
for (const name of [MARKUP, FORMULA]) {
  fs.copyFileSync(path.join(ROOT, "traces/src/test/resources/traces/plain.npy"), path.join(scratch, `${name}.npy`));
}
fs.writeFileSync(path.join(scratch, `${MARKUP}.yaml`), `channel: {file: "script>${TAG}.npy"}\n`);

test("a run's report draws every chart at laptop and phone width, and saves summary.json's numbers", async (t) => {
  const { folder, url } = results("run", "controller-outage", ...SHORT);
  /** @type {{scheme: string, power_dbm_median: number}[]} */
  const schemes = JSON.parse(fs.readFileSync(path.join(folder, "summary.json"), "utf8")).schemes;
  for (const width of [1280, 360]) {
    const { page, problems } = await open(t, url, width);
    await assertDrawn(page);

    const rows = (await save(page, "Power against backhaul", "CSV"))
      .trim()
      .split("\n")
      .map((row) => row.split(","));
    assert.deepEqual(rows.shift(), ["series", "Backhaul payload (bits a frame)", "Median power (dBm)"]);
    assert.deepEqual(
      rows.map(([scheme, , dbm]) => [scheme, Number(dbm)]),
      schemes.map((one) => [one.scheme, one.power_dbm_median]),
    );

    await page.getByRole("combobox").selectOption("comp");
    await page.getByRole("img", { name: "Load by link: comp" }).locator("text", { hasText: "csi" }).waitFor();
    assert.match(await save(page, "Map and link loads in kbit/s: comp", "CSV"), /^link,bs-0,controller,,,\d/m);
    assert.deepEqual(problems, []);
  }
});

test("the map of 57 cells colours each user by its row of users.csv, and numbers every cell", async (t) => {
  const { folder, url } = results("run", ...CITY, "--schemes", "slnr,uncoordinated");
  const table = (/** @type {string} */ csv) => {
    const [header, ...rows] = csv
      .trim()
      .split(/\r?\n/)
      .map((row) => row.split(","));
    return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));
  };
  const users = table(fs.readFileSync(path.join(folder, "users.csv"), "utf8")).filter(
    ({ scheme }) => scheme === "slnr",
  );
  const title = "Map of users' rates in bit/s/Hz: slnr";
  for (const width of [360, 1280]) {
    const { page, problems } = await open(t, url, width);
    await page
      .getByRole("img", { name: "Map of users' symbol errors: uncoordinated" })
      .getByText("no errors")
      .waitFor();
    await page.getByRole("combobox").selectOption("slnr");
    await assertDrawn(page);
    assert.deepEqual(
      table(await save(page, title, "CSV"))
        .filter(({ item }) => item === "user")
        .map((user) => [user["x (m)"], user["y (m)"], user.cluster, user["rate (bit/s/Hz)"]].map(Number)),
      users.map((user) => [user.x_m, user.y_m, user.cluster, user.rate].map(Number)),
    );
    const map = page.getByRole("img", { name: title });
    const starved = map.locator('path[fill="#440154"][stroke-width]:not([stroke-width="0"])');
    assert.equal(await starved.count(), users.filter(({ rate }) => Number(rate) < 0.5).length);
    if (width === 1280) {
      const texts = await map.locator("svg text").allTextContents();
      assert.equal(new Set(texts.filter((text) => /^\d\d?$/.test(text))).size, 57);
      await starved.last().hover({ force: true });
      await map.getByText(/^user \d+: .* bit\/s\/Hz, from bs-\d+ in cluster \d+$/).waitFor();
    }
    assert.deepEqual(problems, []);
  }
});

test("no figure of 57 cells outgrows a screen, however they cooperate", async (t) => {
  for (const [clusters, topology] of [
    ["site", "star"],
    ["none", "mesh"],
    ["all", "mesh"],
  ]) {
    const network = ["--set", `network.clusters=${clusters}`, "--set", `topology=${topology}`];
    const { page, problems } = await open(t, results("run", ...CITY, ...network, "--schemes", "wmmse-pricing").url);
    await assertDrawn(page);
    const heights = await page.locator("figure").evaluateAll((all) => all.map((one) => one.clientHeight));
    assert.ok(Math.max(...heights) < 800, `${clusters}: ${heights}`);
    assert.deepEqual(problems, []);
  }
});

test("the live page shows 19 clusters one at a time, and marks the one whose controller crashed", async (t) => {
  const { page, problems } = await open(t, (await live(t, "urban-macro", "--schemes", "rzf", "--pace", "4")).url);
  const row = page.getByRole("row", { name: "rzf" });
  await row.getByText("57 coordinated").waitFor();
  assert.equal(await page.locator("#clusters button").count(), 19);

  await page.getByRole("button", { name: "3: bs-3, 22, 26" }).click();
  await page.locator("#graph").getByText("bs-22").waitFor();
  assert.equal(await page.locator("#target option").count(), 3 + 4 + 2 + 19);
  await page.selectOption("#target", "controller-3");
  await page.getByRole("button", { name: "Crash" }).click();
  await row.getByText("3 in fallback").waitFor();
  await row.getByText("54 coordinated").waitFor();
  assert.deepEqual(await page.locator("#clusters .bad, #clusters .mixed").allTextContents(), ["3: bs-3, 22, 26"]);
  await assertDrawn(page);

  await page.selectOption("#target", "controller");
  await page.getByRole("button", { name: "Crash" }).click();
  await row.getByText("57 in fallback").waitFor();
  assert.deepEqual(problems, []);
});

test("the live page draws a ring around its sites, cuts it, and crashes a site", async (t) => {
  const ring = "links.shared=[{name: ring, nodes: [site-1, site-2], rate: 2Mbit/s, delay: 1ms}]";
  const cluster = await live(t, "--schemes", "rzf", "--set", "links.site_rate=1Mbit/s", "--set", ring);
  const { page, problems } = await open(t, cluster.url);
  const row = page.getByRole("row", { name: "rzf" });
  const boxes = page.locator("#enclosures");
  await row.getByText("3 coordinated").waitFor();
  assert.deepEqual((await boxes.locator(".enclosure .enclosure > button").allTextContents()).sort(), [
    "site-1",
    "site-2",
  ]);

  await boxes.getByRole("button", { name: "ring" }).click();
  await page.getByRole("button", { name: "Cut" }).click();
  await row.getByText("2 in fallback").waitFor();
  assert.deepEqual(await boxes.locator(".bad").allTextContents(), ["ring"]);

  await boxes.getByRole("button", { name: "site-0" }).click();
  await page.getByRole("button", { name: "Crash" }).click();
  await row.getByText("1 down").waitFor();
  await page.getByRole("button", { name: "Heal all" }).click();
  await row.getByText("3 coordinated").waitFor();
  assert.deepEqual(problems, []);
});

test("the live page shows a mesh of 57 cells by one base station's links, and the traffic on site", async (t) => {
  const mesh = ["--set", "network.clusters=all", "--set", "topology=mesh"];
  const { page, problems } = await open(
    t,
    (await live(t, "urban-macro", ...mesh, "--schemes", "slnr", "--pace", "2")).url,
  );
  await page.getByRole("columnheader", { name: "Of which on site" }).waitFor();
  await page.selectOption("#target", "bs-40");
  await page.getByText("Only the links of bs-40 are drawn").waitFor();
  assert.equal(await page.locator("#target option", { hasText: "↔" }).count(), 56);
  assert.equal(await page.locator("#target option", { hasText: "bs-40" }).count(), 57);
  await assertDrawn(page);
  assert.deepEqual(problems, []);
});

test("with 20 placements, both reports name winners and save the intervals over placements", async (t) => {
  const enough = ["--set", "drops=20", "--set", "frames=1", "--schemes", "comp,uncoordinated"];
  const run = results("run", ...enough);
  /** @type {{ser_drops_low: number, ser_drops_high: number}[]} */
  const [comp] = JSON.parse(fs.readFileSync(path.join(run.folder, "summary.json"), "utf8")).schemes;
  const reports = [
    { url: run.url, chart: "Symbol errors against backhaul" },
    { url: results("sweep", ...enough, "--vary", "seed=1,2").url, chart: "Symbol errors" },
  ];
  for (const { url, chart } of reports) {
    const { page, problems } = await open(t, url, 360);
    await page.getByText("Fewest errors").waitFor();
    await assertDrawn(page);
    const row = (await save(page, chart, "CSV")).split("\n")[1].split(",");
    assert.deepEqual(row.slice(3, 5).map(Number), [comp.ser_drops_low, comp.ser_drops_high]);
    assert.deepEqual(problems, []);
  }
});

test("a choice's report maps the winners, with ties and unmet points, and draws the limit", async (t) => {
  const small = ["--ser", "5%", "--set", "drops=4", "--set", "frames=1", "--schemes", "comp,comp-robust"];
  const grid = ["--vary", "seed=1,2", "--vary", "radio.max_power=100W,0.001mW"];
  const { page, problems } = await open(t, results("choose", ...small, ...grid).url, 360);
  await assertDrawn(page);

  assert.equal(await page.locator(".tile", { hasText: "tied: comp" }).count(), 2);
  assert.equal(await page.locator(".tile.empty", { hasText: "none meets it" }).count(), 2);
  assert.match(await save(page, "Power against SER: seed = 1, radio.max_power = 100W", "CSV"), /^limit,.*,0\.05,/m);
  assert.deepEqual(problems, []);
});

test("any 20 schemes differ in marker and in colour, and their names stand clear of each other", async (t) => {
  const { folder, url } = results("run", ...SHORT, "--schemes", "comp");
  const file = path.join(folder, "report.html");
  const html = fs.readFileSync(file, "utf8");
  const known = /(<div id="schemes" hidden><script[^>]*>)(.*?)(?=<\/script>)/;
  const first = /(<figure><script[^>]*>)(.*?)(?=<\/script>)/;
  const plugins = Array.from({ length: 40 }, (_, i) => `plug-in-${i}`);
  /** @type {string[]} */
  const names = [...JSON.parse(known.exec(html)?.[2] ?? ""), ...plugins];
  const chart = JSON.parse(first.exec(html)?.[2] ?? "");
  const compMarkers = new Set();
  for (const schemes of [names.slice(0, 20), names.filter((_, i) => i % 20 < 7).slice(0, 20)]) {
    const series = schemes.map((scheme, i) => {
      const points = [{ x: 10 ** (1 + (i % 4)), y: 2 * Math.min(i, 15) }];
      return { mark: "points", name: scheme, scheme, points };
    });
    const page20 = html
      .replace(known, `$1${JSON.stringify(names)}`)
      .replace(first, `$1${JSON.stringify({ ...chart, series })}`);
    fs.writeFileSync(file, page20);
    const { page, problems } = await open(t, url);
    const figure = page.locator("figure").first();
    const markers = await figure
      .locator('svg path[fill-opacity="0.9"]')
      .evaluateAll((all) => all.map((one) => [one.getAttribute("d"), one.getAttribute("fill")]).slice(-20));
    assert.equal(new Set(markers.map(([shape]) => shape)).size, 20);
    assert.equal(new Set(markers.map(([, colour]) => colour)).size, 20);
    compMarkers.add(await page.locator("td.scheme path").first().getAttribute("d"));

    const boxes = await figure
      .locator("svg text")
      .filter({ hasText: new RegExp(`^(${schemes.join("|")})$`) })
      .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));
    assert.ok(boxes.length >= 20 + 15, `the legend and labels have only ${boxes.length} names`);
    // These two coincide, so only the legend names them.
    for (const piled of [schemes[15], schemes[19]]) {
      assert.equal(await figure.getByText(piled, { exact: true }).count(), 1);
    }
    for (const [i, a] of boxes.entries()) {
      const meets = (/** @type {typeof a} */ b) =>
        a.left < b.right && b.left < a.right && a.top < b.bottom - 1 && b.top < a.bottom - 1;
      assert.ok(!boxes.slice(0, i).some(meets));
    }
    await assertDrawn(page);
    assert.deepEqual(problems, []);
  }
  assert.equal(compMarkers.size, 1);
});

test("a saved SVG leaves out what the legend hides, and the timeline outlines a fault's lag", async (t) => {
  const fault = ["--set", "lead=20ms", "--set", "faults=[{at: 5ms, for: 20ms, crash: controller}]"];
  const { page } = await open(t, results("run", ...SHORT, ...fault, "--schemes", "comp,stat-ci").url);
  const title = "Power over time";
  assert.match(await save(page, title, "SVG"), /#882255.*>comp</s);

  await page.getByRole("img", { name: title }).getByText("comp").first().click({ force: true });
  const svg = await save(page, title, "SVG");
  assert.doesNotMatch(svg, /#882255|>comp</);
  assert.match(svg, />stat-ci</);
  assert.match(svg, /stroke="#b8531a"/);
});

test("zero stands apart on a log axis", async (t) => {
  const { page } = await open(t, results("run", ...SHORT, "--schemes", "stat-ci,comp").url);
  const figure = page.locator("figure").first();

  assert.match(await figure.innerText(), /strip holds exact zeros/);
  assert.match((await figure.locator("svg text").allTextContents()).join(" "), / 0 1,000 10,000 /);
});

test("names with markup or a formula stay text in a report, its SVG and its CSV", async (t) => {
  const run = await open(t, results("run", `${MARKUP}.yaml`, ...SHORT, "--schemes", "comp").url);
  await run.page.getByText(`channels from script>${TAG}.npy`).waitFor();
  await assertDrawn(run.page);

  const files = `channel.file=${MARKUP}.npy,${FORMULA}.npy`;
  const sweep = await open(t, results("sweep", ...SHORT, "--schemes", "comp", "--vary", files).url);
  const { page } = sweep;
  await page.getByRole("cell", { name: `${MARKUP}.npy` }).waitFor();
  await assertDrawn(page);
  await page.locator("figure").first().locator('path[fill="#882255"]').nth(-2).hover({ force: true });
  await page.getByText(`comp at ${MARKUP}.npy`).waitFor();

  assert.match(await save(page, "Power", "CSV"), /^comp,'=1\+1\.npy,-?\d/m);
  const texts = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text, parsererror")].map(
        (text) => text.textContent,
      ),
    await save(page, "Power", "SVG"),
  );
  assert.ok(texts.includes(`${MARKUP}.npy`) && texts.includes("Median power (dBm)"), String(texts));
  for (const opened of [run, sweep]) {
    assert.equal(await opened.page.locator("img").count(), 0);
    assert.deepEqual(opened.problems, []);
  }
});

test("on the live page, a mesh that loses every message is cut off and not coordinated", async (t) => {
  const cluster = await live(t, "--schemes", "rzf", "--set", "topology=mesh", "--set", "links.loss=100%");
  const { page } = await open(t, cluster.url);
  const row = page.getByRole("row", { name: "rzf" });
  await row.getByText("3 cut off").waitFor();
  assert.equal(await row.getByText("coordinated").count(), 0);
});

test("the live page shows a linear scheme's rate, and marks it under a symbol-level fallback", async (t) => {
  const cluster = await live(t, "--schemes", "rzf,uncoordinated");
  const { page } = await open(t, cluster.url);
  const rate = (/** @type {string} */ name) => page.getByRole("row", { name }).getByRole("cell").nth(4);
  await rate("rzf")
    .getByText(/^3\.\d\d$/)
    .waitFor();
  assert.equal(await rate("uncoordinated").textContent(), "-");
  await page.getByRole("img", { name: "Users' rate" }).waitFor();

  await page.getByRole("button", { name: "Cut", exact: true }).click();
  await rate("rzf")
    .getByText(/^\d\.\d\d\*$/)
    .waitFor();
});

test("on the live page, a click cuts a link and the fallback appears", async (t) => {
  const cluster = await live(t, "--schemes", "full-ci-prob,stat-ci");
  const { page, problems } = await open(t, cluster.url);
  const row = page.getByRole("row", { name: "full-ci-prob" });
  const graph = page.locator("#graph svg");
  const press = (/** @type {string} */ name) => page.getByRole("button", { name, exact: true }).click();
  await row.getByText("3 coordinated").waitFor();

  await press("Cut");
  await row.getByText("1 in fallback").waitFor();
  await row.getByText("2 partly coordinated").waitFor();
  await graph.getByText("fallback").waitFor();
  await graph.getByText("cut").first().waitFor();
  await page.getByRole("row", { name: "stat-ci" }).getByText("3 coordinated").waitFor();
  await assertDrawn(page);
  await press("Heal");
  await row.getByText("3 coordinated").waitFor();

  await graph.getByText("bs-1").click({ force: true });
  await press("Crash");
  await row.getByText("1 down").waitFor();
  await graph.getByText("crashed").waitFor();
  await press("Delay");
  await page.getByText("link bs-1, delay 20ms").waitFor();
  await graph.locator('path[stroke="#ee7733"][stroke-dasharray]').first().waitFor({ state: "attached" });
  await page.fill("#drop-burst", "30ms");
  await press("Drop");
  await page.getByText("link bs-1, loss 30%, burst 30ms").waitFor();
  await press("Heal all");
  await row.getByText("3 coordinated").waitFor();
  assert.deepEqual(problems, []);

  const report = await open(t, await cluster.stop());
  await page.getByText("The run has ended").waitFor();
  assert.ok(await page.getByRole("button", { name: "Cut" }).isDisabled());
  await report.page.getByRole("cell", { name: "crash: bs-1" }).waitFor();
  assert.deepEqual(report.problems, []);
});

test("the live page draws the standby, which takes over and can be crashed too", async (t) => {
  const cluster = await live(t, "--schemes", "comp", "--set", "links.delay=1ms", "--set", "controller.standby=warm");
  const { page, problems } = await open(t, cluster.url);
  const row = page.getByRole("row", { name: "comp" });
  await page.locator("#graph svg").getByText("standby").first().waitFor();
  for (const [node, shown] of [
    ["controller", "3 coordinated by the standby"],
    ["standby", "3 in fallback"],
  ]) {
    await page.selectOption("#target", node);
    await page.getByRole("button", { name: "Crash", exact: true }).click();
    await row.getByText(shown).waitFor();
    await assertDrawn(page);
  }
  await page.getByRole("button", { name: "Heal all" }).click();
  await row.getByText("3 coordinated", { exact: true }).waitFor();
  assert.deepEqual(problems, []);
  await assertDrawn((await open(t, await cluster.stop())).page);
});

test("the live page keeps fault colours for faults, and tooltips through a redraw", async (t) => {
  const { page, problems } = await open(t, (await live(t, "--schemes", "comp", "--set", "links.delay=1ms")).url);
  const graph = page.locator("#graph");
  await graph.locator('path[stroke="#566070"]').first().waitFor({ state: "attached" });
  assert.equal(await graph.locator('path[stroke="#882255"], path[stroke="#ee7733"]').count(), 0);

  const redraw = async () => {
    const status = page.locator("#status");
    await status.filter({ hasNotText: await status.innerText() }).waitFor();
  };
  await page.getByText(/^Frame ([2-9]\d|\d{3,}) /).waitFor();
  const power = page.getByRole("img", { name: "Power", exact: true });
  for (const { over, tip } of [
    { over: graph.locator("svg").getByText("bs-1"), tip: graph.locator("div > div", { hasText: /^bs-1$/ }) },
    { over: power, tip: power.getByText(/^comp at /) },
  ]) {
    await over.hover({ force: true });
    await tip.last().waitFor();
    await redraw();
    await redraw();
    assert.ok(await tip.last().isVisible());
    await page.mouse.move(0, 0);
    await redraw();
    await tip.last().waitFor({ state: "hidden" });
  }
  assert.deepEqual(problems, []);
});

test("on the live page a double click counts once, Enter adds a fault, and a mended error goes", async (t) => {
  const { page } = await open(t, (await live(t, "--schemes", "comp")).url);
  /** @type {string[]} */
  const changes = [];
  page.on("request", (request) => request.method() === "GET" || changes.push(request.method()));
  const listed = (/** @type {RegExp} */ text) => page.locator("#faults li", { hasText: text });
  // The second click comes after the first has been answered and shown.
  const slowDoubleClick = async (
    /** @type {import("playwright-core").Locator} */ button,
    /** @type {() => Promise<void>} */ shown,
  ) => {
    await button.click();
    await shown();
    await page.mouse.down({ clickCount: 2 });
    await page.mouse.up({ clickCount: 2 });
  };

  await slowDoubleClick(page.getByRole("button", { name: "Delay" }), () => listed(/delay 20ms/).waitFor());
  await page.fill("#drop-share", "much");
  await page.keyboard.press("Enter");
  await page.getByText("Refused: loss").waitFor();
  await page.fill("#drop-share", "5%");
  assert.ok(await page.locator("#refusal").isHidden());
  await page.getByLabel("of emulated time").fill("100s");
  await page.keyboard.press("Enter");
  await listed(/active.*loss 5%/)
    .filter({ hasText: "for 100s of emulated time" })
    .waitFor();

  await slowDoubleClick(listed(/delay/).getByRole("button"), () => listed(/delay/).waitFor({ state: "detached" }));
  await page.getByRole("button", { name: "Cut" }).click();
  await listed(/loss 100%/).waitFor();
  assert.deepEqual(changes, ["POST", "POST", "POST", "DELETE", "POST"]);
});

test("the live page says when its token is missing or wrong, and shows a refusal as text", async (t) => {
  const { url } = await live(t, `${MARKUP}.yaml`, "--schemes", "comp");
  const { page, problems } = await open(t, url.replace(/#.*/, ""), 360);
  const delay = page.getByRole("button", { name: "Delay" });
  await page.getByText("This address has no token").waitFor();
  assert.ok(await delay.isDisabled());
  await assertDrawn(page);
  assert.deepEqual(problems, []);

  await page.goto(`${url}0`);
  await delay.click();
  await page.getByText("Refused: the token is not the one").waitFor();

  await page.goto(url);
  await page.locator("#refusal").waitFor({ state: "hidden" });
  await page.locator("#delay-by").fill(MARKUP);
  await delay.click();
  await page.getByText(/Refused: delay: .*<\/script><img/).waitFor();
  assert.equal(await page.locator("img").count(), 0);
});
