/** @import { Accepted, Answer, Diagnostic, Order, Outcome, Request, Verified } from "./types.js" */
import { button, counted, element, figure } from "./dom.js";
import { hint, notice } from "./messages.js";

/** @param {Verified} symbol */
export const barcodeOf = ({ gtin, addon }) => `${gtin}${addon ? `+${addon}` : ""}`;

/** @param {Verified[]} symbols */
export const allPassed = (symbols) => symbols.length > 0 && symbols.every(({ ok }) => ok);

/**
 * What placing or mending has to say, with a warning of each other number whose barcode has gone.
 * @param {Outcome<Answer | Verified>} outcome
 */
export function saidBy({ results, warnings, errors }) {
  const own = results.flatMap((result) => result.warnings ?? []);
  const placed = /** @type {Accepted[]} */ (results.filter((result) => "files" in result));
  const gone = (placed[0]?.files[0].replaced_gtins ?? []).filter((old) => placed.every(({ gtin }) => gtin !== old));
  const replacements = (own.some(({ code }) => code === "replaced" || code === "several") ? [] : gone).map((old) => ({
    code: "replaced",
    message: `This cover had a barcode for ${old}, and ${placed[0].gtin} takes its place. See which is this title's.`,
  }));
  const refusals = results.flatMap((result) => ("error" in result && result.error) || []);
  return { errors: unique([...errors, ...refusals]), warnings: unique([...warnings, ...own, ...replacements]) };
}

/**
 * What placing has found on its own result.
 * @param {Outcome<Answer | Verified>} outcome
 */
export function verdictIn({ results }) {
  const { verdict = [], proof = "" } = /** @type {Accepted} */ (results[0]);
  const bytes = Uint8Array.from(atob(proof), (byte) => byte.charCodeAt(0));
  return { results: verdict, errors: [], file: new Blob([bytes], { type: "application/pdf" }) };
}

/** @param {Diagnostic[]} all */
export const unique = (all) => [...new Map(all.map((each) => [each.message, each])).values()];

/**
 * @param {Request} request To verify.
 * @param {string[]} [kept] Those of its numbers that were not ordered, and only stay on the cover.
 * @returns {Order}
 */
export function orderIn({ number, more_numbers = [], options = {} }, kept = []) {
  const numbers = [number ?? "", ...more_numbers].filter((each) => each && !kept.includes(each));
  return { numbers, kept, size: options["expect-size"], reduction: options["expect-bwr"] };
}

/** @param {Verified} symbol */
export function summary(symbol) {
  const { ok, magnification, bar_height_mm, inks, grade, grade_letter, lettering, caption, type_size_pt } = symbol;
  if (type_size_pt) return `text in ${type_size_pt} pt`;
  return [
    magnification === null ? "size unknown" : `${figure(magnification, 1)} %`,
    bar_height_mm !== null && `bars ${figure(bar_height_mm, 1)} mm high`,
    inks.length > 0 && `on ${inks.join(", ")}`,
    ok && grade_letter && `estimated grade ${grade?.toFixed(1)} (${grade_letter})`,
    lettering === "read" ? "digits read" : "digits not read",
    caption === "read" ? "caption read" : symbol.caption_found ? "caption not read" : "no caption found",
  ]
    .filter(Boolean)
    .join(" · ");
}

/** @param {Order} order */
export function comparison({ numbers, kept, size, reduction }) {
  const parts = Object.entries({ "the number": numbers.join(" and "), "the size": size, "the reduction": reduction });
  const compared = parts.flatMap(([name, value]) => (value ? `${name} ${value}` : []));
  const others = parts.flatMap(([name, value]) => (value ? [] : name));
  return [
    compared.length > 0 && `Compared with the order: ${compared.join(", ")}.`,
    others.length > 0 && `Not compared: ${others.join(", ")}.`,
    kept.length > 0 && `Kept as it was: ${kept.join(", ")}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/**
 * In a few words, with the class that colours them.
 * @param {Verified[]} symbols
 * @param {boolean} compared With an ordered number.
 */
export function verdictOn(symbols, compared) {
  if (!allPassed(symbols)) return { words: "Do not print this yet", kind: "failed" };
  const lacksOne = symbols.some(({ findings }) => findings.some(({ code }) => code === "missing"));
  const but = !compared ? "but not compared with the order" : lacksOne && "but an ordered number is missing";
  const found = counted(symbols.length, symbols.some((symbol) => symbol.type_size_pt) ? "number" : "barcode");
  return { words: `${found} passed, ${but || "as ordered"}`, kind: but ? "uncompared" : "passed" };
}

/**
 * What `verify` found, faults first, and numbered as the frames on the page are.
 * @param {Verified[]} symbols
 * @param {Order} order
 * @param {Verified | undefined} shown
 * @param {(symbol: Verified) => void} show
 */
export function findingsOf(symbols, order, shown, show) {
  const parts = [...symbols]
    .sort((a, b) => Number(a.ok) - Number(b.ok))
    .map((symbol) => {
      const { gtin, page, ok, findings } = symbol;
      const title = `${symbols.indexOf(symbol) + 1}. ${barcodeOf(symbol)} on page ${page} ${ok ? "passed" : "failed"}`;
      const errorsFirst = [...findings].sort((a, b) => Number(b.severity === "error") - Number(a.severity === "error"));
      return element(
        "div",
        { class: "symbol" },
        gtin && element("h3", {}, title),
        ...errorsFirst.map((finding) => notice(finding, "error")),
        gtin && hint(summary(symbol)),
        gtin && symbol !== shown && button(`Show no. ${symbols.indexOf(symbol) + 1}`, () => show(symbol), "link"),
      );
    });
  const advice = order.numbers.length > 0 ? "" : " Enter the number that was ordered in “ISMN, ISBN or ISSN”.";
  return [...parts, symbols.some(({ gtin }) => gtin) && hint(comparison(order) + advice)];
}
