/** @import { Description, Diagnostic, Options, Order, Outcome, Pairs, Result, Source, Subject } from "./types.js" */
/** @import { Artwork } from "./artwork.js" */
/** @import { Client } from "./client.js" */
/** @import { CoverForms } from "./cover-forms.js" */
import { numberOf } from "./artwork.js";
import { button, counted, download, element, fill, stem } from "./dom.js";
import { EditionList } from "./edition-list.js";
import { EditionTable } from "./edition-table.js";
import { Form, forEach, printedLines } from "./form.js";
import { Job } from "./job.js";
import { hint, notices } from "./messages.js";
import { Runner } from "./runner.js";
import { verdictOn } from "./verdicts.js";
import { wayNames } from "./ways.js";
import { zipsOf } from "./zip.js";

/** As many as the workshop page keeps workers for. */
const lanes = 2;
const mostNamed = 20;

/** Many files, each with the number of its row in a list, or else with that in its name. */
export class Edition {
  /** @type {Job[]} */
  #jobs = [];
  /** @type {Set<Job>} */
  #leftOut = new Set();
  /** @type {string[]} */
  #subfolders = [];
  /** @type {(Pairs & { missing: Diagnostic[] }) | undefined} */
  #pairs;
  /** @type {{ job: Job, common: Options } | undefined} The row that is open, and what the fields held before. */
  #open;
  /** @type {boolean | undefined} Whether the last run changed files, or only verified them. */
  #makes;
  /** What the pairs follow from, and what the results do. */
  #basis = { pairs: "", results: "" };
  #buttons = element("div", { class: "buttons" });
  #outcome = element("div", { class: "report", "aria-live": "polite" });
  #paired = element("div", { class: "report" });
  #openName = element("p");
  #artwork;
  #forms;
  #list;
  #printed;
  #runner;
  #table;
  #page;
  #uploadBytes;

  /**
   * @param {Client} client
   * @param {Artwork} artwork
   * @param {CoverForms} forms
   * @param {Description} description
   * @param {{ open: (row?: Subject) => void, arrange: () => void }} page
   */
  constructor(client, artwork, forms, description, page) {
    const { options, upload_bytes } = description;
    this.#artwork = artwork;
    this.#forms = forms;
    this.#page = page;
    this.#uploadBytes = upload_bytes ?? Infinity;
    this.#runner = new Runner(client, upload_bytes, () => ((this.#makes = undefined), this.#offer()));
    this.#table = new EditionTable(new Runner(client, upload_bytes), this.#leftOut, {
      open: (job) => this.#openRow(job),
      onChange: () => this.#redo(),
    });
    const startAgain = () => (this.clear(), (forms.ofFile = {}), page.arrange());
    this.#list = new EditionList(description, () => this.update(), startAgain);
    this.#printed = new Form(forEach("file", options, "number-only", ...printedLines(options)), () => this.update());
    this.controls = element("section", { hidden: true }, element("h2", {}, "For each file"));
    this.controls.append(...this.#printed.rows("number-only"), this.#printed.rest("Price and order number"));
    this.controls.append(this.#list.fold);
    const back = () => (this.closeRow(), page.open(), this.#redo());
    this.backBar = element("div", { class: "list", hidden: true }, this.#openName, button("Back to the table", back));
    const parts = [this.#list.node, this.#buttons, this.#runner.node, this.#outcome, this.#paired];
    this.node = element("div", { class: "edition", hidden: true }, ...parts);
  }

  get count() {
    return this.#jobs.length;
  }

  get hasList() {
    return this.#list.file !== undefined;
  }

  get isInUse() {
    return this.count > 0 || this.hasList;
  }

  get hasOpenRow() {
    return this.#open !== undefined;
  }

  #show() {
    this.node.hidden = this.controls.hidden = !this.isInUse || this.hasOpenRow;
    this.backBar.hidden = !this.hasOpenRow;
  }

  clear() {
    this.#list.use();
    this.#printed.end("title", "file");
    this.#jobs = [];
    this.take([], []);
  }

  /**
   * With a list, files join those that are there, and one of the same name takes the other's place.
   * @param {File[]} files
   * @param {string[]} subfolders
   * @param {Partial<Source>} [list]
   */
  take(files, subfolders, list) {
    const joins = this.hasList || files.length === 0;
    if (!joins) this.#printed.end("title", "file");
    if (list) this.#list.use(list);
    const staying = joins ? this.#jobs.filter((job) => files.every(({ name }) => name !== job.file.name)) : [];
    this.#subfolders = [...new Set([...(staying.length > 0 ? this.#subfolders : []), ...subfolders])];
    this.#jobs = [...staying, ...files.map((file) => new Job(file))];
    this.#jobs.sort((a, b) => a.file.name.localeCompare(b.file.name, "en", { numeric: true }));
    for (const job of this.#leftOut) if (!this.#jobs.includes(job)) this.#leftOut.delete(job);
    this.#runner.cancel();
    this.#table.stop();
    this.#basis = { pairs: "", results: "" };
    this.#show();
    this.update();
  }

  /** @param {Job} job */
  #pairOf(job) {
    return /** @type {Pairs} */ (this.#pairs).files[this.#jobs.indexOf(job)];
  }

  /**
   * @param {Job} job
   * @returns {Order}
   */
  #orderOf(job) {
    const { numbers, error } = this.#pairOf(job);
    const { file: list, options: reading } = this.#list;
    const { options: press, font } = this.#artwork.settings;
    // A doubt is raised again where it can be accepted. Without a list, a barcode can be judged without an order.
    const stops = error && error.accepted === undefined && (list || error.code === "duplicate");
    return {
      numbers: numbers.map((number) => ({ ...number, input: numberOf(number) })),
      faults: stops ? [error] : [],
      ...(list
        ? { list, reading, printed: this.#printed.values }
        : { printed: { ...reading, ...this.#printed.values } }),
      press,
      font,
      names: { ...this.#forms.names, ...this.#list.names, ...this.#printed.names, ...wayNames },
      ...this.#forms.parts(job === this.#open?.job ? undefined : { ...this.#forms.ofFile, ...job.own }),
    };
  }

  /** @param {Job} job */
  #openRow(job) {
    this.#runner.cancel();
    this.#open = { job, common: this.#forms.ofFile };
    this.#forms.ofFile = { ...this.#open.common, ...job.own };
    const { numbers, title } = this.#pairOf(job);
    this.#openName.textContent = [job.file.name, title, ...numbers.map(numberOf)].filter(Boolean).join(" · ");
    this.#show();
    this.#page.open({
      job,
      order: () => this.#orderOf(job),
      mends: this.#makes,
      remarks: () => [],
      askForNumber: "Put its number in the file’s name, or choose a list.",
    });
    scrollTo(0, 0);
    this.backBar.querySelector("button")?.focus();
  }

  /** What was set while it was open stays with that row. */
  closeRow() {
    if (!this.#open) return;
    const { job, common } = this.#open;
    const now = { ...Object.fromEntries(Object.keys(common).map((name) => [name, ""])), ...this.#forms.ofFile };
    job.own = Object.fromEntries(Object.entries(now).filter(([name, value]) => value !== common[name]));
    this.#forms.ofFile = common;
    this.#open = undefined;
    this.#basis.results = this.#settings();
    this.#show();
  }

  #settings() {
    const { settings, settingFault } = this.#artwork;
    return JSON.stringify([settings.basis, settingFault, this.#printed.values, this.#forms.parts()]);
  }

  update() {
    if (!this.isInUse || this.#open) return;
    const before = this.#basis;
    this.#basis = { pairs: this.#list.basis, results: this.#settings() };
    const isPairing = this.#basis.pairs !== before.pairs;
    if (!isPairing && (this.#basis.results === before.results || !this.#pairs)) return;
    const stopped = this.#pairs && this.#runner.isBusy && before.pairs !== "";
    fill(this.#outcome, stopped && hint("The work was stopped, since a setting has changed. Nothing was saved."));
    this.#makes = undefined;
    this.#runner.cancel();
    return isPairing ? this.#pair() : this.#offer();
  }

  #pair() {
    this.#pairs = undefined;
    fill(this.#buttons);
    fill(this.#paired, this.count === 0 && hint("Now drop the files that it names."));
    if (this.count === 0) return;
    this.#runner.during(async (session) => {
      const files = this.#jobs.map(({ file }) => file);
      const { pairs, missing, says, note } = await this.#list.pair(session, files);
      this.#basis.pairs = this.#list.basis;
      if (!pairs) return fill(this.#paired, ...says);
      this.#pairs = { ...pairs, missing };
      const count = pairs.files.filter(({ error }) => !error).length;
      const summary = `${count} of ${counted(files.length, "file")} ${count === 1 ? "has its" : "have their"} number.`;
      this.#table.take(this.#jobs, pairs.files);
      fill(this.#paired, hint(`${summary} ${note}`), ...says, this.#table.node);
      this.#offer();
    });
  }

  #offer() {
    if (!this.#pairs)
      return fill(
        this.#buttons,
        button("Go on", () => this.#pair(), "primary"),
      );
    this.#table.showAll();
    const { settingFault } = this.#artwork;
    fill(
      this.#buttons,
      button("Make all ready to print", () => this.#doAll(true), "primary"),
      button("Only verify all", () => this.#doAll(false)),
      ...notices({ errors: settingFault ? [settingFault] : [] }),
    );
  }

  /** After a row was settled or left out. The others are not worked on again. */
  #redo() {
    if (this.#makes !== undefined) return this.#doAll(this.#makes);
    fill(this.#outcome);
    this.#offer();
  }

  /** @param {boolean} makes */
  #doAll(makes) {
    const jobs = this.#jobs.filter((job) => !this.#leftOut.has(job));
    const doing = makes ? "Making them ready" : "Verifying";
    this.#makes = makes;
    fill(this.#outcome);
    this.#offer();
    return this.#runner.during(async (session) => {
      /** @type {Map<Job, Result>} */
      const done = new Map();
      /** @type {typeof session} */
      const quiet = { ...session, run: (_, task, work) => session.run("", task, work) };
      const waiting = [...jobs];
      session.show(doing, 0, jobs.length);
      const lane = async () => {
        for (let job; (job = waiting.shift());) {
          const order = this.#orderOf(job);
          done.set(job, await (makes ? job.meet(quiet, order, true) : job.look(quiet, order)));
          this.#table.show(job, done.get(job));
          session.show(doing, done.size, jobs.length);
        }
      };
      await Promise.all(Array.from({ length: lanes }, lane));
      const results = jobs.flatMap((job) => done.get(job) ?? []);
      const proofs = results.flatMap(({ ok, proof }) => ((ok || !makes) && proof) || []);
      const joining = { file: new File(proofs, "The proof"), request: { sizes: proofs.map(({ size }) => size) } };
      const proof = proofs.length > 0 ? await session.run("Making the proof", "proof", joining) : undefined;
      const ready = results.flatMap(({ ok, file }) => (makes && ok && file) || []);
      const zips = await zipsOf(session, ready, this.#uploadBytes);
      this.#table.showAll(done);
      this.#conclude(results, zips, proof);
    });
  }

  /**
   * @param {Result[]} results
   * @param {Outcome<unknown>[]} zips
   * @param {Outcome<unknown>} [proof]
   */
  #conclude(results, zips, proof) {
    const { missing = [], others = 0 } = this.#pairs ?? {};
    const count = (/** @type {string} */ kind) => results.filter((result) => verdictOn(result).kind === kind).length;
    const [failed, uncompared] = [count("failed"), count("uncompared")];
    const counts = [
      `${results.length - failed} passed`,
      uncompared > 0 && `${uncompared} of them not compared with an order`,
      failed > 0 && `${failed} failed`,
      this.#leftOut.size > 0 && `${this.#leftOut.size} left out`,
    ];
    const folders = this.#subfolders.map((name) => ({
      code: "left-out",
      message: `The folder ${name} inside it was left out. To do its files too, drop that folder.`,
    }));
    const absent = [...folders, ...missing];
    const changed = results.filter(({ ok, changes }) => ok && changes.length > 0).length;
    const name = `${stem(this.#list.file?.name ?? "covers")}-${this.#makes ? "ready" : "verified"}`;
    const zipErrors = zips.flatMap(({ errors }) => errors);
    const files = zipErrors.length > 0 ? [] : zips.flatMap(({ file }) => file ?? []);
    const downloads = files.map((file, index) => {
      const part = files.length > 1 ? ` ${index + 1} of ${files.length}` : "";
      return button(`Download ZIP${part}`, () => download(file, `${name}${part}.zip`), "primary");
    });
    const proofFile = proof?.file;
    if (proofFile) downloads.push(button("Download proof", () => download(proofFile, `${name}-proof.pdf`)));
    const kind =
      failed > 0 ? "failed" : uncompared + absent.length > 0 || results.length === 0 ? "uncompared" : "passed";
    const words = [
      changed > 1 ? `${changed} files were changed.` : `${changed > 0 ? "One" : "No"} file was changed.`,
      files.length > 0 && failed > 0 && "The ZIP and the proof have only the files that passed.",
      failed > 0 && "Open a row that failed to settle it, or leave it out.",
      others > 0 && `The list has ${counted(others, "row")} without a file.`,
    ];
    if (this.#makes) this.#buttons.querySelector(".primary")?.classList.remove("primary");
    fill(
      this.#outcome,
      element(
        "h2",
        { class: `verdict ${kind}` },
        `${counted(this.count, "file")}: ${counts.filter(Boolean).join(", ")}`,
      ),
      hint(words.filter(Boolean).join(" ")),
      element("div", { class: "buttons" }, ...downloads),
      ...notices({ errors: [...zipErrors, ...(proof?.errors ?? [])], warnings: absent.slice(0, mostNamed) }),
    );
  }
}
