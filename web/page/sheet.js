/** @import { Figures, Picture, Rect, Verified } from "./types.js" */
import { element, fill, svgAddress } from "./dom.js";

/**
 * @param {HTMLElement} node
 * @param {Rect} rect In fractions of its parent.
 */
function put(node, { x, y, width, height }) {
  Object.assign(node.style, {
    left: `${x * 100}%`,
    top: `${y * 100}%`,
    width: `${width * 100}%`,
    height: `${height * 100}%`,
  });
  return node;
}

/**
 * @param {HTMLImageElement} image
 * @param {Blob} png
 */
function load(image, png) {
  URL.revokeObjectURL(image.src);
  image.src = URL.createObjectURL(new Blob([png], { type: "image/png" }));
}

/** @typedef {Pick<Figures, "x_mm" | "y_mm" | "width_mm" | "height_mm">} Place */

/** A page with its trim, and on it the barcode to drag and frames around the symbols found. */
export class Sheet {
  #image = element("img");
  #result = element("img", { class: "result", alt: "", hidden: true });
  #trim = element("div", { class: "trim" });
  #handle = element("button", {
    type: "button",
    class: "handle",
    "aria-label": "The barcode. Drag it, or move it with the arrow keys.",
  });
  node = element("div", { class: "sheet", hidden: true }, this.#image, this.#result, this.#trim);
  /** @type {Picture | undefined} */
  picture;
  /** @type {Place | undefined} */
  #placed;
  #isDragged = false;

  /** @param {(x: number, y: number) => void} onMove In millimetres from the trim's bottom left corner. */
  constructor(onMove) {
    const handle = this.#handle;
    handle.addEventListener("keydown", (event) => {
      /** @type {Record<string, number[] | undefined>} */
      const steps = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
      const step = steps[event.key]?.map((mm) => mm * (event.shiftKey ? 10 : 1));
      if (!step || !this.#placed) return;
      event.preventDefault();
      onMove(...this.#moveTo(this.#placed.x_mm + step[0], this.#placed.y_mm + step[1]));
    });
    handle.addEventListener("pointerdown", (down) => {
      if (!this.#placed) return;
      const { x_mm, y_mm } = this.#placed;
      const scale = (this.picture?.width_mm ?? 0) / this.#trim.getBoundingClientRect().width;
      /** @type {[number, number] | undefined} */
      let at;
      handle.setPointerCapture(down.pointerId);
      handle.onpointermove = ({ clientX, clientY }) => {
        this.#isDragged = true;
        this.showVerdict();
        at = this.#moveTo(x_mm + (clientX - down.clientX) * scale, y_mm - (clientY - down.clientY) * scale);
      };
      handle.onlostpointercapture = () => {
        handle.onpointermove = null;
        this.#isDragged = false;
        if (at) onMove(...at);
      };
    });
  }

  /**
   * @param {Picture} [picture]
   * @param {Blob | null} [png]
   */
  show(picture, png) {
    this.showVerdict();
    if (picture === this.picture) return;
    this.picture = picture;
    this.node.hidden = !picture;
    this.showArtwork();
    if (!picture || !png) return;
    load(this.#image, png);
    this.#image.alt = `Page ${picture.page} of ${picture.pages}`;
    put(this.#trim, picture.trim);
    this.#draw(
      "fold",
      picture.folds.map((x) => ({ x, y: 0, width: 0, height: 1 })),
    );
  }

  /** @param {Rect[]} outlines Of a sheet's labels. */
  showOutlines(outlines) {
    this.#draw("outline", outlines);
  }

  /**
   * @param {string} kind
   * @param {Rect[]} rects
   */
  #draw(kind, rects) {
    for (const old of this.#trim.querySelectorAll(`.${kind}`)) old.remove();
    this.#trim.prepend(...rects.map((rect) => put(element("div", { class: kind }), rect)));
  }

  /** @param {boolean} isRefused Then what the barcode would hide shows through it. */
  showRefused(isRefused) {
    this.#handle.classList.toggle("refused", isRefused);
  }

  /**
   * @param {Place[]} [pieces] They are dragged as one.
   * @param {string} [svg]
   */
  showArtwork(pieces, svg = "") {
    if (!pieces) return ((this.#placed = undefined), this.#handle.remove());
    if (this.#isDragged) return;
    const x_mm = Math.min(...pieces.map((piece) => piece.x_mm));
    const y_mm = Math.min(...pieces.map((piece) => piece.y_mm));
    const width_mm = Math.max(...pieces.map((piece) => piece.x_mm + piece.width_mm)) - x_mm;
    const height_mm = Math.max(...pieces.map((piece) => piece.y_mm + piece.height_mm)) - y_mm;
    const placed = (this.#placed = { x_mm, y_mm, width_mm, height_mm });
    fill(this.#handle, element("img", { src: svgAddress(svg), alt: "", draggable: "false" }));
    this.#position(placed);
    if (!this.#handle.parentNode) this.#trim.append(this.#handle);
  }

  get position() {
    return { x_mm: this.#placed?.x_mm ?? 0, y_mm: this.#placed?.y_mm ?? 0 };
  }

  /**
   * Lays the page as it will be saved over the page as it came, until the barcode moves.
   * @param {Blob | null} png
   */
  showResult(png) {
    if (png) load(this.#result, png);
    this.#result.hidden = !png || this.#isDragged;
  }

  /** @param {Verified[]} [symbols] Without them, the result goes too. */
  showVerdict(symbols) {
    if (!symbols) this.showResult(null);
    for (const old of this.#trim.querySelectorAll(".frame")) old.remove();
    symbols?.forEach(({ frame, page, ok }, index) => {
      if (!frame || page !== this.picture?.page) return;
      this.#trim.append(
        put(
          element("div", { class: `frame ${ok ? "passed" : "failed"}` }, element("span", {}, String(index + 1))),
          frame,
        ),
      );
    });
  }

  /**
   * @param {number} x
   * @param {number} y
   * @returns {[number, number]}
   */
  #moveTo(x, y) {
    const placed = /** @type {Place} */ (this.#placed);
    const within = (/** @type {number} */ mm, /** @type {number} */ room) =>
      Math.max(0, Math.min(Math.round(mm * 10), Math.floor(room * 10))) / 10;
    placed.x_mm = within(x, (this.picture?.width_mm ?? 0) - placed.width_mm);
    placed.y_mm = within(y, (this.picture?.height_mm ?? 0) - placed.height_mm);
    this.#position(placed);
    return [placed.x_mm, placed.y_mm];
  }

  /** @param {Place} placed */
  #position({ x_mm, y_mm, width_mm, height_mm }) {
    const [across, down] = [this.picture?.width_mm ?? 1, this.picture?.height_mm ?? 1];
    put(this.#handle, {
      x: x_mm / across,
      y: 1 - (y_mm + height_mm) / down,
      width: width_mm / across,
      height: height_mm / down,
    });
  }
}
