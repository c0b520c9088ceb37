// The npm package. web/pack makes its declarations from these types, and `Options` from the option table.
import { exchange } from "./engine.js";

/**
 * The command's artwork options, by their names without the dashes: `{ bwr: "20um", dpi: 2400, pdfx: true }`.
 * @typedef {Record<string, string | number | boolean | undefined>} Options
 * @typedef {{ code: string, message: string, option?: string | null, position?: number }} Diagnostic
 * @typedef {{ ok: false, error: Diagnostic }} Refusal
 * @typedef {{ ok: true, input: string, gtin: string, ismn?: string, ismn10?: string, publisher?: string,
 *   item?: string, isbn?: string, issn?: string, upc?: string, variant?: string, addon?: string,
 *   qualifier: string, warnings: Diagnostic[] }} Checked
 * @typedef {{ width_mm: number, height_mm: number, module_mm: number, magnification: number,
 *   bar_height_mm: number, bwr_mm: number, dpi: number | null }} Figures With `number-only`, the bars' are null.
 * @typedef {{ model: "process" | "spot" | "rgb", rgb: number[], cmyk?: number[], name?: string }} Ink
 * @typedef {{ character: string, path: ["M" | "L" | "C" | "Z", ...number[]][] }} Glyph
 * @typedef {{ title: string, width_mm: number, height_mm: number, ink: Ink, background: Ink | null,
 *   overprint: boolean, bars: { x: number, y: number, width: number, height: number }[],
 *   caption: Glyph[], digits: Glyph[] }} Geometry
 */

/**
 * @template Data
 * @typedef {Checked & { files: Figures[], data: Data }} Rendered
 */

/** @type {(number: string, format: string | undefined, options: Options) => ReturnType<typeof exchange>} */
const ask = (number, format, options) =>
  exchange({ number, format, options: /** @type {Record<string, string>} */ (options) });

/**
 * Checks and hyphenates a number as a person would write it.
 * @param {string} number
 * @param {Options} [options]
 * @returns {Promise<Checked | Refusal>}
 */
export function check(number, options = {}) {
  return ask(number, undefined, options);
}

/**
 * Draws a file. Its `data` is text for SVG and EPS, and otherwise bytes.
 * @template {"pdf" | "svg" | "eps" | "png" | "tiff"} Format
 * @param {string} number
 * @param {Format} format
 * @param {Options} [options]
 * @returns {Promise<Rendered<Format extends "svg" | "eps" ? string : Uint8Array> | Refusal>}
 */
export function render(number, format, options = {}) {
  return ask(number, format ?? "", options);
}

/**
 * The artwork in millimetres from its top left corner, for a host's own canvas. Fill it, and never stroke it.
 * @param {string} number
 * @param {Options} [options]
 * @returns {Promise<Rendered<Geometry> | Refusal>}
 */
export function geometry(number, options = {}) {
  return ask(number, "geometry", options);
}
