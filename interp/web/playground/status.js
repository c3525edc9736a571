// What the engine is doing, for how long, and the button that stops it.

import { button, fill, html } from "../viewer/dom.js";

/** @import { Engine } from "./engine.js" */

const TICK_MILLISECONDS = 250;
/** After this long, the user may be waiting for a program that never ends. */
const PATIENCE_SECONDS = 5;

export class Status {
  /** @type {Set<{ label: string, engine: Engine, since: number, progress: string }>} */
  #busy = new Set();
  #label = html("span", { role: "status" });
  /** It changes too often to be read aloud. */
  #detail = html("span", { class: "faint" });
  element = html("p", { id: "status" }, this.#label, this.#detail);
  stopButton = button({ id: "stop", title: "Stop (Escape)", click: () => this.stop() }, "■ Stop");

  constructor() {
    this.#draw();
  }

  stop() {
    this.#busy.forEach(({ engine }) => engine.stop());
  }

  /**
   * @template T
   * @param {string} label
   * @param {Engine} engine
   * @param {(progress: (text: string) => void) => Promise<T>} action
   */
  async during(label, engine, action) {
    const task = { label, engine, since: performance.now(), progress: "" };
    const timer = setInterval(() => this.#draw(), TICK_MILLISECONDS);
    this.#busy.add(task);
    this.#draw();
    try {
      return await action((text) => (task.progress = text));
    } finally {
      clearInterval(timer);
      this.#busy.delete(task);
      this.#draw();
    }
  }

  #draw() {
    const task = [...this.#busy].at(-1);
    const seconds = task ? Math.floor((performance.now() - task.since) / 1000) : 0;
    const label = task ? `${task.label}…` : "";
    if (this.#label.textContent !== label) fill(this.#label, label);
    const detail = task?.progress || (seconds >= PATIENCE_SECONDS && "It may never end. Stop ends it.");
    fill(this.#detail, seconds > 0 && ` ${seconds} s `, " ", detail);
    this.stopButton.ariaDisabled = String(!task);
    document.body.classList.toggle("busy", Boolean(task));
  }
}
