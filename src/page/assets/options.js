// The controls for a tab's job and its options.

import { element } from "./dom.js";

export class Options {
  #jobs;
  #fields;

  /**
   * @param {HTMLElement} root
   * @param {import("./tabs.js").Tab} tab
   * @param {() => void} changed
   */
  constructor(root, tab, changed) {
    const jobs = Object.entries(tab.jobs).map(([job, label]) => new Option(label, job));
    this.#jobs = element("select", { ariaLabel: "What to find", hidden: jobs.length < 2 }, ...jobs);
    this.#fields = tab.options.map((option) => {
      const input = element("input", { type: option.type, name: option.name, min: 1 });
      const parts = option.type === "checkbox" ? [input, ` ${option.label}`] : [`${option.label} `, input];
      return { option, input, label: element("label", {}, ...parts) };
    });
    root.append(this.#jobs, ...this.#fields.map((field) => field.label));
    root.addEventListener("input", () => {
      this.#showThoseOfJob();
      changed();
    });
    this.#showThoseOfJob();
  }

  /** @returns {string} */
  get job() {
    return this.#jobs.value;
  }

  /** @returns {Record<string, unknown>} The options that are set. */
  get values() {
    const value = (input) => ({ checkbox: input.checked, number: input.valueAsNumber, text: input.value.trim() })[input.type];
    const isSet = (input) => (input.type === "checkbox" ? input.checked : input.value.trim() !== "");
    const set = this.#fields.filter(({ label, input }) => !label.hidden && isSet(input));
    return Object.fromEntries(set.map(({ input }) => [input.name, value(input)]));
  }

  /** @param {import("./tabs.js").Example} example */
  adopt({ job, options = {} }) {
    this.#jobs.value = job ?? this.#jobs.options[0].value;
    for (const { input } of this.#fields) {
      if (input.type === "checkbox") input.checked = options[input.name] === true;
      else input.value = options[input.name] ?? "";
    }
    this.#showThoseOfJob();
  }

  #showThoseOfJob() {
    for (const { option, label } of this.#fields) label.hidden = (option.job ?? this.job) !== this.job;
  }
}
