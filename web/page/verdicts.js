/** @import { Answer, Change, Diagnostic, Outcome, Result, Verified } from "./types.js" */
import { button, counted, element, figure } from "./dom.js";
import { hint, notice } from "./messages.js";

/** @param {Diagnostic[]} all */
export const unique = (all) => [...new Map(all.map((each) => [each.message, each])).values()];

/** @param {Outcome<Answer | Verified>} outcome */
export function saidBy({ results, warnings, errors }) {
  const own = results.flatMap((result) => result.warnings ?? []);
  const refusals = results.flatMap((result) => ("error" in result && result.error) || []);
  return { errors: unique([...errors, ...refusals]), warnings: unique([...warnings, ...own]) };
}

/** @param {Result} result */
export const errorsIn = ({ errors, symbols }) => [
  ...errors,
  ...symbols.flatMap(({ findings }) => findings.filter(({ severity }) => severity === "error")),
];

/**
 * Why the file cannot be put right, unless its verdict says that already.
 * @param {Result} result
 */
export function obstaclesIn(result) {
  const own = errorsIn(result).map(({ code }) => code);
  const all = result.fix && !own.includes("wrong-number") ? errorsIn(result.fix) : [];
  return all.filter(({ code }) => !own.includes(code));
}

/**
 * What was done for one number, in sentences.
 * @param {{ gtin: string | null, addon?: string, files: Change[] }} answer
 * @param {Verified[]} before
 */
export function changesIn({ gtin, addon, files }, before, isOnNewPage = false) {
  return files.flatMap(({ page, replaced, replaced_gtins = [], left_as_it_was, magnification }) => {
    if (left_as_it_was) return [];
    const what = magnification === null ? "the line" : "the barcode";
    const others = replaced_gtins.filter((old) => old !== gtin);
    const old = before.find((symbol) => symbol.page === page && [gtin, ...others].includes(symbol.gtin));
    const [was, is] = [old?.magnification, magnification].map((size) => size && figure(size, 0));
    const size = was && is && was !== is ? ` It was at ${was} %, and is now at ${is} %.` : "";
    const number = `${gtin}${addon ? `+${addon}` : ""}`;
    if (others.length > 0) return `Replaced ${what} ${others.join(" and ")} on page ${page} with ${number}.${size}`;
    if (replaced) return `Redrew ${what} ${number} on page ${page}.${size}`;
    return `Added ${what} ${number} on ${isOnNewPage ? "a new last page" : `page ${page}`}.`;
  });
}

/** @param {Verified} symbol */
function summary(symbol) {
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

/** @param {Result} result */
function comparedIn({ symbols }) {
  // A line of text is only ever looked for by its number.
  const all = symbols.flatMap(({ compared, type_size_pt }) => (type_size_pt ? "number" : Object.keys(compared ?? {})));
  return [...new Set(all)].map((word) => (word === "bwr" ? "reduction" : word));
}

/**
 * What was changed, and what was compared.
 * @param {Result} result
 */
export function account(result) {
  if (!result.symbols.some(({ gtin }) => gtin)) return result.changes.join(" ");
  const compared = comparedIn(result).join(", ");
  return [
    ...(result.changes.length > 0 ? result.changes : ["Nothing was changed."]),
    compared ? `Compared with the order: ${compared}.` : "Nothing was compared with an order.",
  ].join(" ");
}

/**
 * In a few words, with the class that colours them. Green means "print it".
 * @param {Result} result
 */
export function verdictOn(result) {
  const { ok, symbols } = result;
  if (!ok) return { words: "Do not print this yet", kind: "failed" };
  const found = symbols.filter(({ gtin }) => gtin);
  if (found.length === 0) return { words: "Accepted, but not checked", kind: "uncompared" };
  const passed = `${counted(found.length, found[0].type_size_pt ? "number" : "barcode")} passed`;
  return comparedIn(result).includes("number")
    ? { words: `${passed}, as ordered`, kind: "passed" }
    : { words: `${passed}, but not compared with the order`, kind: "uncompared" };
}

/**
 * What `verify` found, faults first, and numbered as the frames on the page are.
 * @param {Verified[]} symbols
 * @param {Verified | undefined} shown
 * @param {(symbol: Verified) => void} show
 */
export function findingsOf(symbols, shown, show) {
  return [...symbols]
    .sort((a, b) => Number(a.ok) - Number(b.ok))
    .map((symbol) => {
      const { gtin, addon, page, ok, findings } = symbol;
      const place = symbols.indexOf(symbol) + 1;
      const title = `${place}. ${gtin}${addon ? `+${addon}` : ""} on page ${page} ${ok ? "passed" : "failed"}`;
      const errorsFirst = [...findings].sort((a, b) => Number(b.severity === "error") - Number(a.severity === "error"));
      return element(
        "div",
        { class: "symbol" },
        gtin && element("h3", {}, title),
        ...errorsFirst.map((finding) => notice(finding, "error")),
        gtin && hint(summary(symbol)),
        gtin && symbol !== shown && button(`Show no. ${place}`, () => show(symbol), "link"),
      );
    });
}
