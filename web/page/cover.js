/** @import { Accepted, Answer, Description, Diagnostic, Options, Outcome, Picture, Task, Verified } from "./types.js" */
/** @import { Artwork } from "./artwork.js" */
/** @import { Client } from "./client.js" */
import { numberOf } from "./artwork.js";
import { button, download, element, figure, fill, stem } from "./dom.js";
import { Form } from "./form.js";
import { notice, notices } from "./messages.js";
import { dropZone, Runner } from "./runner.js";
import { Sheet } from "./sheet.js";
import { verdicts } from "./verdicts.js";

/** What the list of corners shows while a position is given. */
const byPosition = "As positioned";

/**
 * A warning of each other number whose barcode has gone.
 * @param {Accepted} answer
 */
const replacements = ({ gtin, files }) =>
  files[0].replaced_gtins
    .filter((old) => old !== gtin)
    .map((old) => ({
      code: "replaced",
      message: `This cover had a barcode for ${old}, and ${gtin} has taken its place. See which is this title's.`,
    }));

/** Places the barcode on a PDF and verifies the result, or verifies a file as it is. */
class Cover {
  /** @type {File | undefined} */
  #file;
  /** @type {{ file: File, options: string } | undefined} What the sheet shows, which may be the result of placing. */
  #pictured;
  /** @type {number | undefined} The page that gets the barcode. */
  #target;
  #placeable = false;
  /** @type {Map<string, File>} For each number, the last file that it went onto or that the user gave it to. */
  #owners = new Map();
  /** @type {Diagnostic[]} */
  #fileErrors = [];
  #turn = 0;
  #reportTurn = 0;
  #says = element("div", { "aria-live": "polite" });
  #report = element("div", { class: "report", "aria-live": "polite" });
  #sheet = new Sheet((x, y) => this.#moved(x, y));
  #trimNote = element("p", { class: "hint" });
  #table = element("div", { class: "table", hidden: true }, this.#sheet.node);
  #drop = dropZone(
    "Drop a cover here. A PDF can take the barcode; PDF, EPS, PNG, TIFF and JPEG can be verified.",
    "Choose a cover",
    (file) => this.take(file),
  );
  #placeButton = button("Download cover with barcode", () => this.#place(), "primary");
  #backButton = button("", () => this.update(), "link");
  #actions = element(
    "div",
    { class: "buttons", hidden: true },
    this.#placeButton,
    button("Verify it as it is", () => this.#verifyAsItIs()),
    this.#backButton,
  );
  #client;
  #artwork;
  #pictures;
  #work;
  #placement;
  #checks;

  /**
   * @param {Client} client
   * @param {Artwork} artwork
   * @param {Description} description
   */
  constructor(client, artwork, { options, tasks = {}, upload_bytes }) {
    this.#client = client;
    this.#artwork = artwork;
    this.#pictures = new Runner(client, upload_bytes);
    this.#work = new Runner(client, upload_bytes);
    const placing = tasks.place.filter(({ name }) => !options.some((field) => field.name === name));
    this.#placement = new Form(placing, (name) => this.#changed(name), "placement");
    this.#placement.values = this.#where();
    const checking = tasks.verify.filter(({ name }) => !["page", "trim", "number-only"].includes(name));
    this.#checks = new Form(
      checking.map((field) =>
        field.name === "dpi"
          ? { ...field, lifetime: "file", label: "Resolution of an image", hint: "Only if it records none." }
          : field,
      ),
      () => this.update(),
      "checks",
    );
    artwork.title.share(this.#checks);
    this.controls = element(
      "section",
      {},
      element("h2", {}, "On the cover"),
      ...this.#checks.rows("expect"),
      ...this.#placement.rows("corner", "page"),
    );
    this.controls.append(this.#placement.rest("More about the position"), this.#checks.rest("Verifying"));
    this.stage = element(
      "div",
      {},
      this.#drop.node,
      this.#actions,
      this.#pictures.node,
      this.#work.node,
      this.#says,
      this.#report,
      this.#trimNote,
      this.#table,
    );
  }

  /** @param {File} file */
  async take(file) {
    if (this.#file) {
      for (const form of [this.#placement, this.#checks]) form.end("file");
      this.#placement.values = this.#where();
    }
    this.#file = file;
    this.#drop.show(file);
    this.#sheet.show();
    this.#pictured = undefined;
    this.#actions.hidden = true;
    fill(this.#says);
    fill(this.#trimNote);
    await this.update();
    // What cannot take a barcode can only be verified.
    if (this.#file === file && this.#sheet.picture?.pdf === false) this.#verifyAsItIs();
  }

  /** Whatever was placed or verified no longer holds. */
  async update() {
    const turn = ++this.#turn;
    this.#clearReport();
    this.#placeable = false;
    this.#offerPlacing();
    if (!this.#file || this.#artwork.pending) return;
    await this.#showPage(this.#file, this.#placement.values.page);
    if (turn !== this.#turn) return;
    const { answer, number, settings } = this.#artwork;
    const picture = this.#sheet.picture;
    const isPdf = picture?.pdf;
    const placeable = picture && isPdf && answer?.ok;
    const isAuto = this.#where().corner === "auto" || Boolean(this.#where().replace);
    const options = {
      ...this.#artwork.options,
      ...this.#where(),
      // Only the page's own content can settle this, so the first corner shows whether it fits.
      ...(isAuto && { corner: "bottom-right", replace: "false" }),
      trim: `${picture?.width_mm}mm,${picture?.height_mm}mm`,
    };
    const located = placeable ? await this.#client.locate({ number, options }, settings.font) : undefined;
    if (turn !== this.#turn) return;
    this.#actions.hidden = !picture;
    this.#placeButton.hidden = !isPdf;
    this.#target = picture?.page;
    const question = located?.ok ? this.#askBeforeReuse(located) : [];
    this.#placeable = Boolean(located?.ok) && question.length === 0;
    this.#offerPlacing();
    this.#sheet.showArtwork(located?.ok && !isAuto ? located.files[0] : undefined, answer?.ok ? answer.data : "");
    const errors = [...this.#fileErrors, ...(located?.ok === false ? [located.error] : [])];
    const words = answer?.ok
      ? isAuto && "The place is chosen as the barcode is placed."
      : "Enter a good number to place its barcode.";
    const hint = picture && isPdf && words && element("p", { class: "hint" }, words);
    fill(this.#says, ...question, ...notices({ errors, warnings: located?.ok ? located.warnings : [] }), hint);
  }

  /**
   * Empty unless the number has gone onto another file.
   * @param {Accepted} answer
   */
  #askBeforeReuse(answer) {
    const file = /** @type {File} */ (this.#file);
    const owner = this.#owners.get(answer.gtin) ?? file;
    if (owner === file) return [];
    const message = `${numberOf(answer)} has already gone onto ${owner.name}. Enter the number of this file, or say that it is the same title.`;
    const allow = () => {
      this.#owners.set(answer.gtin, file);
      this.update().then(() => this.#placeButton.focus());
    };
    return [
      notice({ code: "duplicate", message }, "warning"),
      element("div", { class: "buttons" }, button("It is the same title", allow)),
    ];
  }

  /** Returns the turn of the report that may now be made. */
  #clearReport() {
    this.#work.cancel();
    fill(this.#report);
    this.#sheet.showFrames([]);
    return ++this.#reportTurn;
  }

  /** Only on the page that is on show. */
  #offerPlacing() {
    const elsewhere = this.#sheet.picture?.page !== this.#target;
    this.#placeButton.disabled = !this.#placeable || elsewhere;
    this.#backButton.hidden = !this.#placeable || !elsewhere;
    this.#backButton.textContent = `Back to page ${this.#target}, for placing`;
  }

  #where() {
    return Object.fromEntries(Object.entries(this.#placement.values).filter(([, value]) => value !== byPosition));
  }

  /** @returns {Options} */
  #statedTrim() {
    const { trim } = this.#placement.values;
    return trim ? { trim } : {};
  }

  /** @param {string} name */
  #changed(name) {
    // A corner and a position exclude each other, and the later choice holds.
    const { corner, inset, at, ...others } = this.#placement.values;
    if (name === "at" && (corner === byPosition) !== Boolean(at)) {
      this.#placement.values = { ...others, at, corner: at ? byPosition : "" };
    } else if ((name === "corner" || name === "inset") && at) {
      this.#placement.values = { ...others, inset, corner: corner === byPosition ? "" : corner };
    }
    this.update();
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  #moved(x, y) {
    this.#placement.values = { ...this.#placement.values, at: `${x}mm,${y}mm` };
    this.#changed("at");
  }

  /**
   * @param {File} file
   * @param {string | number} [page]
   */
  async #showPage(file, page) {
    /** @type {Options} */
    const options = { ...(page ? { page: String(page) } : {}), ...this.#statedTrim() };
    const wanted = { file, options: JSON.stringify(options) };
    this.#pictures.cancel();
    if (this.#pictured?.file === file && this.#pictured.options === wanted.options) return;
    this.#pictured = undefined;
    this.#sheet.show();
    this.#offerPlacing();
    /** @type {Outcome<Picture> | undefined} */
    const outcome = await this.#pictures.run("Drawing the page", "picture", { file, request: { options } });
    if (!outcome) return;
    this.#pictured = wanted;
    this.#fileErrors = outcome.errors;
    this.#sheet.show(outcome.results[0], outcome.file);
    const picture = this.#sheet.picture;
    this.#table.hidden = !picture;
    this.#offerPlacing();
    const size = `${figure(picture?.width_mm ?? 0, 1)} × ${figure(picture?.height_mm ?? 0, 1)} mm`;
    fill(this.#trimNote, picture?.trim_from === "marks" && `The crop marks give a trim of ${size}.`);
  }

  async #place() {
    const file = /** @type {File} */ (this.#file);
    const { number, settings } = this.#artwork;
    const request = { number, options: { ...this.#artwork.options, ...this.#where() } };
    this.#clearReport();
    /** @type {Outcome<Answer> | undefined} */
    const outcome = await this.#work.run("Placing the barcode", "place", { file, request, font: settings.font });
    if (!outcome) return;
    const answer = outcome.results[0];
    const warnings = [...outcome.warnings];
    if (answer?.ok && !warnings.some(({ code }) => code === "replaced")) warnings.push(...replacements(answer));
    fill(this.#says, ...notices({ warnings, errors: answer?.ok === false ? [answer.error] : outcome.errors }));
    if (!outcome.file || !answer.ok) return;
    const placed = new File([outcome.file], `${stem(file.name)} ${this.#artwork.nameOf(answer)}.pdf`);
    const verified = await this.#verify(placed, answer.files[0].page);
    if (verified === undefined) return;
    const save = () => {
      this.#owners.set(answer.gtin, file);
      download(placed, placed.name);
    };
    if (verified && warnings.length === 0) {
      save();
      this.#report.prepend(element("p", { class: "checked" }, `Saved ${placed.name}.`));
    } else {
      this.#report
        .querySelector(".buttons")
        ?.append(button(verified ? "I have read the warnings: download it" : "Download it all the same", save));
    }
  }

  #verifyAsItIs() {
    fill(this.#says);
    return this.#verify(/** @type {File} */ (this.#file));
  }

  /**
   * Whether every symbol passed; nothing if the work was cancelled.
   * @param {File} file
   * @param {number} [page]
   */
  async #verify(file, page) {
    const turn = this.#clearReport();
    const { answer, number } = this.#artwork;
    const ordered = answer?.ok ? numberOf(answer) : number.trim();
    /** @type {Options} */
    const asText = this.#artwork.options["number-only"] ? { "number-only": "true" } : {};
    const checks = this.#checks.values;
    // A line of text has no bars to compare.
    if (asText["number-only"]) for (const name of ["expect-size", "expect-bwr"]) delete checks[name];
    const options = { ...checks, ...this.#statedTrim(), ...asText };
    const request = { number: ordered, options, option_names: this.#checks.names };
    const numbers = [ordered, checks.expect].filter(Boolean);
    const order = { numbers, size: checks["expect-size"], reduction: checks["expect-bwr"] };
    /** @type {Outcome<Verified> | undefined} */
    const outcome = await this.#work.run("Verifying", "verify", { file, request });
    if (!outcome) return undefined;
    const { results: symbols, file: proof } = outcome;
    const list = element("div");
    const showPage = async (/** @type {number | null | undefined} */ wanted) => {
      if (wanted && (this.#pictured?.file !== file || wanted !== this.#sheet.picture?.page))
        await this.#showPage(file, wanted);
      if (turn !== this.#reportTurn) return;
      this.#sheet.showArtwork();
      this.#sheet.showFrames(symbols);
      fill(
        list,
        ...(symbols.length > 0 ? verdicts(symbols, order, this.#sheet.picture?.page, showPage) : notices(outcome)),
      );
    };
    await showPage(
      (symbols.find((symbol) => !symbol.ok) ?? symbols.find((symbol) => symbol.page === page) ?? symbols[0])?.page,
    );
    if (turn !== this.#reportTurn) return undefined;
    const proofButton = proof && button("Download proof", () => download(proof, `${stem(file.name)}-proof.pdf`));
    fill(this.#report, list, element("div", { class: "buttons" }, proofButton));
    return symbols.length > 0 && symbols.every((symbol) => symbol.ok);
  }
}

/**
 * @param {Client} client
 * @param {Artwork} artwork
 * @param {Description} description
 * @returns {Task}
 */
export function coverTask(client, artwork, description) {
  const cover = new Cover(client, artwork, description);
  const { stage, controls } = cover;
  return {
    name: "Cover",
    stage,
    controls,
    needsNumber: true,
    update: () => cover.update(),
    take: (file) => cover.take(file),
  };
}
