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
  t.barline("place", "two.pdf", second, "--page", "1", "-o", "ours.pdf");
  t.must("gs", "-q", "-sDEVICE=pdfwrite", "-o", "first-page.pdf", "ours.pdf"); // as another producer's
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
  await button(page, "Make stickers").click();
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
  await numberField(page).fill(t.ismn);
  await t.drop(page, "one.pdf");
  await set(page, "Line of text", "HP 101");
  await page.evaluate(() => document.querySelector(".cover progress + button")?.click());
  await t.drop(page, "second.pdf");
  await page.getByText("1 barcode passed, but not compared").waitFor();
  assert.deepEqual([await numberField(page).inputValue(), await field(page, "Line of text").inputValue()], ["", ""]);
  await t.inspect(page, "cover-second");
  await button(page, `Use ${t.ismn} again`).click();
  assert.equal(await field(page, "Line of text").inputValue(), "HP 101");
  await button(page, "Replace the old barcode").waitFor();
  assert.equal(await page.getByRole("button", { name: /Download cover|Mend it|Change/ }).count(), 0);
  await t.inspect(page, "cover-wrong-number");
  await button(page, "Replace the old barcode").click();
  await page.getByText(`Replaced the barcode 9790260000445 on page 1 with ${t.gtin}.`).waitFor();
  await page.getByRole("button", { name: "Drag it" }).press("Shift+ArrowUp");
  writeFileSync("replaced.pdf", await saved(page, button(page, "Download cover with barcode")));
  assert.deepEqual(t.zbar("replaced.pdf"), [t.gtin]);
  assert.ok(JSON.parse(t.barline("verify", "replaced.pdf", "--json")).y_mm > 19);
  await t.inspect(page, "cover-replaced");

  await button(page, "Undo my choices").click();
  await set(page, "Second number", second);
  await numberField(page).fill(second);
  assert.equal(await field(page, "Second number").inputValue(), "");
});

test("a second number is placed beside the first, and a kept barcode is no fault", async (context) => {
  const isbn = "978-1-9999900-1-5";
  const page = await t.openPage(context, browser, home.address);
  await numberField(page).fill(second);
  await set(page, "Second number", "978-1-9999900-1-4");
  await t.drop(page, "one.pdf");
  await page.locator(".findings").getByText("does not check").waitFor();
  await set(page, "Second number", isbn);
  assert.equal(await t.downloaded(page, "Download cover with barcode"), `one ${second} ${isbn}.pdf`);
  assert.deepEqual(t.zbar(`one ${second} ${isbn}.pdf`), ["9781999990015", "9790260000445"]);
  await t.inspect(page, "cover-two");

  t.barline("place", "one.pdf", isbn, "--kind", "isbn", "-o", "isbn.pdf");
  await t.drop(page, "isbn.pdf");
  await numberField(page).fill(t.ismn);
  await button(page, "Keep the earlier barcode").click();
  await page.getByText("2 barcodes passed, as ordered").waitFor();
  writeFileSync("both.pdf", await saved(page, button(page, "Download cover with barcode")));
  assert.deepEqual(t.zbar("both.pdf"), ["9781999990015", t.gtin]);
});

test("stickers have one choice of stock, and share no settings with the press", async (context) => {
  const page = await t.openPage(context, browser, home.address);
  const labels = () => saved(page, button(page, "Download label sheets"));
  const number = `${t.ismn} (vol. 1/2)`;
  await set(page, "Size", "150");
  await tab(page, "Stickers");
  await set(page, "Copies", "22");
  await set(page, "Labels already used", "2");
  await numberField(page).pressSequentially(number);
  await set(page, "Print each title above its barcode", true);
  await set(page, "Labels", "custom");
  await set(page, "Columns and rows", "2x5");
  await set(page, "Labels", "roll");
  await set(page, "Label on a roll", "50mm,30mm");
  await page.locator(".findings").getByText("“Printer’s resolution”").first().waitFor();
  await set(page, "Printer’s resolution", "203");
  // The two builds write a title with different bytes.
  const command = process.env.BARLINE_PORTABLE ?? t.program;
  const made = (...options) => t.must(command, "labels", number, "--titles", "--copies", "22", "-o", "-", ...options);
  assert.ok((await labels()).equals(made("--roll", "50mm,30mm", "--dpi", "203")));
  await t.inspect(page, "stickers-roll");

  await set(page, "Labels", "L7160");
  assert.ok((await labels()).equals(made("--sheet", "L7160", "--skip", "2")));
  await page.getByText("with 22 stickers on 2 sheets").waitFor();
  assert.equal(await page.locator(".outline").count(), 21);
  await t.inspect(page, "stickers");
  await t.allInView(field(page, "Copies"), field(page, "Labels already used"));
  const font = String(t.must("fc-match", "-f", "%{file}", "DejaVu Sans"));
  await t.drop(page, font);
  assert.ok((await labels()).equals(made("--sheet", "L7160", "--skip", "2", "--font", font)));
  await set(page, "Size (stickers)", "200");
  await page.getByText("“Size (stickers)”").first().waitFor();
  await t.drop(page, "old.toml");
  await page.getByText("Loaded old.toml").waitFor();
  await t.allInView(page.getByText("Loaded old.toml"));
  assert.equal(await field(page, "Bar width reduction").inputValue(), "20");
});

test("a second tab forgets nothing that the first has set", async (context) => {
  const page = await t.openPage(context, browser, home.address);
  const other = await page.context().newPage();
  await other.goto(home.address);
  await other.getByText("Paste it as it came").waitFor();
  await set(page, "Bar width reduction", "20");
  await set(other, "Size", "90");
  await other.reload();
  await numberField(other).fill(t.ismn);
  assert.ok((await saved(other, button(other, "SVG"))).equals(t.rendered("svg", "--size", "90%", "--bwr", "20um")));
});

test("the second cover is judged by none of the first one's options, and the picture is of the verdict", async (context) => {
  const page = await t.openPage(context, browser, home.address);
  await t.drop(page, "one.pdf");
  await set(page, "It is a scan of printed matter", true);
  await set(page, "Spine width", "5");
  await takenBack(page, ["Verifying It is a scan of printed matter", "Spine width: 5mm"], () =>
    t.drop(page, "first-page.pdf"),
  );
  await page.getByText("1 barcode passed, but not compared").waitFor();
  await page.getByAltText("Page 1 of 2").waitFor();
  await takenBack(page, ["but not compared"], () => numberField(page).fill(second));
  await page.getByText("1 barcode passed, as ordered").waitFor();

  await set(page, "Page", "2");
  await page.getByAltText("Page 2 of 2").waitFor();
  await button(page, "Cancel").click();
  await page.getByText("Cancelled. Nothing was saved.").waitFor();
  assert.equal(await page.getByRole("button", { name: /download/i }).count(), 0);
  await t.inspect(page, "cover-cancelled");
  await button(page, "Go on").click();
  await takenBack(page, ["2 barcodes passed"], () => numberField(page).fill(t.ismn));
  await page.getByText("9790260000445 on page 1 failed").waitFor();
  assert.equal(await button(page, "Download cover with barcode").count(), 0);
});

test("a change of settings takes back a catalogue's result, and work that is under way", async (context) => {
  const page = await t.openPage(context, browser, home.address);
  await t.drop(page, "a.csv");
  await set(page, "Line of text (each row)", "Sonatas");
  await saved(page, button(page, "Download artwork as ZIP"));
  await takenBack(page, ["Saved a-barcodes.zip"], () => set(page, "Formats", "tiff"));

  writeFileSync("block.txt", t.barline("block", "979-0-2600"));
  await takenBack(page, ["(each row): Sonatas"], () => t.drop(page, "block.txt"));
  await button(page, "Download artwork as ZIP").click();
  await takenBack(page, ["Drawing the barcodes"], () => set(page, "Size", "90"));
  await page.getByText("The work was stopped, since a setting has changed.").waitFor();
  await t.until(() => home.leftovers().length === 0);
});

test("the small page says which page takes a cover", async (context) => {
  const page = await t.openPage(context, browser, pathToFileURL(join(t.dist, "barline.html")).href);
  await t.drop(page, "one.pdf");
  await page.getByText(/one.pdf was not opened.*barline-workshop.html/).waitFor();
  await t.inspect(page, "offline-dropped");
});
