/** @import { Accepted, Answer, Diagnostic, Options, Order, Outcome, Picture, Request, Session, Verified } from "./types.js" */
/** @import { Artwork } from "./artwork.js" */
/** @import { Client } from "./client.js" */
/** @import { CoverForms } from "./cover-forms.js" */
/** @import { Part } from "./cover-view.js" */
import { numberOf } from "./artwork.js";
import { CoverView } from "./cover-view.js";
import { button, download, element, identityOf, stem } from "./dom.js";
import { hint, notice, notices } from "./messages.js";
import { Runner } from "./runner.js";
import { allPassed, barcodeOf, findingsOf, orderIn, saidBy, summary, verdictIn, verdictOn } from "./verdicts.js";

/**
 * A file, what `verify` said of it, and what that was compared with.
 * @typedef {{ file: File, symbols: Verified[], errors: Diagnostic[], proof: Blob | null, order: Order }} Verdict
 * @typedef {"look" | "place" | "mend"} Step
 */

/** @type {(symbols: Verified[], ...codes: string[]) => boolean} */
const hasError = (symbols, ...codes) =>
  symbols.some(({ findings }) => findings.some(({ code, severity }) => severity === "error" && codes.includes(code)));

/** Looks at one cover first, and then offers the next step. A result is made and verified before it can be saved. */
export class Cover {
  /** @type {File | undefined} */
  #file;
  /** @type {Step} */
  #step = "look";
  /** All that the work on show, or under way, follows from. */
  #basis = "";
  /** @type {(Verdict & { request: string }) | undefined} Of the file as it came. */
  #looked;
  /** @type {Map<string, File>} For each number, the last file that it went onto or that the user gave it to. */
  #owners = new Map();
  #isPdf = false;
  #client;
  #artwork;
  #forms;
  #runner;
  #view;

  /**
   * @param {Client} client
   * @param {Artwork} artwork
   * @param {CoverForms} forms
   * @param {number} [uploadBytes]
   */
  constructor(client, artwork, forms, uploadBytes) {
    this.#client = client;
    this.#artwork = artwork;
    this.#forms = forms;
    const again = () => button("Go on", () => this.#go(this.#step), "primary");
    this.#runner = new Runner(client, uploadBytes, () =>
      this.#view.show({}, { buttons: [again(), this.#otherStep()] }),
    );
    this.#view = new CoverView(this.#runner.node, (x, y) => forms.set("at", `${x}mm,${y}mm`));
    this.node = this.#view.node;
  }

  /** @param {File} [file] */
  take(file) {
    this.#file = file;
    this.#looked = undefined;
    this.#isPdf = false;
    this.node.hidden = !file;
    this.#runner.cancel();
    this.#view.showPage();
    this.#go("look");
  }

  /** @param {Step} step */
  #go(step) {
    this.#step = step;
    this.#basis = "";
    this.update(true);
  }

  #basisNow() {
    const { title, settings } = this.#artwork;
    const ofStep = this.#step === "look" ? [] : [settings.options, identityOf(settings.font), this.#forms.where];
    return JSON.stringify([
      this.#step,
      title.number,
      title.second,
      title.options,
      this.#forms.verifying(false),
      ofStep,
    ]);
  }

  /** Whatever no longer follows from the fields goes at once, and is made again once they are at rest. */
  update(atOnce = false) {
    const file = this.#file;
    if (!file || this.#basis === this.#basisNow()) return;
    this.#runner.cancel();
    this.#view.show({});
    this.#view.sheet.showVerdict();
    const waits = this.#artwork.pending || this.node.closest("[hidden]");
    this.#basis = waits ? "" : this.#basisNow();
    if (waits) return;
    const steps = { look: this.#look, place: this.#place, mend: this.#mend };
    this.#runner.during((session) =>
      steps[this.#step].call(this, atOnce ? { ...session, settle: async () => {} } : session, file),
    );
  }

  #otherStep() {
    if (this.#step !== "look") return button("Back to the file as it came", () => this.#go("look"), "link");
    return this.#isPdf && button("Place a barcode", () => this.#go("place"));
  }

  /**
   * @param {Session} session
   * @param {File} file
   * @param {string | number | null} [page]
   */
  #pictureOf(session, file, page) {
    return this.#view.pictureOf(session, file, { ...this.#forms.trim, ...(page && { page: String(page) }) });
  }

  /** @returns {Request} */
  #verifying() {
    const [number = "", ...others] = this.#artwork.numbers.map(numberOf);
    const asText = Boolean(this.#artwork.options["number-only"]);
    return { number, more_numbers: others, closeups: true, ...this.#forms.verifying(asText) };
  }

  /**
   * @param {Session} session
   * @param {File} file
   * @returns {Promise<Verdict>}
   */
  async #verify({ run }, file) {
    const request = this.#verifying();
    /** @type {Outcome<Verified>} */
    const { results, errors, file: proof } = await run("Verifying", "verify", { file, request });
    return { file, symbols: results, errors: results.length > 0 ? [] : errors, proof, order: orderIn(request) };
  }

  /**
   * @param {Session} session
   * @param {File} file
   */
  async #asItCame(session, file) {
    const request = JSON.stringify(this.#verifying());
    if (this.#looked?.request !== request) this.#looked = { ...(await this.#verify(session, file)), request };
    return this.#looked;
  }

  /** @param {Verdict} verdict */
  #proofButton({ file, proof }, kind = "") {
    return proof && button("Download proof", () => download(proof, `${stem(file.name)}-proof.pdf`), kind);
  }

  /** The number's or the settings' own error, which may stand far from the cover. */
  #faults() {
    return notices({ errors: this.#artwork.errors });
  }

  /**
   * @param {Session} session
   * @param {File} file
   */
  async #look(session, file) {
    const isFirst = !this.#looked;
    await session.settle();
    const page = await this.#pictureOf(session, file, isFirst ? undefined : this.#looked?.symbols[0]?.page);
    this.#view.showPage(page);
    this.#view.sheet.showArtwork();
    if (page.errors.length > 0)
      return this.#view.show({ words: "This file cannot be shown", kind: "failed" }, { says: notices(page) });
    this.#isPdf = page.results[0].pdf;
    const verdict = await this.#asItCame(session, file);
    const { symbols } = verdict;
    const isBare =
      symbols.length > 0 &&
      symbols.every(
        ({ gtin, findings }) => !gtin && findings.every(({ code }) => code === "no-symbol" || code === "missing"),
      );
    if (isFirst && isBare && this.#isPdf) return this.#go("place");

    const [number] = this.#artwork.numbers;
    const found = symbols.find((symbol) => symbol.gtin && !symbol.type_size_pt);
    const inDoubt = hasError(symbols, "wrong-number", "lettering");
    const placeWith = (/** @type {string} */ option) => () => {
      this.#step = "place";
      if (found?.page !== page.results[0].pages) this.#forms.set("page", String(found?.page));
      this.#forms.set(option, "true");
    };
    const passed = allPassed(symbols);
    const canMend = this.#isPdf && found && !inDoubt;
    const canReplace = this.#isPdf && found && inDoubt && number;
    const buttons = [
      canReplace && button(`Replace it with ${numberOf(number)}`, placeWith("replace"), "primary"),
      canReplace &&
        hasError(symbols, "wrong-number") &&
        button("Keep it, and add the number beside it", placeWith("keep")),
      passed && this.#proofButton(verdict, "primary"),
      canMend && button("Mend it", () => this.#go("mend"), passed ? "" : "primary"),
      !passed && this.#proofButton(verdict),
      this.#otherStep(),
    ];
    await this.#present(session, verdict, { buttons, says: this.#faults() });
  }

  /**
   * @param {Session} session
   * @param {File} file
   */
  async #place(session, file) {
    const where = this.#forms.where;
    const page = await this.#pictureOf(session, file, where.page);
    this.#view.showPage(page);
    const { answer, number, numbers, options, settings, errors } = this.#artwork;
    if (!this.#looked && (where.keep || numbers.length > 1)) await this.#asItCame(session, file);
    const found = (this.#looked?.symbols ?? []).filter(({ gtin }) => gtin);
    const back = found.length > 0 && this.#otherStep();
    const stop = (/** @type {Part[]} */ says, /** @type {Part[]} */ ...buttons) =>
      this.#view.show(
        { words: found.length > 0 || !this.#looked ? "Nothing is placed yet" : "This file has no barcode yet" },
        { says, buttons: [...buttons, back] },
      );
    if (page.errors.length > 0) return stop(notices(page));
    if (!answer?.ok || errors.length > 0) {
      this.#view.sheet.showArtwork();
      return stop(
        errors.length > 0
          ? this.#faults()
          : [hint("Enter its number in “ISMN, ISBN or ISSN”, and the barcode appears on it.")],
      );
    }
    await this.#sketch(session, page.results[0], answer);
    const owned = numbers.find(({ gtin }) => (this.#owners.get(gtin) ?? file) !== file);
    if (owned) {
      const message = `${numberOf(owned)} has already gone onto ${this.#owners.get(owned.gtin)?.name}. Enter the number of this file, or say that it is the same title.`;
      const allow = () => (this.#own(file), this.#go("place"));
      return stop([notice({ code: "duplicate", message }, "warning")], button("It is the same title", allow));
    }
    await session.settle();

    // A second number that the cover has already stays as it is.
    const absent = numbers.slice(1).filter(({ gtin }) => !found.some((symbol) => symbol.gtin === gtin));
    /** @type {Options} */
    const keeping = absent.length + 1 < numbers.length && !where.replace ? { keep: "true" } : {};
    const request = {
      number,
      more_numbers: absent.map(({ input }) => input),
      options: { ...options, ...where, ...keeping },
      closeups: true,
    };
    /** @type {Outcome<Answer>} */
    const outcome = await session.run("Placing the barcode", "place", { file, request, font: settings.font });
    const said = saidBy(outcome);
    if (!outcome.file)
      return this.#view.show(
        { words: "It cannot be placed like this", kind: "failed" },
        { says: notices(said), buttons: [back] },
      );
    const pieces = /** @type {Accepted[]} */ (outcome.results).map(({ files }) => files[0]);
    this.#view.sheet.showArtwork(pieces, answer.data);
    const name = [stem(file.name), this.#artwork.nameOf(answer), ...numbers.slice(1).map(numberOf)].join(" ");
    const placed = new File([outcome.file], `${name}.pdf`);
    // Otherwise the page and the barcode on it already show the result.
    if (pieces.length > 1 || pieces[0].replaced) {
      const result = await this.#pictureOf(session, placed, pieces[0].page);
      if (pieces[0].page !== page.results[0].page)
        this.#view.showPage(await this.#pictureOf(session, file, pieces[0].page));
      this.#view.sheet.showArtwork(pieces, answer.data);
      this.#view.sheet.showResult(result.file);
    }
    const kept = where.keep ? found.filter(({ gtin }) => numbers.every((own) => own.gtin !== gtin)).map(barcodeOf) : [];
    const { results: symbols, file: proof } = verdictIn(outcome);
    const order = orderIn({ number: numberOf(answer), more_numbers: numbers.slice(1).map(numberOf) }, [
      ...new Set(kept),
    ]);
    const verdict = { file: placed, symbols, errors: [], proof, order };
    const buttons = [
      this.#saveButton(verdict, said.warnings, "Download cover with barcode", () => this.#own(file)),
      this.#proofButton(verdict),
      back,
    ];
    const own = verdict.symbols.find((symbol) => symbol.gtin === answer.gtin && symbol.page === pieces[0].page);
    await this.#present(session, verdict, { buttons, says: notices(said) }, own);
  }

  /** @param {File} file */
  #own(file) {
    for (const { gtin } of this.#artwork.numbers) this.#owners.set(gtin, file);
  }

  /**
   * Puts the barcode on the page at once, to be dragged. One that does not fit stays where it is.
   * @param {Session} session
   * @param {Picture} picture
   * @param {Accepted} answer
   */
  async #sketch({ wait }, { width_mm, height_mm }, answer) {
    const { number, options, settings } = this.#artwork;
    const where = this.#forms.where;
    // Only the page's own content can settle that.
    const rough = { ...where, replace: "false" };
    const request = { number, options: { ...options, ...rough, trim: `${width_mm}mm,${height_mm}mm` } };
    const located = await wait(this.#client.locate(request, settings.font));
    const { sheet } = this.#view;
    sheet.showArtwork(located.ok ? located.files : [{ ...answer.files[0], ...sheet.position }], answer.data);
  }

  /**
   * @param {Session} session
   * @param {File} file
   */
  async #mend(session, file) {
    await session.settle();
    const { settings } = this.#artwork;
    const before = await this.#asItCame(session, file);
    const { number, more_numbers } = this.#verifying();
    const request = { number, more_numbers, options: this.#forms.mending(settings.options) };
    /** @type {Outcome<Verified>} */
    const outcome = await session.run("Mending", "mend", { file, request, font: settings.font });
    const said = saidBy(outcome);
    const index = outcome.results.findIndex(({ mended }) => mended);
    if (!outcome.file || index < 0) {
      this.#view.showPage(await this.#pictureOf(session, file, before.symbols[0]?.page));
      const why = outcome.file && hint("To draw it otherwise, set “Size”, “Bar width reduction” or “Ink”.");
      return this.#view.show(
        outcome.file ? { words: "Redrawing would change nothing" } : { words: "It cannot be mended", kind: "failed" },
        {
          says: [...notices(said), why],
          buttons: [button("Place a barcode", () => this.#go("place")), this.#otherStep()],
        },
      );
    }
    const verdict = await this.#verify(session, new File([outcome.file], `${stem(file.name)} mended.pdf`));
    const buttons = [
      this.#saveButton(verdict, said.warnings, "Download mended cover"),
      this.#proofButton(verdict),
      this.#otherStep(),
    ];
    await this.#present(
      session,
      verdict,
      { buttons, says: [...notices(said), hint(`Before: ${summary(before.symbols[index])}`)], before: before.symbols },
      verdict.symbols[index],
    );
  }

  /**
   * @param {Verdict} verdict
   * @param {Diagnostic[]} warnings
   * @param {string} label For a file that is without doubt.
   */
  #saveButton({ file, symbols }, warnings, label, onSave = () => {}) {
    const save = () => {
      onSave();
      download(file, file.name);
      this.#view.add(element("p", { class: "checked", role: "status" }, `Saved ${file.name}.`));
    };
    if (!allPassed(symbols)) return button("Download it all the same", save);
    const warns = warnings.length > 0 || symbols.some(({ findings }) => findings.length > 0);
    return button(warns ? "I have read the warnings: download it" : label, save, "primary");
  }

  /**
   * Shows a verdict, with the page and the close-up of one of its symbols.
   * @param {Session} session
   * @param {Verdict} verdict
   * @param {{ buttons: Part[], says: Part[], before?: Verified[] }} parts
   * @param {Verified} [chosen]
   */
  async #present(session, verdict, parts, chosen) {
    const { file, symbols, order } = verdict;
    const { sheet } = this.#view;
    const shown = chosen ?? symbols.find(({ ok, gtin }) => gtin && !ok) ?? symbols[0];
    if (this.#step !== "place" && shown?.page) this.#view.showPage(await this.#pictureOf(session, file, shown.page));
    sheet.showVerdict(symbols);
    /** @param {Verified} symbol */
    const show = (symbol) => this.#runner.during((next) => this.#present(next, verdict, parts, symbol));
    this.#view.show(verdictOn(symbols, order.numbers.length > 0), {
      buttons: parts.buttons,
      closeups: parts.before ? { Before: parts.before[symbols.indexOf(shown)], After: shown } : { "": shown },
      says: [
        ...notices({ errors: verdict.errors }),
        ...(allPassed(symbols)
          ? [...parts.says, ...findingsOf(symbols, order, shown, show)]
          : [...findingsOf(symbols, order, shown, show), ...parts.says]),
      ],
    });
  }
}
