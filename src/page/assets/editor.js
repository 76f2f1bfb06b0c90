// The problem's text, with line numbers. An opened file goes to the library as its own bytes, until
// it is edited, so that the library decides its encoding.

import { element } from "./dom.js";

const TYPED = "the input";
/** A larger file is solved but not shown. */
const MOST_SHOWN = 1 << 20;

export class Editor {
  /** What messages call the input. */
  name = TYPED;
  /** @type {Blob | null} */
  #file = null;
  #area;
  #gutter;

  /**
   * @param {HTMLElement} root
   * @param {() => void} changed
   */
  constructor(root, changed) {
    this.#area = root.querySelector("textarea");
    this.#gutter = root.querySelector(".gutter");
    this.#area.addEventListener("scroll", () => (this.#gutter.scrollTop = this.#area.scrollTop));
    this.#area.addEventListener("input", () => {
      [this.name, this.#file, this.#area.placeholder] = [TYPED, null, ""];
      this.mark(null);
      changed();
    });
  }

  /** @returns {Blob | string} */
  get input() {
    return this.#file ?? this.#area.value;
  }

  get isEmpty() {
    return !this.#file && !this.#area.value.trim();
  }

  /**
   * @param {string} name
   * @param {Blob} file
   */
  async open(name, file) {
    const text = file.size <= MOST_SHOWN ? utf8(await file.arrayBuffer()) : null;
    [this.name, this.#file] = [name, file];
    this.#area.value = text ?? "";
    this.#area.placeholder = text === null ? `${name} is loaded (${file.size} bytes), but not shown.` : "";
    this.mark(null);
  }

  /**
   * Numbers the lines, and marks one.
   * @param {number | null} line
   */
  mark(line) {
    const numbers = this.#area.value.split("\n").map((_, index) => `${index + 1}\n`);
    const at = line ? line - 1 : numbers.length;
    const marked = at < numbers.length ? [element("mark", {}, numbers[at])] : [];
    this.#gutter.replaceChildren(numbers.slice(0, at).join(""), ...marked, numbers.slice(at + 1).join(""));
    this.#gutter.scrollTop = this.#area.scrollTop;
  }

  /**
   * Selects a line from a column on. Both count from 1.
   * @param {number} line
   * @param {number} column
   */
  goTo(line, column) {
    const lines = this.#area.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    const text = lines[line - 1] ?? "";
    this.#area.focus();
    this.#area.setSelectionRange(start + [...text].slice(0, column - 1).join("").length, start + text.length);
    this.#area.scrollTop = (line - 3) * parseFloat(getComputedStyle(this.#area).lineHeight);
  }
}

/**
 * @param {ArrayBuffer} bytes
 * @returns {string | null}
 */
function utf8(bytes) {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}
