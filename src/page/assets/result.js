// Shows a reply: its errors, its picture, its text and its downloads.

import { button, element, save } from "./dom.js";

/** Longer text is cut on the screen, and whole in its download. */
const MOST_SHOWN = 200_000;
const FILES = { svg: "SVG", dot: "DOT", geojson: "GeoJSON" };

export class Result {
  #root;
  #editor;

  /**
   * @param {HTMLElement} root
   * @param {import("./editor.js").Editor} editor
   */
  constructor(root, editor) {
    [this.#root, this.#editor] = [root, editor];
  }

  /** The attachments that a call should ask for. */
  static files = Object.keys(FILES);

  /**
   * Says what is going on. The last answer stays, dimmed, until there is another.
   * @param {string} status
   * @param {boolean} isBusy
   */
  waiting(status, isBusy) {
    this.#root.classList.add("stale");
    this.say(status, isBusy);
  }

  /**
   * @param {string} status
   * @param {boolean} isBusy
   */
  say(status, isBusy) {
    this.#root.ariaBusy = String(isBusy);
    this.#part("status").textContent = status;
  }

  /**
   * @param {import("./call.js").Reply} reply
   * @param {HTMLElement[]} moreDownloads
   */
  show({ answers, omitted }, moreDownloads) {
    const reports = answers.filter((answer) => !answer.error);
    const text = reports.map((report) => report.text).join("");
    const messages = reports.flatMap((report) => report.messages);
    if (omitted) messages.push(`Only the first ${answers.length} problems were answered; the command answers all.`);
    this.#root.classList.remove("stale");
    this.say(answers.length > 1 ? `${answers.length} problems` : (reports[0]?.headline ?? ""), false);
    this.complain(answers.filter((answer) => answer.error), messages);
    this.#draw(reports[0]?.files.svg);
    this.#part("answer").hidden = !text;
    this.#part("answer").textContent = text.length > MOST_SHOWN ? `${text.slice(0, MOST_SHOWN)}\n…` : text;

    const json = reports.map((report) => `${report.json}\n`).join("");
    const files = Object.entries(reports[0]?.files ?? {}).map(([kind, contents]) => [FILES[kind], kind, contents]);
    const downloads = [...files, ["JSON", "json", json], ["Text", "txt", text]].map(([label, extension, contents]) =>
      button(label, () => save(`answer.${extension}`, contents)),
    );
    this.#part("downloads").replaceChildren(...(reports.length ? ["Download", ...downloads, ...moreDownloads] : []));
  }

  /**
   * @param {import("./call.js").Refusal[]} refusals
   * @param {string[]} messages
   */
  complain(refusals, messages) {
    const shown = refusals.map(({ error, line, column }) => {
      const link = line ? [" ", button(`Go to line ${line}`, () => this.#editor.goTo(line, column ?? 1))] : [];
      return element("p", {}, error, ...link);
    });
    this.#part("errors").replaceChildren(...shown);
    this.#part("messages").replaceChildren(...messages.map((message) => element("li", {}, message)));
    this.#editor.mark(refusals[0]?.line ?? null);
  }

  /**
   * As an image, a picture can neither run a script nor load anything.
   * @param {string | undefined} svg
   */
  #draw(svg) {
    const picture = this.#part("picture");
    URL.revokeObjectURL(picture.src);
    picture.hidden = !svg;
    if (svg) picture.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  }

  /** @param {string} name */
  #part(name) {
    return this.#root.querySelector(`.${name}`);
  }
}
