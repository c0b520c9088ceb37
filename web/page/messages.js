/** @import { Diagnostic, Field, Request } from "./types.js" */
import { element } from "./dom.js";

/** @type {Record<string, string>} */
const optionNames = {};

/** @param {Field[]} fields */
export const namesOf = (fields) => Object.fromEntries(fields.map(({ name, label }) => [name, `“${label}”`]));

/** @param {Field[]} fields */
export function learnLabels(fields) {
  Object.assign(optionNames, namesOf(fields));
}

/**
 * Asks for messages that name an option by its field, and not by its flag.
 * @param {Request} request
 * @returns {Request}
 */
export function inPageTerms(request) {
  return { ...request, option_names: { ...optionNames, ...request.option_names } };
}

/**
 * @param {Diagnostic} diagnostic
 * @param {"error" | "warning"} severity
 */
export function notice(diagnostic, severity) {
  const kind = diagnostic.severity ?? severity;
  return element(
    "p",
    { class: `notice ${kind}`, "data-code": diagnostic.code },
    element("strong", {}, kind === "error" ? "Error " : "Warning "),
    diagnostic.message,
  );
}

/** @param {{ errors?: Diagnostic[], warnings?: Diagnostic[] }} said */
export function notices({ errors = [], warnings = [] }) {
  return [...errors.map((error) => notice(error, "error")), ...warnings.map((warning) => notice(warning, "warning"))];
}
