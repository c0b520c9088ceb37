import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const program = process.env.BARLINE ?? join(root, "build/bin/barline");
export const dist = join(root, "build/dist");
export const workshop = pathToFileURL(join(dist, "barline-workshop.html")).href;
export const ismn = "979-0-2600-0043-8";
export const gtin = "9790260000438";
/** Only ends a test that hangs. It is no measure of speed, so a slow and busy machine must stay well within it. */
const patienceMs = 300_000;

/** The tests of a file run in an empty folder of their own. */
export function enterScratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "barline-web-"));
  process.chdir(folder);
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
}

export function must(command, ...words) {
  return execFileSync(command, words, { stdio: ["ignore", "pipe", "pipe"], maxBuffer: 1 << 30 });
}

export const barline = (...words) => must(program, ...words);
export const rendered = (format, ...options) => barline("render", ismn, "-o", "-", "--format", format, ...options);

/** Makes this folder a project that has one of our npm packages. */
export function install(name) {
  writeFileSync("package.json", '{"type":"module"}');
  const tarball = readdirSync(dist).find((file) => file.replace(/-[\d.]+\.tgz$/, "") === name);
  must("npm", "install", "--offline", "--no-audit", join(dist, tarball));
}

export function zbar(file) {
  const image = file.endsWith(".svg") ? "judged.png" : "judged.pgm";
  if (file.endsWith(".svg")) must("rsvg-convert", "-d", "400", "-p", "400", "-b", "white", "-o", image, file);
  else if (/\.(pdf|eps)$/.test(file))
    must("gs", "-q", "-dEPSCrop", "-dLastPage=1", "-sDEVICE=pgmraw", "-r400", "-o", image, file);
  else must("convert", file, image);
  return String(must("zbarimg", "-q", "--raw", "--nodbus", image))
    .trim()
    .split("\n")
    .sort();
}

/** An A5 cover with 3 mm of bleed. */
export function writeCover(file) {
  writeFileSync(
    "cover.ps",
    `%!\n<< /PageSize [437 612] >> setpagedevice [/TrimBox [8.5 8.5 428.5 603.5] /PAGE pdfmark
     .9 .55 .2 .35 setcmykcolor clippath fill 0 0 .08 0 setcmykcolor /Times-Roman 44 selectfont 50 480 moveto (Sonata in C) show
     /Times-Italic 20 selectfont 50 440 moveto (for violin and piano) show showpage`,
  );
  // A newer Ghostscript would write object streams, which qpdf 11 and 12 pack into different bytes.
  must("gs", "-q", "-sDEVICE=pdfwrite", "-dWriteObjStms=false", "-dWriteXRefStm=false", "-o", "made.pdf", "cover.ps");
  writeFileSync(file, readFileSync("made.pdf"));
}

/** An A5 page of music, with room only for a line at its foot. */
export function writeFullPage(file) {
  const staves = "0 1 11 { 44 mul 60 add 0 1 4 { 6 mul 1 index add 20 exch 380 .7 rectfill } for pop } for";
  writeFileSync("full.ps", `%!\n<< /PageSize [420 595] >> setpagedevice 0 0 0 1 setcmykcolor ${staves} showpage`);
  must("gs", "-q", "-sDEVICE=pdfwrite", "-dWriteObjStms=false", "-dWriteXRefStm=false", "-o", file, "full.ps");
}

export async function until(condition) {
  for (const start = Date.now(); !(await condition());) {
    assert.ok(Date.now() - start < patienceMs, `never came true: ${condition}`);
    await sleep(50);
  }
}

let serverCount = 0;

/** Starts `barline serve` on loopback, with a folder of its own for temporary files. */
export async function serve(words = ["--no-open"], env = {}) {
  const temporary = join(process.cwd(), `temporary-${++serverCount}`);
  mkdirSync(temporary);
  const child = spawn(program, ["serve", "--port", "0", ...words], {
    env: { ...process.env, TMPDIR: temporary, ...env },
  });
  let said = "";
  child.stderr.on("data", (text) => (said += text));
  const ended = once(child, "exit");
  const [address] = await once(createInterface(child.stdout), "line");
  return {
    address,
    port: Number(new URL(address).port),
    leftovers: () => readdirSync(temporary),
    async stop() {
      child.kill("SIGINT");
      assert.deepEqual(await ended, [0, null], said);
    },
  };
}

/** The served page, or the workshop page where BARLINE_PORTABLE is set. */
export function fullPage() {
  return process.env.BARLINE_PORTABLE ? { address: workshop, leftovers: () => [], stop() {} } : serve();
}

export function launchChromium() {
  const executablePath = String(must("sh", "-c", "command -v chromium")).trim();
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** A fresh profile. A script's error or a request to anywhere else fails the test. */
export async function openPage(test, browser, address) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 } });
  context.setDefaultTimeout(patienceMs);
  const page = await context.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
  page.on(
    "request",
    (request) => request.url().startsWith(address) || /^(blob|data):/.test(request.url()) || faults.push(request.url()),
  );
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  // Playwright starts to intercept file dialogues some time after its first listener.
  page.on("filechooser", () => {});
  await page.goto(address);
  await page.getByText("Paste it as it came").waitFor();
  return page;
}

/** Moves to the control with the Tab key alone. */
export async function tabTo(page, control) {
  await control.waitFor();
  // Finding a control by its role is slow, so it is found again only when it has the focus or has been replaced.
  for (let presses = 0; ;) {
    const node = await control.elementHandle();
    if (await node.evaluate((node) => node === document.activeElement)) return;
    do {
      assert.ok(presses++ < 120, `Tab does not reach ${control}`);
      await page.keyboard.press("Tab");
    } while (await node.evaluate((node) => node.isConnected && node !== document.activeElement));
  }
}

export async function press(page, name, role = "button") {
  await tabTo(page, page.getByRole(role, { name, exact: true, disabled: false }));
  await page.keyboard.press("Enter");
}

export async function type(page, label, text) {
  await tabTo(page, page.getByLabel(label, { exact: true }));
  await page.keyboard.type(text);
}

export async function choose(page, label, file) {
  const chooser = page.waitForEvent("filechooser");
  await tabTo(page, page.getByLabel(label));
  await page.keyboard.press("Space");
  await (await chooser).setFiles(file);
}

/** Drops files on the page. */
export function drop(page, ...files) {
  const send = (files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of files) {
      dataTransfer.items.add(new File([Uint8Array.from(atob(bytes), (byte) => byte.charCodeAt(0))], name));
    }
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    return new Promise((taken) => setTimeout(taken));
  };
  return page.evaluate(
    send,
    files.map((file) => [basename(file), readFileSync(file, "base64")]),
  );
}

/** Each of them is wholly within the window. */
export async function allInView(...parts) {
  for (const part of parts) {
    const { x, y, width, height } = await part.boundingBox();
    const window = part.page().viewportSize();
    assert.ok(x >= 0 && y >= 0 && x + width <= window.width && y + height <= window.height, `${part} is out of view`);
  }
}

/** Presses the button, and saves its download under the name that the page gives. */
export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  await download.saveAs(download.suggestedFilename());
  return download.suggestedFilename();
}

const axe = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** The fields and buttons that a message names, and that are neither on the screen nor in one of its folds. */
function namesNotOnShow() {
  const shown = (selector) =>
    [...document.querySelectorAll(`main :is(${selector})`)].filter((node) => !node.closest("[hidden]"));
  const names = shown("label, button").map((node) => node.textContent);
  const named = shown("p").flatMap((node) => [...node.textContent.matchAll(/“(.+?)”/g)].map(([, name]) => name));
  return named.filter((name) => !names.includes(name));
}

/** No violation and no overflow, wide in light and narrow in dark. BARLINE_SCREENSHOTS names a folder for pictures. */
export async function inspect(page, state) {
  await page.evaluate(`${axe};0`);
  for (const [colorScheme, width] of [
    ["dark", 360],
    ["light", 1280],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    const violations = await page.evaluate(async () =>
      (await window.axe.run({ preload: false })).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    );
    assert.deepEqual(violations, [], `${state}, ${colorScheme}`);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width, state);
    const folder = process.env.BARLINE_SCREENSHOTS;
    if (folder) await page.screenshot({ path: join(folder, `${state}-${width}.png`), fullPage: width < 1280 });
  }
  assert.doesNotMatch(await page.locator("main").innerText(), /\s--[a-z]|barline [a-z]|\bauto\b/, state);
  assert.deepEqual(await page.evaluate(namesNotOnShow), [], state);
}
