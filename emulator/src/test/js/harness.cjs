// @ts-check
// Runs multicell, and opens its pages in a browser that notes every error and request.
const assert = require("node:assert/strict");
const { execFileSync, spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { after, before } = require("node:test");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {import("node:test").TestContext} Test */

const ROOT = path.resolve(__dirname, "../../../..");
const LAUNCHER = path.join(ROOT, "multicell");
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "multicell-pages-"));

/** @type {import("playwright-core").Browser} */
let browser;

before(async () => {
  const off = ["gpu", "quic", "background-networking", "component-update", "sync"];
  browser = await chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: off.map((name) => `--disable-${name}`),
  });
});

after(async () => {
  await browser.close();
  fs.rmSync(scratch, { recursive: true });
});

/**
 * Runs a command that writes results.
 * @param {string[]} words
 */
function results(...words) {
  const folder = fs.mkdtempSync(path.join(scratch, "results-"));
  execFileSync(LAUNCHER, [...words, "--out", folder], { cwd: scratch, stdio: "pipe", timeout: 120_000 });
  return { folder, url: pathToFileURL(path.join(folder, "report.html")).href };
}

/**
 * Starts a live cluster on a free loopback port, for the length of a test.
 * @param {Test} test
 * @param {string[]} words
 */
async function live(test, ...words) {
  const folder = fs.mkdtempSync(path.join(scratch, "live-"));
  const child = spawn(LAUNCHER, ["live", ...words, "--listen", "127.0.0.1:0", "--out", folder], {
    cwd: scratch,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exit = once(child, "exit");
  test.after(() => child.kill("SIGKILL"));
  /** @type {string} */
  const url = await new Promise((resolve, reject) => {
    let printed = "";
    child.stdout.on("data", (text) => {
      printed += text;
      const found = /(http:\S+#token=\S+)\s/.exec(printed);
      if (found) {
        resolve(found[1]);
      }
    });
    exit.then(() => reject(new Error(`multicell live ended early: ${printed}`)));
  });
  const stop = async () => {
    child.kill("SIGINT");
    await exit;
    return pathToFileURL(path.join(folder, "report.html")).href;
  };
  return { url, stop };
}

/**
 * @param {Test} test
 * @param {string} url
 */
async function open(test, url, width = 1280) {
  const page = await browser.newPage({ viewport: { width, height: 900 } });
  test.after(() => page.close());
  page.setDefaultTimeout(20_000);
  const own = url.replace(/#.*/, "");
  /** @type {string[]} */
  const problems = [];
  page.on("console", (message) => problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(String(error)));
  page.on("request", (request) => request.url().startsWith(own) || problems.push(`requested ${request.url()}`));
  await page.goto(url);
  await page.locator("figure svg").first().waitFor();
  return { page, problems };
}

/**
 * Every figure in view is drawn, with all of its text inside it, and nothing makes the page scroll sideways.
 * @param {Page} page
 */
async function assertDrawn(page) {
  const flaws = await page.evaluate(() => {
    const found = document.documentElement.scrollWidth > document.documentElement.clientWidth ? ["page too wide"] : [];
    for (const figure of document.querySelectorAll(".grid:not([hidden]) figure")) {
      const title = figure.querySelector("h3")?.textContent;
      const frame = figure.querySelector("svg")?.getBoundingClientRect();
      const texts = [...figure.querySelectorAll("svg text")].filter((text) => text.textContent);
      if (!frame || !texts.length) {
        found.push(`${title}: not drawn`);
        continue;
      }
      for (const text of texts) {
        const box = text.getBoundingClientRect();
        const outside = Math.max(
          frame.left - box.left,
          box.right - frame.right,
          frame.top - box.top,
          box.bottom - frame.bottom,
        );
        if (outside > 1 || /NaN|undefined/.test(text.textContent ?? "")) {
          found.push(`${title}: ${text.textContent}`);
        }
      }
    }
    return found;
  });
  assert.deepEqual(flaws, []);
}

/**
 * Clicks a figure's button, and reads the file that it saves.
 * @param {Page} page
 * @param {string} title
 * @param {"SVG" | "CSV"} format
 */
async function save(page, title, format) {
  const figure = page.locator("figure", { has: page.getByRole("heading", { name: title, exact: true }) });
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    figure.getByRole("button", { name: format }).click(),
  ]);
  return fs.readFileSync(await download.path(), "utf8");
}

module.exports = { ROOT, scratch, results, live, open, assertDrawn, save };
