/** @import { Diagnostic, Field } from "./types.js" */
import { element } from "./dom.js";

/** @type {Map<string, string>} */
const labels = new Map();
const flags = /(?<![\w-])--([a-z][a-z-]*[a-z])/g;

/** @param {Field[]} fields */
export function learnLabels(fields) {
  for (const field of fields) labels.set(field.name, field.label);
}

/**
 * The library names an option by its flag, and the page by its field.
 * @param {string} message
 */
export function inPageTerms(message) {
  return message.replace(flags, (flag, name) => (labels.has(name) ? `“${labels.get(name)}”` : flag));
}

/**
 * The option that a refusal is about.
 * @param {Diagnostic} diagnostic
 */
export function optionAtFault({ code, message }) {
  const named = [...message.matchAll(flags)].map((match) => match[1]);
  return code === "contrast" ? "ink" : named.find((name) => name !== "allow-nonconforming");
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
    inPageTerms(diagnostic.message),
  );
}

/** @param {{ errors?: Diagnostic[], warnings?: Diagnostic[] }} said */
export function notices({ errors = [], warnings = [] }) {
  return [...errors.map((error) => notice(error, "error")), ...warnings.map((warning) => notice(warning, "warning"))];
}
