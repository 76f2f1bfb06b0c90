// One tab: it makes a call whenever the problem changes, and cancels the call that this replaces.

import { Board } from "./board.js";
import { call } from "./call.js";
import { button, save } from "./dom.js";
import { Editor } from "./editor.js";
import { Options } from "./options.js";
import { Result } from "./result.js";

const TYPING_PAUSE_MS = 250;

export class Panel {
  root = document.querySelector("#panel").content.firstElementChild.cloneNode(true);
  #tab;
  #editor;
  #options;
  #result;
  /** @type {Board | null} */
  #board = null;
  /** @type {AbortController | null} */
  #running = null;
  #timer = 0;
  #progress = "";

  /** @param {import("./tabs.js").Tab} tab */
  constructor(tab) {
    this.#tab = tab;
    this.root.id = `panel-${tab.id}`;
    this.root.setAttribute("aria-labelledby", `tab-${tab.id}`);
    this.#part(".hint").textContent = tab.hint;
    this.#editor = new Editor(this.#part(".editor"), () => {
      this.#board?.forgetChanges();
      this.#solveSoon();
    });
    this.#options = new Options(this.#part(".options"), tab, () => this.#solveSoon());
    this.#result = new Result(this.#part(".result"), this.#editor);
    if (tab.hasBoard) {
      this.#board = new Board(() => this.#solve());
      this.#part(".views").prepend(this.#board.root);
    }
    this.#listenForCommands();
    this.#listenForFiles();
    this.#openExample(tab.examples[0]);
  }

  #listenForCommands() {
    this.#part("form").addEventListener("submit", (event) => {
      event.preventDefault();
      this.#solve();
    });
    this.#part(".stop").addEventListener("click", () => this.#stop());
    this.root.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) this.#solve();
      if (event.key === "Escape") this.#stop();
    });
  }

  #listenForFiles() {
    const [examples, chooser] = [this.#part(".examples"), this.#part("[type=file]")];
    examples.append(...this.#tab.examples.map((example, index) => new Option(example.label, index)));
    examples.addEventListener("change", () => examples.value && this.#openExample(this.#tab.examples[examples.value]));
    chooser.addEventListener("change", async () => {
      if (chooser.files[0]) await this.#open(chooser.files[0].name, chooser.files[0]);
      chooser.value = "";
    });
    this.root.addEventListener("dragover", (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      this.root.classList.add("receiving");
    });
    this.root.addEventListener("dragleave", () => this.root.classList.remove("receiving"));
    for (const [kind, source] of [["drop", "dataTransfer"], ["paste", "clipboardData"]]) {
      this.root.addEventListener(kind, (event) => {
        this.root.classList.remove("receiving");
        // A spreadsheet puts a picture of its cells on the clipboard, beside their text.
        const isText = kind === "paste" && event[source].types.includes("text/plain");
        const file = event[source].files[0];
        if (!file || isText) return;
        event.preventDefault();
        this.#open(file.name, file);
      });
    }
  }

  /** @param {import("./tabs.js").Example} example */
  async #openExample(example) {
    const response = await fetch(example.file).catch(() => null);
    if (!response?.ok) return this.#result.complain([{ error: `${example.file} could not be loaded` }], []);
    this.#options.adopt(example);
    await this.#open(example.file, await response.blob());
  }

  /**
   * @param {string} name
   * @param {Blob} file
   */
  async #open(name, file) {
    await this.#editor.open(name, file);
    this.#board?.forgetChanges();
    this.#solve();
  }

  #solveSoon() {
    this.#cancel();
    this.#result.waiting("Working…", true);
    this.#timer = setTimeout(() => this.#solve(), TYPING_PAUSE_MS);
  }

  async #solve() {
    this.#cancel();
    this.#result.waiting("", false);
    const reply = this.#editor.isEmpty ? { answers: [], omitted: false } : await this.#call(this.#tab.always, Result.files);
    if (!reply) return;
    const isOne = reply.answers.length === 1 && !reply.answers[0].error;
    this.#result.show(reply, isOne && this.#tab.certifies ? [button("Certificate", () => this.#certify())] : []);
    this.#board?.show(isOne ? JSON.parse(reply.answers[0].json) : {});
  }

  /** A proof can take longer than the answer, so it is a call of its own. */
  async #certify() {
    this.#cancel();
    const answer = (await this.#call({ certificate: true }, ["certificate"]))?.answers[0];
    if (!answer) return;
    this.#result.say(answer.headline ?? "", false);
    this.#result.complain(answer.error ? [answer] : [], answer.messages ?? []);
    if (answer.files?.certificate) save("certificate.txt", answer.files.certificate);
  }

  /**
   * @param {Record<string, unknown> | undefined} more Options besides the user's.
   * @param {string[]} files
   * @returns {Promise<import("./call.js").Reply | null>} Null if the call is cancelled.
   */
  async #call(more, files) {
    const options = { ...this.#options.values, ...this.#board?.options, ...more };
    const request = { job: this.#options.job, name: this.#editor.name, options, files };
    const showProgress = (progress) => {
      this.#progress = progress;
      this.#result.say(`Working… ${progress}`, true);
    };
    this.#setRunning(new AbortController());
    showProgress("");
    const reply = await call(request, this.#editor.input, this.#running.signal, showProgress).catch(() => null);
    if (reply) this.#setRunning(null);
    return reply;
  }

  #stop() {
    if (!this.#running) return;
    this.#cancel();
    this.#result.say(this.#progress ? `Stopped at: ${this.#progress}` : "Stopped.", false);
  }

  #cancel() {
    clearTimeout(this.#timer);
    this.#running?.abort();
    this.#setRunning(null);
  }

  /** @param {AbortController | null} running */
  #setRunning(running) {
    this.#running = running;
    this.#part(".stop").disabled = !running;
  }

  /** @param {string} selector */
  #part(selector) {
    return this.root.querySelector(selector);
  }
}
