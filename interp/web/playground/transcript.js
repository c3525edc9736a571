// Text that a program or the engine prints. It is always text, never markup.

import { html } from "../viewer/dom.js";

/** A page with more than this is slow to lay out, so the oldest goes. */
const MOST_KEPT = 200_000;

export class Transcript {
  #length = 0;
  #hasLostStart = false;
  #isScrollDue = false;
  #cut = html("span", { class: "faint" }, "(The start is no longer shown.)\n");

  /**
   * @param {string} id
   * @param {string} label
   */
  constructor(id, label) {
    this.element = html("pre", { id, class: "transcript", role: "log", "aria-label": label, tabindex: 0 });
  }

  clear() {
    this.element.replaceChildren();
    [this.#length, this.#hasLostStart] = [0, false];
  }

  /**
   * @param {string} text
   * @param {string} kind Its class.
   */
  add(text, kind) {
    const { element } = this;
    const kept = text.slice(-MOST_KEPT);
    this.#cut.remove();
    element.append(html("span", { class: kind }, kept));
    this.#length += kept.length;
    while (this.#length > 2 * MOST_KEPT && element.firstChild) {
      this.#length -= element.firstChild.textContent?.length ?? 0;
      element.firstChild.remove();
      this.#hasLostStart = true;
    }
    this.#hasLostStart ||= kept.length < text.length;
    if (this.#hasLostStart) element.prepend(this.#cut);
    this.#scrollSoon();
  }

  /**
   * Adds a line of the playground's own.
   * @param {string} text
   * @param {string} kind
   */
  remark(text, kind) {
    const isMidLine = this.element.lastChild?.textContent?.endsWith("\n") === false;
    this.add(`${isMidLine ? "\n" : ""}${text.trimEnd()}\n`, kind);
  }

  #scrollSoon() {
    if (this.#isScrollDue) return;
    this.#isScrollDue = true;
    requestAnimationFrame(() => {
      this.#isScrollDue = false;
      this.element.scrollTop = this.element.scrollHeight;
    });
  }
}
