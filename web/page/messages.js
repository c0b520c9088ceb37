/** @import { Diagnostic, Field, Request } from "./types.js" */
import { element } from "./dom.js";

/** The page's words for what is no field. */
const optionNames = {
  "*": "the barline command’s --{}",
  "barline place": "Barline",
  "barline mend": "Barline",
  font: "“Choose a font”",
  preset: "“Load preset”",
  input: "“Choose a list”",
};

/** @param {Field[]} fields */
export function namesOf(fields) {
  const names = fields
    .filter(({ type }) => type !== "file")
    .flatMap(({ name, label, type, choices }) => [
      [name, `“${label}”`],
      ...(type === "choice" ? choices : []).map((choice) => [
        `${name} ${choice.value}`,
        `“${label}” as ${choice.label}`,
      ]),
    ]);
  return Object.fromEntries(names);
}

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

/** @param {string} label */
function fieldCalled(label) {
  return [...document.querySelectorAll("label")].find((node) => node.textContent === label && !node.closest("[hidden]"))
    ?.control;
}

/**
 * The text, in which each name of a field that is at hand leads to that field.
 * @param {string} text
 */
function withLinks(text) {
  return text.split(/(“[^“”]+”)/).map((part, index) => {
    const label = part.slice(1, -1);
    if (index % 2 === 0 || !fieldCalled(label)) return part;
    const link = element("a", { href: "#" }, part);
    link.addEventListener("click", (event) => {
      event.preventDefault();
      const field = fieldCalled(label);
      field?.closest("details")?.setAttribute("open", "");
      field?.scrollIntoView({ block: "center" });
      field?.focus();
    });
    return link;
  });
}

/**
 * @param {Diagnostic} diagnostic
 * @param {"error" | "warning"} severity
 */
export function saying(diagnostic, severity) {
  const kind = diagnostic.severity ?? severity;
  return [element("strong", {}, kind === "error" ? "Error " : "Warning "), ...withLinks(diagnostic.message)];
}

/**
 * @param {Diagnostic} diagnostic
 * @param {"error" | "warning"} severity
 */
export function notice(diagnostic, severity) {
  const attributes = { class: `notice ${diagnostic.severity ?? severity}`, "data-code": diagnostic.code };
  return element("p", attributes, ...saying(diagnostic, severity));
}

/** @param {{ errors?: Diagnostic[], warnings?: Diagnostic[] }} said */
export function notices({ errors = [], warnings = [] }) {
  return [...errors.map((error) => notice(error, "error")), ...warnings.map((warning) => notice(warning, "warning"))];
}

/** @param {string} words */
export const hint = (words) => element("p", { class: "hint" }, ...withLinks(words));
