/** @import { Description, Outcome, Pairs, Picture, Session } from "./types.js" */
/** @import { Artwork } from "./artwork.js" */
/** @import { Client } from "./client.js" */
/** @import { CoverForms } from "./cover-forms.js" */
/** @import { Action, Done } from "./edition-jobs.js" */
import { button, counted, download, element, filePicker, fill, identityOf, stem } from "./dom.js";
import { doJob } from "./edition-jobs.js";
import { editionTable } from "./edition-table.js";
import { Form, forEach, printedLines } from "./form.js";
import { hint, notices } from "./messages.js";
import { Runner } from "./runner.js";
import { comparison, orderIn } from "./verdicts.js";
import { zipsOf } from "./zip.js";

const doings = { place: "Placing", verify: "Verifying", mend: "Mending" };
/** As many as the workshop page keeps workers for. */
const lanes = 2;

/** Many files, each with the number of its row in a list, or else with that in its name. */
export class Edition {
  /** @type {File[]} */
  #files = [];
  /** @type {File | undefined} */
  #list;
  /** @type {(Pairs & { table: ReturnType<typeof editionTable> }) | undefined} */
  #pairs;
  /** What the pairs follow from, and what the results do. */
  #basis = { pairs: "", results: "" };
  /** @type {WeakMap<File, HTMLElement>} */
  #pictures = new WeakMap();
  #listName = element("p");
  #match = element("select", { id: "match" });
  #matchRow = element(
    "div",
    { class: "field" },
    element("label", { for: "match" }, "Column that names the files"),
    this.#match,
  );
  #buttons = element("div", { class: "buttons" });
  #outcome = element("div", { class: "report", "aria-live": "polite" });
  #paired = element("div", { class: "report" });
  #artwork;
  #forms;
  #reading;
  #printed;
  #runner;
  #painter;
  #uploadBytes;

  /**
   * @param {Client} client
   * @param {Artwork} artwork
   * @param {CoverForms} forms
   * @param {Description} description
   */
  constructor(client, artwork, forms, { options, tasks = {}, upload_bytes }) {
    this.#artwork = artwork;
    this.#forms = forms;
    this.#runner = new Runner(client, upload_bytes, () => this.#offer());
    this.#uploadBytes = upload_bytes ?? Infinity;
    this.#painter = new Runner(client, upload_bytes);
    const ofList = tasks.pair.filter(({ name }) => name !== "match" && name !== "kind");
    this.#reading = new Form([...forEach("file", options, "kind"), ...ofList], () => this.update());
    this.#printed = new Form(forEach("file", options, "number-only", ...printedLines(options)), () => this.update());
    this.#match.addEventListener("input", () => this.update());
    this.controls = element(
      "section",
      { hidden: true },
      element("h2", {}, "For each file"),
      ...this.#printed.rows("number-only"),
    );
    this.controls.append(this.#printed.rest("Price and order number"), this.#reading.rest("Reading the list"));
    const picker = filePicker("Choose a list", ([file]) => this.useList(file));
    const listRow = element("div", { class: "list" }, this.#listName, picker, this.#matchRow);
    this.node = element(
      "div",
      { class: "edition", hidden: true },
      listRow,
      this.#buttons,
      this.#runner.node,
      this.#outcome,
      this.#paired,
    );
  }

  /**
   * @param {File[]} files
   * @param {File} [list]
   */
  take(files, list) {
    this.#files = files;
    this.node.hidden = this.controls.hidden = files.length === 0;
    this.#runner.cancel();
    this.#painter.cancel();
    this.#printed.end("title", "file");
    this.#list = undefined;
    this.useList(list);
  }

  /**
   * A corrected list keeps its settings.
   * @param {File} [list]
   */
  useList(list) {
    if (!list || list.name !== this.#list?.name) {
      this.#reading.end("title", "file");
      fill(this.#match);
    }
    this.#list = list;
    this.#listName.textContent = list
      ? `The numbers come from ${list.name}.`
      : "Without a list, each number comes from its file’s name.";
    this.#matchRow.hidden = !list;
    this.#basis = { pairs: "", results: "" };
    this.update();
  }

  #readingOptions() {
    const { kind, ...ofList } = this.#reading.values;
    const match = this.#match.value;
    return { ...(kind && { kind }), ...(this.#list && { ...ofList, ...(match && { match }) }) };
  }

  update() {
    if (this.#files.length === 0) return;
    const { options, font } = this.#artwork.settings;
    const pairs = JSON.stringify(this.#readingOptions());
    const results = JSON.stringify([
      options,
      identityOf(font),
      this.#printed.values,
      this.#forms.where,
      this.#forms.verifying(false),
    ]);
    const before = this.#basis;
    this.#basis = { pairs, results };
    if (pairs === before.pairs && (results === before.results || !this.#pairs)) return;
    const stopped = this.#pairs && this.#runner.isBusy && before.pairs !== "";
    fill(this.#outcome, stopped && hint("The work was stopped, since a setting has changed. Nothing was saved."));
    if (pairs !== before.pairs) return void this.#pair();
    this.#runner.cancel();
    this.#offer();
  }

  async #pair() {
    this.#pairs = undefined;
    fill(this.#buttons);
    fill(this.#paired);
    const files = this.#files;
    const request = {
      names: files.map(({ name }) => name),
      options: this.#readingOptions(),
      option_names: this.#reading.names,
    };
    /** @type {Outcome<Pairs> | undefined} */
    const outcome = await this.#runner.run("Pairing the files", "pair", { file: this.#list, request });
    if (!outcome) return;
    const [pairs] = outcome.results;
    this.#reading.blame(outcome.errors[0]);
    if (!pairs) return fill(this.#paired, ...notices(outcome));
    const chosen = this.#match.value;
    const columns = pairs.columns.map((column) => element("option", { value: `{${column}}` }, column));
    fill(this.#match, element("option", { value: "" }, "File, or the number in the name"), ...columns);
    this.#match.value = chosen;
    const table = editionTable(files, pairs.files, (file) => this.#pictureOf(file));
    this.#pairs = { ...pairs, table };
    const count = pairs.files.filter(({ error }) => !error).length;
    const summary = hint(
      `${count} of ${counted(files.length, "file")} ${count === 1 ? "has its" : "have their"} number. ${outcome.notes.join(" ")}`,
    );
    fill(this.#paired, summary, ...notices(outcome), table.node);
    this.#offer();
    if (!this.#painter.isBusy) this.#painter.during((session) => this.#paint(session, files));
  }

  /** @param {File} file */
  #pictureOf(file) {
    const picture = this.#pictures.get(file) ?? element("div");
    this.#pictures.set(file, picture);
    return picture;
  }

  /**
   * @param {Session} session
   * @param {File[]} files
   */
  async #paint({ run }, files) {
    const longestSide = 160;
    for (const file of files.filter((file) => !this.#pictureOf(file).firstChild)) {
      /** @type {Outcome<Picture>} */
      const { file: png } = await run("", "picture", { file });
      if (!png) continue;
      // Only the small one is kept, since there may be hundreds.
      const whole = await createImageBitmap(png);
      const scale = longestSide / Math.max(whole.width, whole.height);
      const [width, height] = [whole.width, whole.height].map((side) => Math.ceil(side * scale));
      const canvas = element("canvas", { width, height, role: "img", "aria-label": `The last page of ${file.name}` });
      Object.assign(canvas.getContext("2d") ?? {}, { imageSmoothingQuality: "high" });
      canvas.getContext("2d")?.drawImage(whole, 0, 0, width, height);
      whole.close();
      fill(this.#pictureOf(file), canvas);
    }
  }

  #offer() {
    if (!this.#pairs)
      return fill(
        this.#buttons,
        button("Go on", () => this.#pair(), "primary"),
      );
    this.#pairs.table.showAll();
    fill(
      this.#buttons,
      button("Place all", () => this.#doAll("place")),
      button("Verify all", () => this.#doAll("verify")),
      button("Mend all", () => this.#doAll("mend")),
    );
  }

  /** @param {Action} action */
  #doAll(action) {
    const { files: pairs, table } = /** @type {Pairs & { table: ReturnType<typeof editionTable> }} */ (this.#pairs);
    const files = this.#files;
    const { options: press, font } = this.#artwork.settings;
    const printed = this.#printed.values;
    const orders = {
      list: this.#list,
      font,
      reading: this.#readingOptions(),
      making: action === "place" ? { ...press, ...printed, ...this.#forms.where } : this.#forms.mending(press),
      verifying: this.#forms.verifying(Boolean(printed["number-only"])),
      names: {
        ...this.#reading.names,
        ...this.#printed.names,
        "barline place": "“Place all”",
        "barline mend": "“Mend all”",
      },
    };
    fill(this.#outcome);
    table.showAll();
    return this.#runner.during(async (session) => {
      /** @type {Done[]} */
      const all = [];
      let [begun, ended] = [0, 0];
      session.show(doings[action], ended, files.length);
      async function lane() {
        for (let index; (index = begun++) < files.length;) {
          all[index] = await doJob(session, action, files[index], pairs[index], orders);
          table.show(index, all[index]);
          session.show(doings[action], ++ended, files.length);
        }
      }
      await Promise.all(Array.from({ length: lanes }, lane));
      const proofs = all.flatMap(({ proof }) => proof ?? []);
      const joining = { file: new File(proofs, "The proof"), request: { sizes: proofs.map(({ size }) => size) } };
      const proof = proofs.length > 0 ? await session.run("Making the proof", "proof", joining) : undefined;
      const results = all.flatMap(({ result }) => result ?? []);
      const zips = await zipsOf(session, results, this.#uploadBytes);
      table.showAll(all);
      const compared = comparison(orderIn({ ...orders.verifying, number: "of each file that has one" }));
      this.#conclude(action, all, { zips, proof }, compared);
    });
  }

  /**
   * @param {Action} action
   * @param {Done[]} all
   * @param {{ zips: Outcome<unknown>[], proof?: Outcome<unknown> }} made
   * @param {string} compared
   */
  #conclude(action, all, { zips, proof }, compared) {
    const failed = all.filter(({ kind }) => kind === "failed").length;
    const doubtful = all.filter(({ kind, said }) => kind !== "failed" && (kind !== "passed" || said.length > 0)).length;
    const counts = [
      `${all.length - failed} passed`,
      doubtful > 0 && `${doubtful} of them with a doubt`,
      failed > 0 && `${failed} failed`,
    ];
    const name = `${stem(this.#list?.name ?? "covers")}-${{ place: "placed", verify: "verified", mend: "mended" }[action]}`;
    const proofFile = proof?.file;
    const zipErrors = zips.flatMap(({ errors }) => errors);
    const zipFiles = zipErrors.length > 0 ? [] : zips.flatMap(({ file }) => file ?? []);
    const zipButtons = zipFiles.map((file, index) => {
      const part = zipFiles.length > 1 ? ` ${index + 1} of ${zipFiles.length}` : "";
      const words = doubtful > 0 ? "I have read the warnings: download ZIP" : "Download ZIP";
      return button(words + part, () => download(file, `${name}${part}.zip`), "primary");
    });
    const zip = zipFiles.length > 0;
    fill(
      this.#outcome,
      element(
        "h2",
        { class: `verdict ${failed > 0 ? "failed" : doubtful > 0 ? "uncompared" : "passed"}` },
        `${counted(all.length, "file")}: ${counts.filter(Boolean).join(", ")}`,
      ),
      hint(`${compared}${zip && failed > 0 ? " The ZIP and the proof have only the files that passed." : ""}`),
      ...notices({ errors: [...zipErrors, ...(proof?.errors ?? [])] }),
      element(
        "div",
        { class: "buttons" },
        ...zipButtons,
        proofFile && button("Download proof", () => download(proofFile, `${name}-proof.pdf`), zip ? "" : "primary"),
      ),
    );
  }
}
