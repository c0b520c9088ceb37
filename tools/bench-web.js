// Times the page in its homes and the npm module beside bwip-js. scripts/bench builds what this needs.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import bwipjs from "bwip-js";
import * as t from "../tests/web/support.js";

const median = (times) => times.sort((a, b) => a - b)[times.length >> 1];
const numbers = String(t.barline("block", "979-0-2600")).replaceAll("-", "").split("\n").slice(0, 500);

/** From the last digit's key going down until the new picture is decoded. */
async function keystrokeToPreview(browser, address) {
  const page = await browser.newPage();
  await page.goto(address);
  const times = [];
  for (const number of numbers.slice(0, 41)) {
    await page.getByLabel("ISMN").fill(number.slice(0, 12));
    await page.getByText("No barcode until").waitFor();
    await page.evaluate(() => {
      const image = document.getElementById("preview");
      window.shown = new Promise((resolve) => {
        addEventListener(
          "keydown",
          ({ timeStamp }) => (image.onload = () => image.decode().then(() => resolve(performance.now() - timeStamp))),
          { once: true },
        );
      });
    });
    await page.keyboard.press(number.at(-1));
    times.push(await page.evaluate(() => window.shown));
  }
  return median(times);
}

/** From the start of loading until the page has answered the empty field. */
async function secondsToOpen(browser) {
  const times = [];
  for (let round = 0; round < 7; round++) {
    const page = await browser.newPage();
    await page.goto(t.workshop, { waitUntil: "commit" });
    const ready = await page.waitForFunction(
      () => document.getElementById("number-says")?.textContent && performance.now(),
    );
    times.push((await ready.jsonValue()) / 1000);
    await page.close();
  }
  return median(times);
}

async function microsecondsEach(draw) {
  const start = performance.now();
  for (const number of numbers) if (!(await draw(number)).includes("<svg")) throw new Error(`${number} was not drawn`);
  return ((performance.now() - start) * 1000) / numbers.length;
}

t.enterScratchFolder();
const [browser, server] = await Promise.all([t.launchChromium(), t.serve()]);
const served = await keystrokeToPreview(browser, server.address);
const offline = await keystrokeToPreview(browser, pathToFileURL(join(t.dist, "barline.html")).href);
const opening = await secondsToOpen(browser);
await Promise.all([browser.close(), server.stop()]);
console.log(`| Keystroke to preview in Chromium | ${served.toFixed(0)} ms served, ${offline.toFixed(0)} ms offline |`);

const megabytes = (statSync(new URL(t.workshop)).size / 1e6).toFixed(1);
console.log(`| The workshop page | ${megabytes} MB; usable in Chromium after ${opening.toFixed(2)} s |`);

const library = join(t.root, "build-wasm/package/index.js");
console.log(
  `| The npm library, by gzip | ${(gzipSync(readFileSync(library), { level: 9 }).length / 1000).toFixed(0)} kB |`,
);
const { render } = await import(pathToFileURL(library).href);
const [ours, theirs] = [[], []];
for (let round = 0; round < 7; round++) {
  ours.push(await microsecondsEach(async (number) => (await render(number, "svg")).data));
  theirs.push(
    await microsecondsEach((text) => bwipjs.toSVG({ bcid: "ean13", text, includetext: true, guardwhitespace: true })),
  );
}
const times = (median(theirs) / median(ours)).toFixed(0);
console.log(
  `| One SVG from the npm module in Node | ${median(ours).toFixed(0)} µs, ${times} times as fast as bwip-js |`,
);
