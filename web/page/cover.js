/** @import { Order, Result, Session, Subject, Verified } from "./types.js" */
/** @import { Client } from "./client.js" */
/** @import { CoverForms } from "./cover-forms.js" */
import { numberOf } from "./artwork.js";
import { CoverView } from "./cover-view.js";
import { button, download, element, stem } from "./dom.js";
import { hint, notices } from "./messages.js";
import { Runner } from "./runner.js";
import { account, errorsIn, findingsOf, obstaclesIn, unique, verdictOn } from "./verdicts.js";
import { waysOut } from "./ways.js";

/** @typedef {{ session: Session, subject: Subject, order: Order }} Turn */

/** Shows how one file stands against its order, and the ways on. Only a file that has passed can be saved. */
export class Cover {
  /** @type {Subject | undefined} */
  #subject;
  /** All that the work on show, or under way, follows from. */
  #basis = "";
  /** @type {number | null | undefined} The page that was shown last. */
  #page;
  /** The barcode to drag, as SVG. */
  #drawing = "";
  #client;
  #forms;
  #runner;
  #view;

  /**
   * @param {Client} client
   * @param {CoverForms} forms
   * @param {number} [uploadBytes]
   */
  constructor(client, forms, uploadBytes) {
    this.#client = client;
    this.#forms = forms;
    this.#runner = new Runner(client, uploadBytes, () =>
      this.#view.show({}, { buttons: [button("Go on", () => this.#again(), "primary")] }),
    );
    this.#view = new CoverView(this.#runner.node, (x, y) => forms.set({ at: `${x}mm,${y}mm` }));
    this.node = this.#view.node;
  }

  /** @param {Subject} [subject] */
  take(subject) {
    this.#subject = subject;
    this.#page = undefined;
    this.node.hidden = !subject;
    this.#runner.cancel();
    this.#view.showPage();
    this.#again();
  }

  #again() {
    this.#basis = "";
    this.update(true);
  }

  /** Whatever no longer follows from the fields goes at once, and is made again once they are at rest. */
  update(atOnce = false) {
    const subject = this.#subject;
    const order = this.node.closest("[hidden]") ? undefined : subject?.order();
    const basis = subject && order ? subject.job.basis(order) : "";
    if (basis === this.#basis && basis !== "") return;
    this.#basis = basis;
    this.#runner.cancel();
    this.#view.show({});
    this.#view.sheet.showVerdict();
    if (!subject || !order) return;
    this.#runner.during(async (session) => {
      if (!atOnce) await session.settle();
      await this.#work({ session, subject, order });
    });
  }

  /**
   * @param {Turn} turn
   * @param {File} file
   * @param {string | number | null} [page]
   */
  #pictureOf({ session, order }, file, page) {
    const { trim, spine, flap } = order.where;
    const options = Object.entries({ trim, spine, flap, page: page ? String(page) : "" }).filter(([, value]) => value);
    return this.#view.pictureOf(session, file, Object.fromEntries(options));
  }

  /** @param {Turn} turn */
  async #work(turn) {
    const { session, subject, order } = turn;
    const { job } = subject;
    const view = this.#view;
    const page = await this.#pictureOf(turn, job.file, order.where.page ?? this.#page);
    view.showPage(page);
    if (page.errors.length > 0)
      return view.show({ words: "This file cannot be shown", kind: "failed" }, { says: notices(page) });
    job.isWide = page.results[0].folds.length > 0;
    if (order.faults.length > 0) {
      view.sheet.showArtwork();
      return view.show({ words: "Nothing is done yet" }, { says: notices({ errors: order.faults }) });
    }
    const looked = await job.look(session, order);
    const isBare = looked.symbols.length > 0 && looked.symbols.every(({ gtin, error }) => !gtin && !error);
    if (isBare && page.results[0].pdf && order.numbers.length === 0) {
      view.sheet.showArtwork();
      const faults = notices({ errors: subject.remarks() });
      return view.show({ words: "This file has no barcode yet" }, { says: [...faults, hint(subject.askForNumber)] });
    }
    await this.#sketch(turn, page.results[0].pdf && job.isNew(order, looked));
    await this.#present(turn, await job.meet(session, order, subject.mends));
  }

  /**
   * Puts new artwork on the page at once, to be dragged. What does not fit stays where it is.
   * @param {Turn} turn
   * @param {boolean} isNew
   */
  async #sketch({ session, subject: { job }, order }, isNew) {
    const { sheet } = this.#view;
    if (order.numbers.length === 0 || !sheet.picture?.pdf) return sheet.showArtwork();
    // A list's cells are not at hand, so its row gets the bare number.
    const plain = order.list ? { ...order, printed: { kind: "auto" }, checks: {} } : order;
    const number = order.list ? numberOf(order.numbers[0]) : order.numbers[0].input;
    const asText = job.isText(order) && { "number-only": "true" };
    const options = { ...job.drawing(plain, true), ...plain.printed, ...asText };
    const drawn = await session.wait(this.#client.ask({ number, options, format: "svg" }, order.font));
    this.#drawing = drawn.ok ? drawn.data : "";
    if (!drawn.ok || !(isNew || order.where.at)) return sheet.showArtwork();
    const trim = `${sheet.picture.width_mm}mm,${sheet.picture.height_mm}mm`;
    const request = { number, options: { ...job.placing(plain, true), ...asText, trim } };
    const located = await session.wait(this.#client.locate(request, order.font));
    sheet.showArtwork(located.ok ? located.files : [{ ...drawn.files[0], ...sheet.position }], drawn.data);
  }

  /**
   * Shows the page that has the symbol, as it will be saved.
   * @param {Turn} turn
   * @param {Result} result
   * @param {Verified} [shown]
   */
  async #showPage(turn, { file, pieces = [], changes }, shown) {
    const { subject, order } = turn;
    const view = this.#view;
    const page = shown?.page ?? pieces[0]?.page;
    if (!file || !page) return;
    const movable = changes.length > 0 && !order.where["add-page"] ? pieces.filter((each) => each.page === page) : [];
    if (!order.where["add-page"]) this.#page = page;
    view.showPage(await this.#pictureOf(turn, movable.length > 0 ? subject.job.file : file, page));
    view.sheet.showArtwork(movable.length > 0 ? movable : undefined, this.#drawing);
    // Otherwise the page and the barcode on it already show the result.
    const differs = movable.length > 1 || movable[0]?.replaced || order.list || !this.#drawing;
    return movable.length > 0 && differs ? (await this.#pictureOf(turn, file, page)).file : undefined;
  }

  /**
   * @param {Turn} turn
   * @param {Result} result
   * @param {Verified} [chosen]
   */
  async #present(turn, result, chosen) {
    const { symbols, pieces = [], before = [], changes } = result;
    const isOwn = (/** @type {Verified} */ symbol) =>
      symbol.page === pieces[0]?.page && symbol.gtin === turn.order.numbers[0]?.gtin;
    const shown = chosen ?? symbols.find(({ ok, gtin }) => gtin && !ok) ?? symbols.find(isOwn) ?? symbols[0];
    const asSaved = await this.#showPage(turn, result, shown);
    const { sheet } = this.#view;
    sheet.showVerdict(symbols);
    sheet.showResult(asSaved ?? null);
    sheet.showRefused(!result.file);
    /** @param {Verified} symbol */
    const show = (symbol) => this.#runner.during((session) => this.#present({ ...turn, session }, result, symbol));
    const onPage = before.filter(({ page }) => page === shown?.page);
    const old = onPage.find(({ gtin }) => gtin === shown?.gtin) ?? (pieces[0]?.replaced ? onPage[0] : undefined);
    const remarks = changes.length > 0 ? [] : turn.subject.remarks();
    const { replace, keep } = turn.subject.job.choices;
    const needsNumber = turn.order.numbers.length === 0 && (result.ok || replace || keep);
    this.#view.show(verdictOn(result), {
      account: account(result),
      buttons: this.#buttonsFor(turn, result),
      closeups: old && changes.length > 0 ? { Before: old, After: shown } : { "": shown },
      says: [
        needsNumber && hint(turn.subject.askForNumber),
        ...notices({ errors: unique([...result.errors, ...remarks]), warnings: result.warnings }),
        ...findingsOf(symbols, shown, show),
        ...notices({ errors: obstaclesIn(result) }),
      ],
    });
  }

  /**
   * @param {Turn} turn
   * @param {Result} result
   */
  #buttonsFor({ subject, order }, result) {
    const { job, nameOf } = subject;
    const { ok, file, proof, changes, fix } = result;
    const errors = [...errorsIn(result), ...obstaclesIn(result)];
    const { picture } = this.#view.sheet;
    /** @type {Parameters<typeof waysOut>[2]} */
    const take = {
      accept: (code) => (job.accept(order, code), this.#again()),
      choose: (choices) => (Object.assign(job.choices, choices), this.#again()),
      set: (fields) => this.#forms.set(fields),
    };
    const isOfPrice = errors.some(({ code }) => code === "price" || code === "wrong-number");
    const isMended = Boolean(job.choices.mend) && !order.printed.price;
    const saves = ok && file && changes.length > 0 && nameOf;
    const save = (/** @type {File} */ made, /** @type {string} */ name) => {
      download(made, name);
      this.#view.add(element("p", { class: "checked", role: "status" }, `Saved ${name}.`));
    };
    const undo = () => (job.forgetChoices(), this.#forms.set({ at: "", "add-page": "" }), this.#again());
    const canFix = fix?.ok && fix.changes.length > 0;
    return [
      saves &&
        button(
          isMended ? "Download mended cover" : "Download cover with barcode",
          () => save(file, `${stem(job.file.name)} ${isMended ? "mended" : nameOf()}.pdf`),
          "primary",
        ),
      canFix && button(isOfPrice ? "Change the price" : "Mend it", () => take.choose({ mend: true }), "primary"),
      ...waysOut(
        canFix ? errors.filter(({ code }) => code !== "wrong-number") : errors,
        picture?.pdf ? picture.pages : 0,
        take,
      ),
      proof &&
        (ok || file === job.file) &&
        button(
          "Download proof",
          () => download(proof, `${stem(job.file.name)}-proof.pdf`),
          ok && nameOf && !saves ? "primary" : "",
        ),
      (job.hasChoices || order.where.at || order.where["add-page"]) && button("Undo my choices", undo, "link"),
    ];
  }
}
