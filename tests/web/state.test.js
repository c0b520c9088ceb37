// Whatever the page shows or hands over follows from what can be seen in it.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { button, field, numberField, saved, set, tab } from "./fields.js";
import * as t from "./support.js";

t.enterScratchFolder();
const second = "979-0-2600-0044-5";
let browser, home;
before(async () => {
  [browser, home] = await Promise.all([t.launchChromium(), t.fullPage()]);
  t.writeCover("one.pdf");
  t.must("qpdf", "--empty", "--pages", "one.pdf", "1,1", "--", "two.pdf");
  t.barline("place", "two.pdf", second, "--page", "1", "-o", "first-page.pdf");
  writeFileSync("a.csv", `ISMN,Title\n${t.ismn},Sonata\n${second},Suite\n`);
  t.barline("place", "one.pdf", second, "-o", "second.pdf");
  writeFileSync("old.toml", 'bwr = "20um"\naddon = "05"\n');
  writeFileSync("b.csv", "ISMN,Title\n979-0-2600-0045-2,Mass\n");
});
after(() => Promise.all([browser.close(), home.stop()]));

/** Each of `texts` is on show, and goes with the `step`. */
async function takenBack(page, texts, step) {
  for (const text of texts) await page.getByText(text).waitFor();
  await step();
  for (const text of texts) await page.getByText(text).waitFor({ state: "hidden" });
}

test("the second title does not get the first one's add-on, and nor does a catalogue", async (context) => {
  const page = await t.openPage(context, browser, home.address);
  assert.ok(await field(page, "Price").isDisabled());
  await numberField(page).pressSequentially(t.ismn);
  await set(page, "Price", "USD 19.95");
  await page.getByText("With Price: USD 19.95.").waitFor();
  assert.equal(await t.downloaded(page, "SVG"), `${t.ismn}+51995 USD 19.95.svg`);
  assert.ok(readFileSync(`${t.ismn}+51995 USD 19.95.svg`).equals(t.rendered("svg", "--price", "USD 19.95")));
  await t.inspect(page, "title-values");

  await takenBack(page, ["With Price"], () => t.drop(page, "a.csv"));
  const labels = await saved(page, button(page, "Download label sheets"));
  assert.ok(labels.equals(t.barline("labels", "a.csv", "--sheet", "L7160", "-o", "-")));

  await tab(page, "Barcode");
  await saved(page, button(page, "SVG"));
  await takenBack(page, [`Saved ${t.ismn}`], () => numberField(page).fill(second));
  await page.locator("#cleared").getByText("Price: USD 19.95").waitFor();
  assert.ok((await saved(page, button(page, "SVG"))).equals(t.barline("render", second, "--format", "svg", "-o", "-")));
});

test("a title's values end with a refused number too, and neither a preset nor the browser keeps them", async (context) => {
  const page = await t.openPage(context, browser, home.address);
  await page.evaluate(() => localStorage.setItem("barline-settings", '{"add-check-digit":"true","size":"90%"}'));
  await page.reload();
  await numberField(page).fill("979026000043");
  await page.getByText("has 12 digits").waitFor();
  await set(page, "Add a missing check digit", true);
  await page.getByText(`${t.ismn} is a valid ISMN.`).waitFor();
  await numberField(page).fill("979026000438");
  await page.getByText("has 12 digits").waitFor();
  await set(page, "Add-on", "51995");
  await numberField(page).fill(t.ismn);
  assert.ok((await saved(page, button(page, "SVG"))).equals(t.rendered("svg", "--size", "90%")));

  await set(page, "Add-on", "12");
  assert.equal(String(await saved(page, button(page, "Save preset"))), 'version = 1\nsize = "90%"\n');
  await t.drop(page, "old.toml");
  await page.getByText("that was left out: Add-on: 05.").waitFor();
  assert.ok((await saved(page, button(page, "SVG"))).equals(t.rendered("svg", "--bwr", "20um", "--addon", "12")));
});

test("a number goes onto a second file, or in the place of another, only when the user says so", async (context) => {
  const page = await t.openPage(context, browser, home.address);
  const place = button(page, "Download cover with barcode");
  await numberField(page).fill(t.ismn);
  await t.drop(page, "one.pdf");
  await set(page, "Reduction as ordered", "0");
  await saved(page, place);
  await t.drop(page, "second.pdf");
  await page.getByText(`${t.ismn} has already gone onto one.pdf`).waitFor();
  assert.ok(await place.isDisabled());
  await t.inspect(page, "cover-second");
  await button(page, "It is the same title").click();
  await place.click();
  await page.getByText("This cover had a barcode for 9790260000445").waitFor();
  await page.getByText(`the number ${t.ismn}, the reduction 0um. Not compared: the size.`).waitFor();
  await button(page, "I have read the warnings: download it").waitFor();
  await t.inspect(page, "cover-replaced");

  await set(page, "Another number on this cover", second);
  await button(page, "Verify it as it is").click();
  await page.getByText("1 barcode passed, but an ordered number is missing").waitFor();
  await numberField(page).fill(second);
  assert.equal(await field(page, "Another number on this cover").inputValue(), "");
});

test("stickers and the press share no settings", async (context) => {
  const page = await t.openPage(context, browser, home.address);
  await numberField(page).fill(t.ismn);
  await set(page, "Size", "150");
  await t.drop(page, "a.csv");
  await set(page, "Resolution (stickers)", "203");
  await set(page, "Bar height (stickers)", "15");
  const labels = await saved(page, button(page, "Download label sheets"));
  assert.ok(
    labels.equals(t.barline("labels", "a.csv", "--sheet", "L7160", "--dpi", "203", "--height", "15mm", "-o", "-")),
  );
  await set(page, "Size (stickers)", "200");
  await button(page, "Download label sheets").click();
  await page.getByText("“Size (stickers)”").first().waitFor();
  await t.inspect(page, "catalogue-stickers");
  await tab(page, "Barcode");
  assert.ok((await saved(page, button(page, "SVG"))).equals(t.rendered("svg", "--size", "150%")));
});

test("the second cover is judged by none of the first one's options, and placed where it is shown", async (context) => {
  const page = await t.openPage(context, browser, home.address);
  await t.drop(page, "one.pdf");
  await set(page, "It is a scan of printed matter", true);
  await set(page, "Spine width", "5");
  await takenBack(page, ["Verifying It is a scan of printed matter", "Spine width: 5mm"], () =>
    t.drop(page, "first-page.pdf"),
  );

  await page.getByAltText("Page 2 of 2").waitFor();
  await button(page, "Verify it as it is").click();
  await page.getByText("1 barcode passed, but not compared").waitFor();
  await page.getByText("9790260000445 (not compared) on page 1").waitFor();
  await t.inspect(page, "cover-uncompared");
  await takenBack(page, ["barcode passed"], () => numberField(page).fill(second));
  await page.getByRole("button", { name: "Drag it" }).waitFor();
  await page.getByAltText("Page 2 of 2").waitFor();

  await button(page, "Verify it as it is").click();
  await page.getByText("1 barcode passed, as ordered").waitFor();
  await page.getByAltText("Page 1 of 2").waitFor();
  assert.ok(await button(page, "Download cover with barcode").isDisabled());
  await button(page, "Back to page 2, for placing").click();
  await page.getByAltText("Page 2 of 2").waitFor();

  await set(page, "Distance from trim", "3");
  await button(page, "Download cover with barcode").click();
  await takenBack(page, ["I have read the warnings", "Download proof"], () => set(page, "Bar width reduction", "20"));
});

test("a change of settings takes back a catalogue's result, and work that is under way", async (context) => {
  const page = await t.openPage(context, browser, home.address);
  await t.drop(page, "a.csv");
  await set(page, "One title for all", "Sonatas");
  await saved(page, button(page, "Download artwork as ZIP"));
  await takenBack(page, ["Saved a-barcodes.zip"], () => set(page, "Formats", "png"));

  writeFileSync("block.txt", t.barline("block", "979-0-2600"));
  await takenBack(page, ["One title for all: Sonatas"], () => t.drop(page, "block.txt"));
  await button(page, "Download artwork as ZIP").click();
  await page.getByText("Drawing the barcodes").waitFor();
  await set(page, "Size", "90");
  await page.getByText("Drawing the barcodes").waitFor({ state: "hidden", timeout: 2000 });
  await t.until(() => home.leftovers().length === 0);
});

test("the small page says which page takes a cover", async (context) => {
  const page = await t.openPage(context, browser, pathToFileURL(join(t.dist, "barline.html")).href);
  await t.drop(page, "one.pdf");
  await page.getByText(/one.pdf was not opened.*barline-workshop.html/).waitFor();
  await t.inspect(page, "offline-dropped");
});
