/** @import { Accepted, InkLook, Refusal, Task } from "./types.js" */
/** @import { Artwork } from "./artwork.js" */
import { numberOf } from "./artwork.js";
import { fromBase64 } from "./base64.js";
import { button, download, element, figure, fill, svgAddress } from "./dom.js";
import { notice, notices } from "./messages.js";

const formats = [
  { name: "pdf", label: "Download PDF", use: "For the press and for layout programs." },
  { name: "svg", label: "SVG", use: "For Dorico, Sibelius and the web." },
  { name: "eps", label: "EPS", use: "For older layout programs." },
  { name: "png", label: "PNG", use: "For office printers and screens." },
  { name: "tiff", label: "TIFF", use: "Where vector files are refused." },
];

/** @param {Accepted} answer */
function facts(answer) {
  const file = answer.files[0];
  return Object.entries({
    Number: numberOf(answer),
    Dimensions: `${figure(file.width_mm, 2)} × ${figure(file.height_mm, 2)} mm`,
    ...(file.module_mm !== null && {
      Magnification: `${figure(file.magnification ?? 0, 1)} %`,
      "Narrowest bar": `${figure(file.module_mm, 4)} mm`,
      Reduction: `${figure((file.bwr_mm ?? 0) * 1000, 1)} µm`,
    }),
  }).map(([term, value]) => element("div", {}, element("dt", {}, term), element("dd", {}, value)));
}

/**
 * A few bars in two colours.
 * @param {string} caption
 * @param {string} ink
 * @param {string} background
 */
function swatch(caption, ink, background) {
  const bars = element("div", { class: "swatch" });
  bars.style.color = ink;
  bars.style.backgroundColor = background;
  return element("figure", {}, bars, element("figcaption", {}, caption));
}

/** @param {{ ink: InkLook, background: InkLook }} inks */
function redLight({ ink, background }) {
  const seen = (/** @type {InkLook} */ look) => `rgb(${look.rgb.join(" ")})`;
  const lit = (/** @type {InkLook} */ look) =>
    `color(srgb-linear ${look.red_light} ${look.red_light} ${look.red_light})`;
  const contrast = Math.max(0, Math.round((background.red_light - ink.red_light) * 100));
  return [
    swatch("You see", seen(ink), seen(background)),
    swatch("A scanner sees", lit(ink), lit(background)),
    element(
      "p",
      { class: "hint" },
      `A scanner reads in red light, where these inks have about ${contrast} % contrast.`,
    ),
  ];
}

/**
 * @param {Artwork} artwork
 * @returns {Task}
 */
export function barcodeTask(artwork) {
  const image = element("img", { id: "preview", hidden: true });
  const absence = element("p", { class: "absence" });
  const figures = element("dl", { class: "facts" });
  const says = element("div", { "aria-live": "polite" });
  const downloaded = element("div", { "aria-live": "polite" });
  const scanner = element("div", { class: "scanner" });

  /** @param {string} format */
  async function save(format) {
    const answer = await artwork.render(format);
    if (!answer) return;
    if (!answer.ok) return fill(downloaded, notice(answer.error, "error"));
    const name = `${artwork.nameOf(answer)}.${format === "tiff" ? "tif" : format}`;
    download(new Blob([format === "svg" || format === "eps" ? answer.data : fromBase64(answer.data)]), name);
    const { width_mm, height_mm, dpi } = answer.files[0];
    const size = `${figure(width_mm, 2)} × ${figure(height_mm, 2)} mm${dpi ? ` at ${dpi} dpi` : ""}`;
    const shown = says.textContent ?? "";
    const unsaid = notices(answer).filter(
      (said) => said.dataset.code !== "hyphenation" && !shown.includes(said.textContent ?? ""),
    );
    fill(
      downloaded,
      element("p", { class: "checked" }, `Saved ${name}, ${size}. Place it at exactly that size.`),
      ...unsaid,
    );
  }

  const buttons = formats.map(({ name, label }) => button(label, () => save(name), name === "pdf" ? "primary" : ""));
  const choices = formats.map(({ name, use }, index) => {
    buttons[index].setAttribute("aria-describedby", `use-${name}`);
    return element("div", {}, buttons[index], element("p", { id: `use-${name}`, class: "hint" }, use));
  });

  /** @type {string | undefined} */
  let inksShown;
  async function showInks() {
    const { ink, background } = artwork.settings.options;
    const options = { ...(ink && { ink }), ...(background && { background }) };
    const wanted = JSON.stringify(options);
    if (wanted === inksShown) return;
    inksShown = wanted;
    /** @type {{ ok: true, ink: InkLook, background: InkLook } | Refusal} */
    const inks = await artwork.ask({ action: "inks", options });
    if (wanted === inksShown) fill(scanner, ...(inks.ok ? redLight(inks) : []));
  }

  function update() {
    fill(downloaded);
    // A download asks afresh, so it cannot be stale while an answer is on its way.
    if (artwork.pending) return;
    const good = artwork.answer?.ok ? artwork.answer : undefined;
    image.hidden = !good;
    absence.hidden = Boolean(good);
    if (good) {
      image.src = svgAddress(good.data);
      image.alt = `The barcode of ${numberOf(good)}`;
    } else {
      image.removeAttribute("src");
      image.alt = "";
      absence.textContent = artwork.answer
        ? "No barcode until the error is put right."
        : "The barcode appears here as you type.";
    }
    for (const one of buttons) one.disabled = !good;
    fill(figures, ...(good ? facts(good) : []));
    // The preview is an SVG, whose shortcomings concern only those who download one.
    const warnings = good?.warnings.filter(({ code }) => code !== "approximated" && code !== "hyphenation");
    // The number's own error stands beside it, but a setting's may have been scrolled away.
    fill(says, ...notices({ errors: artwork.unsaid, warnings }));
    showInks();
  }

  const stage = element(
    "div",
    {},
    element("div", { class: "table" }, image, absence),
    says,
    figures,
    element("div", { class: "downloads" }, ...choices),
    downloaded,
    scanner,
  );
  return { name: "Barcode", stage, needs: () => ["number", "press", "fixed stage"], update };
}
