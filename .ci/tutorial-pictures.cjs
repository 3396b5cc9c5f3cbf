// Takes the tutorial's screenshots and that of the report, for `.ci/tutorial.py --pictures`. Its arguments are the results' and the images' folders.
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

/** By the folder of results, the chart to show. */
const CHARTS = {
  first: "Power against backhaul",
  delay: "Symbol errors",
  crash: "Symbol errors over time",
  choice: "Power against SER",
};

/**
 * @param {string} results
 * @param {string} images
 */
async function takePictures(results, images) {
  const off = ["gpu", "quic", "background-networking", "component-update", "sync", "lcd-text"];
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: off.map((name) => `--disable-${name}`),
  });
  try {
    const page = await browser.newPage({ viewport: { width: 720, height: 900 } });
    for (const [folder, name] of Object.entries(CHARTS)) {
      await page.goto(pathToFileURL(path.join(results, folder, "report.html")).href);
      const figure = page.locator("figure", { has: page.getByRole("heading", { name, exact: true }) });
      await figure.scrollIntoViewIfNeeded();
      await figure.locator("svg text").first().waitFor();
      await figure.screenshot({ path: path.join(images, `tutorial-${folder}.png`) });
    }
    const wide = await browser.newPage({ viewport: { width: 1100, height: 1400 }, deviceScaleFactor: 1.5 });
    await wide.goto(pathToFileURL(path.join(results, "first", "report.html")).href);
    const chart = wide.locator("figure").first();
    await chart.locator("svg text").first().waitFor();
    const box = await chart.boundingBox();
    if (!box) {
      throw new Error("The report's first chart is not shown");
    }
    const clip = { x: 0, y: 0, width: 1100, height: box.y + box.height + 8 };
    await wide.screenshot({ path: path.join(images, "report.png"), clip });
  } finally {
    await browser.close();
  }
}

takePictures(process.argv[2], process.argv[3]);
