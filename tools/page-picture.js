// Usage: page-picture.js BARLINE-WORKSHOP.html OUT.png. Draws the README's picture, and leaves files in this folder.
import { pathToFileURL } from "node:url";
import * as t from "../tests/web/support.js";

const [file, picture] = process.argv.slice(2);
const browser = await t.launchChromium();
const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
await page.goto(pathToFileURL(file).href);
await page.getByLabel("ISMN").fill("M-2600-0043-8");
t.writeCover("Sonata in C.pdf");
await t.drop(page, "Sonata in C.pdf");
await page.getByRole("button", { name: "Download cover with barcode" }).waitFor();
await page.screenshot({ path: picture });
await browser.close();
