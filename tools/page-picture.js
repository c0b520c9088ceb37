// Usage: page-picture.js BARLINE.html OUT.png. Draws the README's picture.
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const [file, picture] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath: "/usr/bin/chromium" });
const page = await browser.newPage({ viewport: { width: 1200, height: 800 } });
await page.goto(pathToFileURL(file).href);
await page.getByLabel("ISMN").fill("M-2600-0043-8");
await page.getByAltText("The barcode of 979-0-2600-0043-8").waitFor();
await page.screenshot({ path: picture });
await browser.close();
