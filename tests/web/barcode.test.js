import assert from "node:assert/strict";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import * as t from "./support.js";

t.enterScratchFolder();
const offline = join(t.dist, "barline.html");
let browser, server;
before(async () => ([browser, server] = await Promise.all([t.launchChromium(), t.serve()])));
after(() => Promise.all([browser.close(), server.stop()]));

/** The rows through the middle of the bars, as ImageMagick reads them. */
const dots = (file) => t.must("convert", file, "-gravity", "center", "-crop", "100%x50%+0+0", "-depth", "8", "rgba:-");
const resolution = (file) =>
  String(t.must("identify", "-units", "PixelsPerInch", "-format", "%w %h %[fx:round(resolution.x)]", file));

for (const home of ["served", "offline"]) {
  const open = (context) =>
    t.openPage(context, browser, home === "served" ? server.address : pathToFileURL(offline).href);

  test(`${home}: by keyboard alone, each download is the command's and scans`, async (context) => {
    const page = await open(context);
    await t.inspect(page, `${home}-empty`);
    await page.keyboard.type("M-2600-0043-8");
    await page.getByText("39.29 × 30.17 mm").waitFor();
    await page.getByText(`${t.ismn} is a valid ISMN.`).waitFor();
    await t.type(page, "Size", "90");
    await t.type(page, "Bar width reduction", "20");
    await page.getByText("35.56 × 27.35 mm").waitFor();
    await t.inspect(page, `${home}-barcode`);
    for (const [label, format] of [
      ["Download PDF", "pdf"],
      ["SVG", "svg"],
      ["EPS", "eps"],
      ["PNG", "png"],
      ["TIFF", "tif"],
    ]) {
      const file = await t.downloaded(page, label);
      assert.equal(file, `${t.ismn}.${format}`);
      const commands = t.rendered(format, "--size", "90%", "--bwr", "20um");
      if (home === "offline" && (format === "png" || format === "tif")) {
        writeFileSync(`command.${format}`, commands);
        assert.ok(dots(file).equals(dots(`command.${format}`)));
        assert.equal(resolution(file), resolution(`command.${format}`));
      } else {
        assert.ok(readFileSync(file).equals(commands), format);
      }
      assert.deepEqual(t.zbar(file), [t.gtin]);
    }
  });

  test(`${home}: a refusal stands at its field and leaves no artwork`, async (context) => {
    const page = await open(context);
    const number = page.getByLabel("ISMN");
    await number.fill(t.ismn);
    await page.getByAltText(`The barcode of ${t.ismn}`).waitFor();
    await number.fill("𝄞 ISMN 979-0-26O0-0043-8");
    assert.equal(await page.locator("#number-says mark").textContent(), "O");
    assert.equal(await number.getAttribute("aria-invalid"), "true");
    await page.getByText("No barcode until").waitFor();
    assert.equal(await page.locator("#preview").getAttribute("src"), null);
    assert.ok(await page.getByRole("button", { name: "Download PDF" }).isDisabled());
    await t.inspect(page, `${home}-refused`);

    await number.fill("978-0-306-40615-7");
    await page.getByText("978-0-306-40615-7 is a valid ISBN.").waitFor();
    await number.fill("ISSN 0311-175X+17");
    await page.getByAltText("The barcode of 0311-175X+17").waitFor();
    await number.fill("036000291452");
    await page.locator("#number-says").getByText("use “Kind of number” as UPC-A").waitFor();
    await page.getByLabel("Kind of number", { exact: true }).selectOption("UPC-A");
    await page.getByText("036000291452 is a valid UPC-A.").waitFor();
    await number.fill("<img src=x onerror=alert(1)>");
    await page.locator("#number-says .notice").getByText("<img src=x").waitFor();
    await number.fill(t.ismn);
    await page.getByLabel("Size", { exact: true }).fill("70");
    await page.locator(".field:has([aria-invalid=true])").getByText("outside the 80 to 200 %").waitFor();
    await page.getByLabel("Size", { exact: true }).fill("");
    await page.getByLabel("Ink", { exact: true }).selectOption("cmyk");
    await page.getByLabel("Ink: Magenta %").fill("100");
    await page.locator(".field.ink").getByText("red light would not see").waitFor();
    await page.getByText("about 13 % contrast").waitFor();
    await t.inspect(page, `${home}-red-ink`);
  });

  test(`${home}: settings are remembered, and travel as the command's presets`, async (context) => {
    const page = await open(context);
    const preset = join(t.root, "tests/data/preset-v1.toml");
    await page.getByLabel("ISMN").fill(t.ismn);
    await t.choose(page, "Load preset", preset);
    await page.getByText("Loaded preset-v1.toml").waitFor();
    await page.getByText("that was left out: Add-on: 05.").waitFor();
    const ofPress = t.rendered("pdf", "--preset", preset, "--addon", "none");
    assert.ok(readFileSync(await t.downloaded(page, "Download PDF")).equals(ofPress));
    assert.ok(t.rendered("pdf", "--preset", await t.downloaded(page, "Save preset")).equals(ofPress));

    await page.reload();
    await page.getByText("More options Overprint the bars").waitFor();
    await page.getByLabel("ISMN").fill(t.ismn);
    assert.ok(
      readFileSync(await t.downloaded(page, "EPS")).equals(t.rendered("eps", "--preset", preset, "--addon", "none")),
    );
    await page.getByText("More options", { exact: true }).click();
    await t.inspect(page, `${home}-options`);

    writeFileSync("bad.toml", "szie = '90%'\n");
    await t.choose(page, "Load preset", "bad.toml");
    await page.getByText('In the preset bad.toml, "szie" is not an option').waitFor();
    await t.press(page, "Reset");
    assert.ok(readFileSync(await t.downloaded(page, "SVG")).equals(t.rendered("svg")));
  });
}

test("a font arrives as an upload", async (context) => {
  const font = "/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf";
  const page = await t.openPage(context, browser, server.address);
  await page.getByLabel("ISMN").fill(t.ismn);
  await page.getByText("More options", { exact: true }).click();
  await t.choose(page, "Choose a font", font);
  await page.getByText("More options", { exact: true }).click();
  await page.getByText("Font: DejaVuSansMono.ttf").waitFor();
  assert.ok(readFileSync(await t.downloaded(page, "Download PDF")).equals(t.rendered("pdf", "--font", font)));
});

test("the offline page is under 1.5 MB", () => assert.ok(statSync(offline).size < 1_500_000));
