// Short help, in the page's own labels. A test finds each “label” in the page.
import { button, byId, element, svgAddress } from "./dom.js";

/** @typedef {(x: number, y: number, colour?: string) => string} Stamp */
/** @type {(x: number, y: number, width: number, height: number, fill: string) => string} */
const box = (x, y, width, height, fill) =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}"/>`;
/** @type {Stamp} */
const bars = (x, y, colour = "#000") =>
  box(x, y, 30, 20, "#fff") +
  [3, 6, 11, 14, 17, 22, 25].map((at, i) => box(x + at, y + 3, 1 + (i % 2), 14, colour)).join("");
/** @type {Stamp} */
const page = (x, y, colour = "#3d6a9e") => box(x, y, 60, 84, colour) + box(x + 10, y + 12, 36, 5, "#f3eee0");
/** @type {(x: number, y: number, count: number) => string} */
const lines = (x, y, count) => Array.from({ length: count }, (_, i) => box(x, y + i * 9, 40, 2, "#555")).join("");
/** @type {(x: number, words: string) => string} */
const text = (x, words) =>
  `<text x="${x}" y="54" font-family="sans-serif" font-size="11" text-anchor="middle">${words}</text>`;
const arrow = '<path d="M88 50h22m-7-6 7 6-7 6" fill="none" stroke="#333" stroke-width="2"/>';
const music = (/** @type {number} */ x) => box(x, 8, 60, 84, "#fff") + lines(x + 10, 20, 6);

const jobs = [
  {
    name: "One barcode",
    picture: `${text(45, "979-0-2600-…")}<g transform="translate(122 28) scale(2.2)">${bars(0, 0)}</g>`,
    steps: [
      "Paste the number into “ISMN, ISBN or ISSN”. Then give its “Price”, if it has one.",
      "Ask your printer for the “Bar width reduction”, and enter it. The page remembers it.",
      "Press “Download PDF”. In your layout, do not scale the barcode.",
      "For several printers, press “Save preset” for each. To use a preset, drop it on the page.",
    ],
  },
  {
    name: "A cover",
    picture: page(15, 8) + page(125, 8) + bars(150, 66),
    steps: [
      "Enter the number, and drop the cover’s PDF on the page.",
      "Barline finds a clear place on the back. For another, choose a “Corner”, or drag the barcode.",
      "Read the verdict. Green means that you can print it: press “Download cover with barcode”.",
      "Print-on-demand services want black bars, 6.35 mm or more from the trim and the spine. Leave “Ink” and “Size” as they are, and give the “Spine width”.",
    ],
  },
  {
    name: "A part, with the number as text",
    picture: music(15) + music(125) + box(135, 82, 30, 3, "#000"),
    steps: [
      "Enter the part’s own number, and tick “Number only”.",
      "Drop its PDF, give the “Page”, and go on as for a cover.",
    ],
  },
  {
    name: "A customer’s cover",
    picture: page(15, 8) + bars(40, 66, "#c4221b") + page(125, 8) + bars(150, 66),
    steps: [
      "Enter the number that was ordered, and drop the file.",
      "If it passes, press “Download proof”.",
      "If it fails, the buttons offer the ways out, such as “Mend it” or “Replace the old barcode”.",
    ],
  },
  {
    name: "A new price",
    picture: page(15, 8) + bars(40, 66) + page(125, 8) + bars(150, 66) + box(150, 60, 30, 5, "#fff"),
    steps: [
      "Drop the last printing’s cover, and enter its number and the new “Price”.",
      "Press “Change the price”. Compare before and after, and press “Download cover with barcode”.",
    ],
  },
  {
    name: "An edition, or a day’s jobs",
    picture: music(15) + page(118, 4, "#8a5a44") + page(126, 8, "#4d7d5b") + page(134, 12) + bars(159, 70),
    steps: [
      "Drop the folder of PDFs. Press “Choose a list” for the register or the job tickets.",
      "Check each pair in the table, and press “Make all ready to print”.",
      "“Open” a row that fails to settle it, or press “Leave out”. Then download the ZIP and the proof.",
    ],
  },
  {
    name: "Stickers",
    picture:
      text(45, "979-0-2600-…") +
      box(122, 8, 66, 84, "#ddd") +
      [0, 1, 2, 3, 4, 5].map((i) => bars(124 + (i % 2) * 32, 16 + (i >> 1) * 24)).join(""),
    steps: [
      "Under “Stickers”, enter the number. Or drop a list under “Catalogue”, and press “Make stickers”.",
      "Choose the “Labels” and the “Copies”. For “A roll”, give the label’s size and the “Printer’s resolution”.",
      "Press “Download label sheets”, and print them at actual size.",
    ],
  },
];

/** @param {boolean} hasAllTasks */
export function offerHelp(hasAllTasks) {
  const parts = (hasAllTasks ? jobs : jobs.slice(0, 1)).map(({ name, picture, steps }) => {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 100">${box(0, 0, 200, 100, "#eceae5")}${picture}${arrow}</svg>`;
    const list = element("ol", {}, ...steps.map((step) => element("li", {}, step)));
    return element(
      "div",
      { class: "job" },
      element("img", { src: svgAddress(svg), alt: "" }),
      element("div", {}, element("h3", {}, name), list),
    );
  });
  const others = !hasAllTasks && element("p", {}, "For covers, catalogues and stickers, open barline-workshop.html.");
  const top = element(
    "div",
    { class: "top" },
    element("h2", { id: "help-title" }, "How to"),
    button("Close", () => dialogue.close()),
  );
  /** @type {HTMLDialogElement} */
  const dialogue = element("dialog", { "aria-labelledby": "help-title" }, top, ...parts, others);
  byId("assurance").after(
    button("Help", () => dialogue.showModal(), "link"),
    dialogue,
  );
}
