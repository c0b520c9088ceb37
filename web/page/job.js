/** @import { Accepted, Answer, Choices, Diagnostic, Options, Order, Outcome, Result, Session, Verified, Work } from "./types.js" */
import { numberOf } from "./artwork.js";
import { fromBase64 } from "./base64.js";
import { identityOf } from "./dom.js";
import { changesIn, errorsIn, saidBy } from "./verdicts.js";

/** @type {(options: Options, ...names: string[]) => Options} */
const picked = (options, ...names) => Object.fromEntries(names.flatMap((n) => (options[n] ? [[n, options[n]]] : [])));

/** @type {(errors: Diagnostic[]) => Result} */
const refusal = (errors) => ({ ok: false, symbols: [], errors, warnings: [], changes: [] });

/**
 * @param {Verified} symbol
 * @param {Verified[]} folded The same file's symbols, judged as on a wrap-around cover.
 */
function withPanelFindings(symbol, folded) {
  const own = folded.filter(({ gtin, page }) => gtin === symbol.gtin && page === symbol.page);
  const findings = [...symbol.findings, ...own.flatMap((each) => each.findings.filter(({ code }) => code === "panel"))];
  return { ...symbol, findings, ok: findings.every(({ severity }) => severity !== "error") };
}

/** What is said of the cover itself holds for every step. */
const ofCover = ["spine", "flap", "binding", "trim"];

/** One file on its way to meeting an order: it is verified, and changed only if it needs that. */
export class Job {
  /** @type {Choices} The ways out that the user has taken. */
  choices = {};
  /** @type {Options} The fields that were set for this file alone, where it is one of many. */
  own = {};
  /** Whether its page may be a wrap-around cover. */
  isWide = false;
  /** @type {{ basis: string, codes: string[] }} A person has looked at one state of things, and at no other. */
  #accepted = { basis: "", codes: [] };
  /** The numbers that the choices were made for. */
  #chosenFor = "";
  /** @type {Map<string, { key: string, outcome: Outcome<unknown> }>} The last outcome of each step. */
  #known = new Map();

  /** @param {File} file */
  constructor(file) {
    this.file = file;
  }

  /** @param {Order} order */
  static #keyOf(order) {
    const { numbers, list, font } = order;
    return JSON.stringify({ ...order, numbers: numbers.map(numberOf), list: identityOf(list), font: identityOf(font) });
  }

  /**
   * All that the result follows from.
   * @param {Order} order
   */
  basis(order) {
    this.#follow(order);
    return JSON.stringify([identityOf(this.file), Job.#keyOf(order), this.choices, this.#accepting(order)]);
  }

  /**
   * @param {Order} order
   * @param {string} code
   */
  accept(order, code) {
    const basis = Job.#keyOf(order);
    this.#accepted = { basis, codes: [...(basis === this.#accepted.basis ? this.#accepted.codes : []), code] };
  }

  /** @param {Order} order */
  #follow({ numbers }) {
    const now = numbers.map(({ gtin }) => gtin).join();
    if (this.#chosenFor !== "" && this.#chosenFor !== now) this.forgetChoices();
    this.#chosenFor = now;
  }

  get hasChoices() {
    return Object.keys(this.choices).length > 0 || this.#accepted.codes.length > 0;
  }

  forgetChoices() {
    this.choices = {};
    this.#accepted = { basis: "", codes: [] };
  }

  /**
   * @param {Order} order
   * @returns {Options}
   */
  #accepting(order) {
    if (this.#accepted.basis !== Job.#keyOf(order)) this.#accepted = { basis: "", codes: [] };
    return this.#accepted.codes.length > 0 ? { accept: this.#accepted.codes.join() } : {};
  }

  /** @param {Order} order */
  isText(order) {
    return Boolean(order.printed["number-only"] || this.choices.asText);
  }

  /**
   * @template T
   * @param {Session} session
   * @param {string} doing Names the step too.
   * @param {string} task
   * @param {Work} work
   * @returns {Promise<Outcome<T>>}
   */
  async #run(session, doing, task, work) {
    const key = JSON.stringify([work.request, ...[work.file, work.list, work.font].map(identityOf)]);
    const known = this.#known.get(doing);
    const outcome = known?.key === key ? known.outcome : await session.run(doing, task, work);
    if (outcome.results.length > 0) this.#known.set(doing, { key, outcome });
    return /** @type {Outcome<T>} */ (outcome);
  }

  /**
   * @param {Session} session
   * @param {Order} order
   * @returns {Promise<Result>}
   */
  async look(session, order, file = this.file) {
    const { list, printed, checks } = order;
    // The price is compared by itself, and a change of it is no change of the number.
    const typed = order.numbers.map((each) => numberOf(printed.price ? { ...each, addon: "" } : each));
    const [number = "", ...more_numbers] = list ? [] : typed;
    const options = {
      ...(this.isText(order) ? { "number-only": "true" } : { ...checks, ...picked(printed, "price") }),
      ...picked(order.where, ...ofCover),
      ...this.#accepting(order),
      ...order.reading,
    };
    const request = { number, more_numbers, options, option_names: order.names, closeups: true };
    const doing = file === this.file ? "Verifying" : "Verifying the result";
    /** @type {Outcome<Verified>} */
    const { results, errors, file: proof } = await this.#run(session, doing, "verify", { file, list, request });
    if (results.length === 0) return refusal(errors);
    return { ...refusal([]), ok: results.every(({ ok }) => ok), file, symbols: results, proof };
  }

  /**
   * Whether the order's numbers have nothing in the file to start from, and so get new artwork.
   * @param {Order} order
   * @param {Result} looked
   */
  isNew({ numbers }, { symbols }) {
    const found = symbols.flatMap(({ gtin }) => gtin ?? []);
    return found.length === 0 || (Boolean(this.choices.keep) && numbers.every(({ gtin }) => !found.includes(gtin)));
  }

  /**
   * The file as it is to be printed. What the user has not asked for is only offered, as the result's `fix`.
   * @param {Session} session
   * @param {Order} order
   * @returns {Promise<Result>}
   */
  async meet(session, order, mends = false) {
    this.#follow(order);
    if (order.faults.length > 0) return refusal(order.faults);
    const { numbers, where } = order;
    const { replace, keep, move } = this.choices;
    const looked = await this.look(session, order);
    const found = looked.symbols.filter(({ gtin }) => gtin);
    const isElsewhere = where.page && found.every(({ page }) => String(page) !== where.page);
    const isAsked = numbers.length > 0 && (replace || keep || move || where.at || where["add-page"] || isElsewhere);
    const isUnread = !looked.file || looked.symbols.some(({ error }) => error);
    if (isUnread || (looked.ok && !isAsked && !order.printed.text) || !(await this.isPdf())) return looked;
    if (numbers.length === 0 && found.length === 0) return looked;

    const made = await (numbers.length > 0 ? this.#place(session, order, looked) : this.#mend(session, order, looked));
    const isOrdered = (/** @type {string} */ gtin) => numbers.some((number) => number.gtin === gtin);
    // The command corrects Barline's own artwork for a typed number. Here, a number is never replaced unasked.
    if (!replace && made.pieces?.some(({ replaced_gtins }) => !replaced_gtins.every(isOrdered))) return looked;
    const lacksOnly = found.length === 0 || errorsIn(looked).every(({ code }) => code === "missing");
    if (isAsked || lacksOnly) return made;
    if (made.ok && made.changes.length === 0) return looked;
    return (mends || this.choices.mend) && made.ok ? made : { ...looked, fix: made };
  }

  async isPdf() {
    return (await this.file.slice(0, 1024).text()).includes("%PDF-");
  }

  /**
   * A barcode that is there keeps its size, its ink and its place: the remembered ones are for new artwork.
   * @param {Order} order
   * @param {boolean} isNew
   * @returns {Options}
   */
  drawing(order, isNew) {
    const { "expect-size": size, "expect-bwr": bwr } = order.checks;
    const options = isNew ? { ...order.press } : picked(order.press, "bwr", "dpi");
    if (size) delete options.box;
    return { ...options, ...picked({ size, bwr }, "size", "bwr") };
  }

  /**
   * @param {Order} order
   * @param {boolean} isNew
   * @returns {Options}
   */
  placing(order, isNew) {
    const where = { ...order.where };
    const { replace, keep, move } = this.choices;
    if (move) where.corner ??= where.binding === "right" ? "bottom-left" : "bottom-right";
    if (where.at || !(isNew || move)) for (const name of ["corner", "inset"]) delete where[name];
    return {
      ...this.drawing(order, isNew),
      ...order.printed,
      ...where,
      ...(replace && { replace: "true" }),
      ...(keep && { keep: "true" }),
      ...(this.isText(order) && { "number-only": "true" }),
    };
  }

  /**
   * @param {Session} session
   * @param {Order} order
   * @param {Result} looked
   * @returns {Promise<Result>}
   */
  async #place(session, order, looked) {
    const { list, font, where } = order;
    const [number = "", ...more_numbers] = list ? [] : order.numbers.map(({ input }) => input);
    const options = { ...this.placing(order, this.isNew(order, looked)), ...this.#accepting(order), ...order.reading };
    const request = { number, more_numbers, options, option_names: order.names, closeups: true };
    /** @type {Outcome<Answer>} */
    const outcome = await this.#run(session, "Placing", "place", { file: this.file, list, font, request });
    const { errors, warnings } = saidBy({ ...outcome, warnings: list ? [] : outcome.warnings });
    if (!outcome.file) return refusal(errors);
    const answers = /** @type {Accepted[]} */ (outcome.results);
    const { verdict = [], proof = "" } = answers[0];
    // Placing on a given page judges that page alone, and the whole file is to be printed.
    const isUnjudged = (/** @type {Verified} */ { gtin, page }) =>
      gtin && where.page && page !== answers[0].files[0].page && verdict.every((own) => own.page !== page);
    const isKept = (/** @type {Verified} */ { gtin }) => this.choices.keep && answers.every((own) => own.gtin !== gtin);
    let symbols = [...verdict, ...looked.symbols.filter((old) => isUnjudged(old) && !isKept(old) && !old.type_size_pt)];
    const file = this.#fileOf(outcome.file);
    if (where.at && this.isWide && !where.spine && !this.isText(order)) {
      const folded = await this.#asWrapAround(session, order, file);
      if (folded.results.length === 0) return refusal(folded.errors);
      symbols = symbols.map((symbol) => withPanelFindings(symbol, folded.results));
    }
    return {
      ok: errors.length === 0 && symbols.every(({ ok }) => ok),
      file,
      symbols,
      errors,
      warnings: warnings.filter(
        (own) => !symbols.some(({ findings }) => findings.some((f) => f.message === own.message)),
      ),
      changes: answers.flatMap((answer) => changesIn(answer, looked.symbols, Boolean(where["add-page"]))),
      proof: new Blob([fromBase64(proof)], { type: "application/pdf" }),
      pieces: answers.map(({ files }) => files[0]),
      before: looked.symbols.filter(({ closeup }) => closeup),
    };
  }

  /**
   * The command takes a typed position at its word, but a drag may end on the front.
   * @param {Session} session
   * @param {Order} order
   * @param {File} file
   * @returns {Promise<Outcome<Verified>>}
   */
  #asWrapAround(session, order, file) {
    const options = { ...picked(order.where, ...ofCover), spine: "0mm", ...this.#accepting(order) };
    const request = { options, option_names: order.names };
    return this.#run(session, "Looking for the back", "verify", { file, request });
  }

  /**
   * @param {Session} session
   * @param {Order} order
   * @param {Result} looked
   * @returns {Promise<Result>}
   */
  async #mend(session, order, looked) {
    const options = {
      ...this.drawing(order, false),
      ...picked(order.where, ...ofCover),
      ...picked(order.checks, "ignore-plate"),
      ...this.#accepting(order),
    };
    const work = { file: this.file, request: { options, option_names: order.names } };
    /** @type {Outcome<Verified>} */
    const outcome = await this.#run(session, "Mending", "mend", work);
    const { errors, warnings } = saidBy(outcome);
    if (!outcome.file) return refusal(errors);
    const changes = outcome.results.flatMap((after) =>
      after.mended ? changesIn({ gtin: after.gtin, files: [{ ...after, replaced: true }] }, looked.symbols) : [],
    );
    return {
      ...(await this.look(session, order, this.#fileOf(outcome.file))),
      warnings,
      changes,
      before: looked.symbols,
    };
  }

  /** @type {WeakMap<Blob, File>} */
  #files = new WeakMap();

  /**
   * The same file for the same outcome, so that nothing is drawn or verified twice.
   * @param {Blob} bytes
   */
  #fileOf(bytes) {
    const file = this.#files.get(bytes) ?? new File([bytes], this.file.name);
    this.#files.set(bytes, file);
    return file;
  }
}
