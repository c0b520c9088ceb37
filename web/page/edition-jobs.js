// One of many files, through the same routes as a single cover.
/** @import { Answer, Diagnostic, Options, Outcome, Pair, Request, Session, Verified } from "./types.js" */
import { numberOf } from "./artwork.js";
import { allPassed, saidBy, unique, verdictIn, verdictOn } from "./verdicts.js";

/**
 * @typedef {"place" | "verify" | "mend"} Action
 * @typedef {{ list?: File, font?: File, reading: Options, making: Options, verifying: Request, names: Options }} Orders
 * @typedef {{ kind: string, words: string, said: Diagnostic[], result?: File, proof?: Blob, closeup?: string }} Done
 */

/** @type {(severity: "error" | "warning", all: Diagnostic[]) => Diagnostic[]} */
export const rated = (severity, all) => all.map((each) => ({ severity, ...each }));

/**
 * Only a file that has passed is a result, and a proof is of the results unless the action is to verify.
 * @param {Session} session
 * @param {Action} action
 * @param {File} file
 * @param {Pair} pair
 * @param {Orders} orders
 * @returns {Promise<Done>}
 */
export async function doJob({ run }, action, file, pair, { list, font, reading, making, verifying, names }) {
  /** @type {(errors: Diagnostic[]) => Done} */
  const refused = (errors) => ({ kind: "failed", words: "Not done", said: rated("error", errors) });
  // A barcode can be verified or mended without an order, unless a list is to give one.
  const needsPair = action === "place" || pair.error?.code === "duplicate" || (action === "mend" && list);
  if (pair.error && needsPair) return refused([pair.error]);
  const number = list || pair.error ? "" : numberOf(pair.numbers[0]);
  const ofList = list ? reading : {};
  /** @type {(file: File) => Promise<Outcome<Verified>>} */
  const verify = (file) => {
    const option_names = { ...names, ...verifying.option_names };
    const request = {
      number,
      options: { ...verifying.options, ...ofList },
      option_names,
      closeups: true,
    };
    return run("", "verify", { file, list, request });
  };

  let result = file;
  let warnings = /** @type {Diagnostic[]} */ ([]);
  let placed;
  let isAsItCame = true;
  if (action !== "verify") {
    const options = { ...(action === "place" && reading.kind && { kind: reading.kind }), ...making, ...ofList };
    /** @type {Outcome<Answer | Verified>} */
    const made = await run("", action, {
      file,
      list,
      font,
      request: { number, options, option_names: names, closeups: action === "place" },
    });
    const said = saidBy({ ...made, warnings: [] });
    if (!made.file) return refused(said.errors);
    result = new File([made.file], file.name);
    warnings = said.warnings;
    placed = action === "place" ? verdictIn(made) : undefined;
    isAsItCame = made.results.every((each) =>
      "files" in each ? each.files.every(({ left_as_it_was }) => left_as_it_was) : !("mended" in each && each.mended),
    );
  }
  const { results: symbols, errors, file: proof } = placed ?? (await verify(result));
  const said = unique([
    ...rated("error", errors),
    ...symbols.flatMap(({ findings }) => findings),
    ...rated("warning", warnings),
  ]);
  const { kind, words } = verdictOn(symbols, !pair.error);
  const isResult = action !== "verify" && allPassed(symbols);
  const done = !isResult ? "" : isAsItCame ? "Left as it was. " : action === "place" ? "Placed. " : "Mended. ";
  return {
    kind,
    words: done + words,
    said,
    result: isResult ? result : undefined,
    proof: ((isResult || action === "verify") && proof) || undefined,
    closeup: (symbols.find(({ ok }) => !ok) ?? symbols[0])?.closeup,
  };
}
