// One schedule on show: the controls, the words, the machine, the list of steps and the proof.

import { drawCycle } from "./cycle.js";
import { button, fill, html, overflows } from "./dom.js";
import { drawEvidence } from "./evidence.js";
import { drawMachine } from "./machine.js";
import { drawSchedule, narrate } from "./schedule.js";
import { shownThreads } from "./story.js";
import { drawTransfers } from "./transfers.js";

/** @import { Child, Scene, Story } from "./types.js" */

/** The sizes at which the machine is tried, until all of it is in view. */
const ZOOMS = [1, 0.92, 0.84, 0.76, 0.68, 0.6];
/** More threads than this need the whole width of the stage. */
const MOST_THREADS_BESIDE = 3;
/** As in viewer.css: on a small screen the page scrolls as one column. */
const STACKED = "(max-width: 860px), (max-height: 520px)";

export class Stage {
  /** @type {Scene | null} */
  scene = null;
  position = 0;
  /** @type {((position: number) => void)[]} */
  #markers = [];
  #zoom = 0;
  #size = "";
  #onStep;

  #first = button(
    { id: "first", title: "To the start (Home)", "aria-label": "To the start", click: () => this.step(0) },
    "⇤",
  );
  #back = button({ id: "back", title: "Back (←)", click: () => this.step(this.position - 1) }, "◀ Back");
  #next = button({ id: "next", title: "Next (→)", click: () => this.step(this.position + 1) }, "Next ▶");
  #last = button(
    { id: "last", title: "To the end (End)", "aria-label": "To the end", click: () => this.step(Infinity) },
    "⇥",
  );
  /** @type {HTMLInputElement} */
  #slider = html("input", {
    id: "slider",
    type: "range",
    min: 0,
    "aria-label": "Step",
    input: () => this.step(Number(this.#slider.value)),
  });
  #counter = html("span", { id: "position" });
  #controls = html(
    "nav",
    { "aria-label": "Steps" },
    this.#first,
    this.#back,
    this.#next,
    this.#last,
    this.#slider,
    this.#counter,
  );
  #narration = html("div", { id: "narration", "aria-live": "polite", tabindex: 0 });
  #now = html("section", { id: "now", "aria-label": "This step" }, this.#controls, this.#narration);
  #board = html("div", { id: "board" });
  #machine = html("section", { id: "machine", "aria-label": "The machine" }, this.#board);
  #evidence = html("section", { id: "evidence", "aria-label": "Why the property fails" });
  #schedule = html("section", { id: "schedule", "aria-label": "The schedule" });
  #cycle = html("section", { id: "cycle", "aria-label": "The cycle" });
  element = html("div", { id: "stage" }, this.#now, this.#machine, this.#evidence, this.#schedule, this.#cycle);

  /** @param {(story: Story | null, position: number) => void} onStep */
  constructor(onStep) {
    this.#onStep = onStep;
    const resized = () => this.#size !== this.#measure() && this.#arrange();
    // Drawing inside the observer would change what it observes.
    new ResizeObserver(() => requestAnimationFrame(resized)).observe(this.element);
    addEventListener("resize", resized);
  }

  /**
   * @param {Scene} scene
   * @param {number} position
   * @param {number} [previous] The position to animate the move from.
   */
  show(scene, position, previous) {
    const { story } = (this.scene = scene);
    /** @param {number} wanted */
    const go = (wanted) => (scene.choices ? undefined : this.step(wanted));
    const enlargement = {
      toggle: () => this.toggleLargeCycle(),
      isOn: () => this.element.classList.contains("large-cycle"),
    };
    this.element.classList.remove("empty");
    this.#controls.hidden = Boolean(scene.choices);
    this.#markers = [
      drawSchedule(this.#schedule, story, go),
      drawEvidence(this.#evidence, scene, go),
      drawCycle(this.#cycle, story, go, enlargement),
    ];
    this.element.classList.toggle("has-cycle", !this.#cycle.hidden);
    this.position = this.#clamped(position);
    this.#arrange(previous);
    this.#onStep(story, this.position);
  }

  /**
   * Shows words in place of a schedule.
   * @param {Child[]} children
   */
  say(...children) {
    this.scene = null;
    this.element.className = "empty";
    fill(this.#narration, children);
    this.#onStep(null, 0);
  }

  /** @param {number} wanted */
  step(wanted) {
    if (!this.scene) return;
    const previous = this.position;
    this.position = this.#clamped(wanted);
    this.#draw(previous);
    this.#onStep(this.scene.story, this.position);
    if (matchMedia(STACKED).matches)
      [this.#machine, this.#now].forEach((part) => part.scrollIntoView({ block: "nearest" }));
  }

  toggleLargeCycle() {
    if (!this.scene?.story.cycle.length) return;
    this.element.classList.toggle("large-cycle");
    this.#arrange();
  }

  /** @param {number} position */
  #clamped(position) {
    return Math.max(0, Math.min((this.scene?.story.frames.length ?? 1) - 1, position));
  }

  #measure() {
    return `${this.element.clientWidth} ${matchMedia(STACKED).matches ? "stacked" : this.element.clientHeight}`;
  }

  /**
   * Puts the list of steps where the whole of it fits, if anywhere.
   * @param {number} [previous]
   */
  #arrange(previous = this.position) {
    this.#size = this.#measure();
    if (!this.scene) return;
    const [list, isFew] = [
      this.#schedule.lastElementChild,
      shownThreads(this.scene.story).length <= MOST_THREADS_BESIDE,
    ];
    // While the user chooses, the list grows and the buttons must stay where they are.
    const isFixed = this.scene.choices || matchMedia(STACKED).matches;
    const places = isFixed ? [] : ["below", this.#cycle.hidden && "in-columns", isFew && "beside"];
    for (const place of [...places, isFew && !isFixed ? "beside" : "below"]) {
      if (!place) continue;
      this.element.dataset.schedule = place;
      this.#zoom = 0;
      this.#draw(previous);
      if (list && !overflows(list)) break;
    }
  }

  /** @param {number} previous */
  #draw(previous) {
    const { scene, position } = this;
    if (!scene) return;
    const end = scene.story.frames.length - 1;
    const hint = scene.choices
      ? "You are the scheduler: choose a step on the machine."
      : `${scene.preface ?? ""} Press → to take the first step.`;
    narrate(this.#narration, scene.story, position, hint);
    // The machine only ever shrinks during a schedule, so that it does not jump about.
    for (; ; this.#zoom++) {
      this.#board.style.fontSize = `${ZOOMS[this.#zoom]}rem`;
      drawMachine(this.#board, scene, position);
      if (!overflows(this.#machine) || this.#zoom === ZOOMS.length - 1) break;
    }
    drawTransfers(this.#board, scene.story, position, previous);
    this.#markers.forEach((mark) => mark(position));
    Object.assign(this.#slider, { max: end, value: position });
    fill(this.#counter, `${position} / ${end}`);
    // A button that is really disabled would drop the keyboard's focus.
    for (const control of [this.#first, this.#back]) control.ariaDisabled = String(position === 0);
    for (const control of [this.#last, this.#next]) control.ariaDisabled = String(position === end);
  }
}
