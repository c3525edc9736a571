// Be the scheduler: each step that can come next is a button on the machine.

import { button, fill, html, prose } from "../viewer/dom.js";

/** @import { Viewer } from "../viewer/viewer.js" */
/** @import { WalkView } from "./types.js" */

export class Scheduler {
  /** @type {WalkView | null} */
  #view = null;
  #viewer;
  #walk;
  #undo = button({ id: "undo", title: "Undo (U)", click: () => this.#back(1) }, "↶ Undo");
  #restart = button({ id: "restart", title: "Restart (R)", click: () => this.#back(Infinity) }, "⇤ Restart");
  #onwards = button(
    { id: "go-on", title: "Go on while there is only one step to take (G)", click: () => this.#goOn() },
    "Go on ⇥",
  );
  #remarks = html("span", { id: "remarks", role: "status" });
  element = html("div", { id: "scheduler" }, this.#undo, this.#restart, this.#onwards, this.#remarks);

  /**
   * @param {Viewer} viewer
   * @param {(choices: number[], goesOn?: boolean) => void} walk Asks the engine what these choices lead to.
   */
  constructor(viewer, walk) {
    this.#viewer = viewer;
    this.#walk = walk;
  }

  /** @param {WalkView | null} view */
  show(view) {
    const [before, { stage }] = [this.#view, this.#viewer];
    this.#view = view;
    for (const control of [this.#undo, this.#restart]) control.ariaDisabled = String(!view?.taken.length);
    this.#onwards.ariaDisabled = String(view?.choices.length !== 1);
    fill(this.#remarks, prose(view?.remarks?.join(" ") ?? ""));
    this.#viewer.offerReplay(view?.replay);
    if (!view) return;
    const { machine, choices, taken } = view;
    // The last frame tells how the program ends, which is news only once it has.
    const story = { ...view.story, frames: view.story.frames.slice(0, choices.length ? -1 : undefined) };
    const hadFocus = stage.element.contains(document.activeElement);
    const position = story.frames.length - 1;
    const isForwards = before !== null && before.story.frames.length + 1 === view.story.frames.length;
    stage.show(
      { story, machine, choices, take: (choice) => this.#walk([...taken, choice]) },
      position,
      position - Number(isForwards),
    );
    const next = stage.element.querySelector(".active .choice") ?? stage.element.querySelector(".choice") ?? this.#undo;
    if (hadFocus && next instanceof HTMLElement) next.focus({ preventScroll: true });
  }

  /** @param {KeyboardEvent} event */
  press({ key }) {
    const view = this.#view;
    if (view && /^[1-9]$/.test(key) && Number(key) <= view.choices.length) this.#walk([...view.taken, Number(key) - 1]);
    else if (key === "u" || key === "ArrowLeft") this.#back(1);
    else if (key === "r") this.#back(Infinity);
    else if (key === "g") this.#goOn();
    else if (key === "c") this.#viewer.stage.toggleLargeCycle();
  }

  /** @param {number} steps */
  #back(steps) {
    if (this.#view?.taken.length) this.#walk(this.#view.taken.slice(0, -steps));
  }

  #goOn() {
    if (this.#view?.choices.length === 1) this.#walk(this.#view.taken, true);
  }
}
