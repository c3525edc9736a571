// A row of tabs, which the arrow keys move along.

import { button, html } from "../viewer/dom.js";

export class Tabs {
  chosen = "";
  /** @type {Map<string, HTMLElement>} */
  #buttons;

  /**
   * @param {Record<string, string>} labels By name.
   * @param {HTMLElement} panel
   * @param {(name: string, byPointer: boolean) => void} onChoice
   */
  constructor(labels, panel, onChoice) {
    const names = Object.keys(labels);
    /** @param {string} name */
    const tab = (name) =>
      button(
        { id: `tab-${name}`, role: "tab", "aria-controls": panel.id, click: () => onChoice(name, true) },
        labels[name],
      );
    this.panel = panel;
    this.#buttons = new Map(names.map((name) => [name, tab(name)]));
    this.element = html("div", { role: "tablist", "aria-label": "Results" }, [...this.#buttons.values()]);
    this.element.addEventListener("keydown", (event) => {
      const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      // After a click on a tab, the arrows are for stepping.
      if (!by || !this.element.querySelector(".by-keyboard:focus")) return;
      event.preventDefault();
      const name = names[(names.indexOf(this.chosen) + by + names.length) % names.length];
      onChoice(name, false);
      this.#buttons.get(name)?.focus();
    });
    for (const each of this.#buttons.values()) {
      each.addEventListener("focus", () => each.classList.toggle("by-keyboard", each.matches(":focus-visible")));
    }
  }

  /** @param {string} name */
  mark(name) {
    this.chosen = name;
    this.panel.setAttribute("aria-labelledby", `tab-${name}`);
    for (const [other, each] of this.#buttons)
      Object.assign(each, { ariaSelected: String(other === name), tabIndex: other === name ? 0 : -1 });
  }
}
