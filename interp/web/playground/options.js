// The fields for a program's options.

import { html } from "../viewer/dom.js";
import { MODEL_GLOSSES } from "../viewer/outcomes.js";

/** @import { Attributes, Child } from "../viewer/types.js" */
/** @import { Work } from "./types.js" */

const MODELS = [
  ["", "default"],
  ...Object.entries(MODEL_GLOSSES).map(([name, gloss]) => [name, `${name} (${gloss?.[0]})`]),
  ["all", "all, side by side"],
  ["atomic-free", "atomic-free (the chip)"],
];
const FENCES = [["", "default"], ["none"], ["writes"], ["all"], ["acquire-release"]];
const DELAYS = [
  ["", "may end at any time"],
  ["last", "end when nothing else can move"],
];

export class Options {
  /** @type {Map<keyof Work, HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement>} */
  #fields = new Map();
  #onChange;

  /** @param {(changes: Partial<Work>, isTyped: boolean) => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
    this.switches = [this.#menu("model", "Model", MODELS), this.#menu("fences", "Fences", FENCES)];
    this.name = this.#field("file", html("span", { class: "faint" }, "File"), this.#input({}));
    this.more = html(
      "details",
      { id: "more" },
      html("summary", {}, "Arguments, input and limits"),
      html(
        "div",
        {},
        this.#field("arguments", "Arguments", this.#input({})),
        this.#field("input", "Input", html("textarea", { rows: 2, spellcheck: "false", autocapitalize: "off" })),
        this.#field("entry", "Start from", this.#input({ placeholder: "main" })),
        this.#field("seed", "Seed, for Run", this.#input({ inputmode: "numeric", placeholder: "none" })),
        this.#field("cores", "Cores", this.#input({ inputmode: "numeric", placeholder: "1" })),
        this.#field("timeout", "Seconds to search", this.#input({ inputmode: "decimal", placeholder: "no limit" })),
        this.#menu("delays", "Delays", DELAYS),
        this.#field("races", "Report data races", html("input", { type: "checkbox" })),
      ),
    );
  }

  /** @param {Work} work */
  show(work) {
    for (const [key, field] of this.#fields) {
      const value = work[key];
      // A link may name what this menu lacks. The engine then says what is wrong with it.
      const isMissing =
        field instanceof HTMLSelectElement && ![...field.options].some((option) => option.value === value);
      if (isMissing) field.append(html("option", {}, String(value)));
      Object.assign(field, typeof value === "boolean" ? { checked: value } : { value });
    }
    this.more.open = Boolean(work.arguments || work.input || work.entry);
  }

  /** @param {Attributes} attributes */
  #input(attributes) {
    return html("input", {
      type: "text",
      spellcheck: "false",
      autocapitalize: "off",
      autocomplete: "off",
      ...attributes,
    });
  }

  /** @type {(key: keyof Work, label: string, choices: string[][]) => HTMLElement} */
  #menu(key, label, choices) {
    return this.#field(
      key,
      label,
      html(
        "select",
        {},
        choices.map(([value, text = value]) => html("option", { value }, text)),
      ),
    );
  }

  /** @type {(key: keyof Work, label: Child, field: HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement) => HTMLElement} */
  #field(key, label, field) {
    const box = field instanceof HTMLInputElement && field.type === "checkbox" ? field : null;
    field.id = key;
    field.addEventListener("input", () =>
      this.#onChange({ [key]: box ? box.checked : field.value }, !box && field.tagName !== "SELECT"),
    );
    this.#fields.set(key, field);
    return html("label", {}, html("span", {}, label), field);
  }
}
