// The Sudoku board that can be clicked and typed in. It keeps only the user's changes to the clues:
// the board itself, the solution and the candidates are the library's answer.

import { button, element } from "./dom.js";

/** Keys that follow each other so quickly may spell one symbol, such as 12. */
const TYPING_PAUSE_MS = 700;

export class Board {
  root = element("div", { className: "sudoku", hidden: true });
  #grid = element("div", { className: "board", role: "grid", ariaLabel: "The board" });
  #keypad = element("div", { className: "keypad row" });
  /** @type {Map<number, string>} The new clue of each changed cell; empty if it is cleared. */
  #changes = new Map();
  /** @type {HTMLElement[]} */
  #cells = [];
  /** @type {string[]} */
  #symbols = [];
  #selected = 0;
  #typed = { text: "", at: 0 };
  #changed;

  /** @param {() => void} changed */
  constructor(changed) {
    this.#changed = changed;
    this.root.append(this.#grid, this.#keypad);
    this.#grid.addEventListener("keydown", (event) => this.#press(event));
  }

  /** @returns {{set: string[]}} The changes, as the request takes them. */
  get options() {
    return { set: [...this.#changes].map(([cell, symbol]) => `${this.#name(cell)}=${symbol}`) };
  }

  forgetChanges() {
    this.#changes.clear();
  }

  /** @param {{board?: {symbols: string[], givens: (string | null)[], regions: (number | null)[]}, candidates?: string[]}} answer */
  show({ board, candidates }) {
    this.root.hidden = !board;
    if (!board) return;
    if (board.symbols.join() !== this.#symbols.join()) this.#lay(board.symbols);
    const size = this.#symbols.length;
    this.#cells.forEach((cell, at) => {
      const isWalled = (other) => board.regions[other] !== board.regions[at];
      cell.classList.toggle("wall-above", at >= size && isWalled(at - size));
      cell.classList.toggle("wall-left", at % size > 0 && isWalled(at - 1));
      this.#fill(at, board.givens[at], this.#split(candidates?.[at] ?? ""));
    });
  }

  /** @param {string[]} symbols */
  #lay(symbols) {
    const size = symbols.length;
    this.#symbols = symbols;
    this.#cells = Array.from({ length: size * size }, (_, at) =>
      element("div", { role: "gridcell", tabIndex: -1, onfocus: () => this.#select(at) }),
    );
    const rows = symbols.map((_, row) => element("div", { role: "row" }, ...this.#cells.slice(row * size, (row + 1) * size)));
    this.#grid.replaceChildren(...rows);
    this.#grid.style.setProperty("--size", size);
    const undo = () => {
      this.forgetChanges();
      this.#changed();
    };
    const keys = symbols.map((symbol) => button(symbol, () => this.#enter(symbol)));
    this.#keypad.replaceChildren(...keys, button("Clear", () => this.#enter("")), button("Undo all", undo));
    this.#selected = 0;
    this.#select(0);
  }

  /**
   * @param {number} at
   * @param {string | null} given
   * @param {string[]} candidates
   */
  #fill(at, given, candidates) {
    const className = candidates.length === 1 ? "found" : "candidates";
    this.#cells[at].replaceChildren(given || element("span", { className }, candidates.join(" ")));
    this.#cells[at].ariaLabel = `${this.#name(at)}: ${given ? `clue ${given}` : candidates.join(" or ") || "empty"}`;
  }

  /** @param {number} at */
  #select(at) {
    Object.assign(this.#cells[this.#selected], { tabIndex: -1, ariaSelected: "false" });
    Object.assign(this.#cells[at], { tabIndex: 0, ariaSelected: "true" });
    [this.#selected, this.#typed] = [at, { text: "", at: 0 }];
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -this.#symbols.length, ArrowDown: this.#symbols.length }[event.key];
    const symbol = this.#spelt(event);
    if (step) this.#cells[this.#selected + step]?.focus();
    else if (symbol) this.#enter(symbol);
    else if (["Backspace", "Delete", " ", ".", "0"].includes(event.key)) this.#enter("");
    else return;
    event.preventDefault();
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {string | undefined} The symbol that this key spells, with the last key or alone.
   */
  #spelt({ key, timeStamp }) {
    const before = timeStamp - this.#typed.at < TYPING_PAUSE_MS ? this.#typed.text : "";
    const symbol = [before + key, key, key.toUpperCase()].find((text) => this.#symbols.includes(text));
    this.#typed = { text: symbol ?? "", at: timeStamp };
    return symbol;
  }

  /** @param {string} symbol */
  #enter(symbol) {
    this.#changes.set(this.#selected, symbol);
    this.#fill(this.#selected, symbol, []);
    this.#changed();
  }

  /**
   * @param {string} candidates
   * @returns {string[]} Symbols of one character stand together, and longer ones apart.
   */
  #split(candidates) {
    const areShort = this.#symbols.every((symbol) => [...symbol].length === 1);
    return areShort ? [...candidates] : candidates.split(/[ ,]/).filter(Boolean);
  }

  /** @param {number} at */
  #name(at) {
    const size = this.#symbols.length;
    return `r${Math.floor(at / size) + 1}c${(at % size) + 1}`;
  }
}
