// Errors and warnings as one types. They have a worker of their own, so a long search does not hold them up.

import { button, fill, html, prose } from "../viewer/dom.js";
import { Engine, Failure, Stopped } from "./engine.js";
import { jobOf } from "./work.js";

/** @import { Editor } from "./editor.js" */
/** @import { Problem, Work } from "./types.js" */

const PAUSE_MILLISECONDS = 350;

export class Problems {
  element = html("div", { id: "problems", role: "status" });
  #engine = new Engine();
  #editor;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /** @param {Editor} editor */
  constructor(editor) {
    this.#editor = editor;
  }

  clear() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    fill(this.element);
  }

  /**
   * Looks at the program once the typing pauses.
   * @param {Work} work
   */
  review(work) {
    clearTimeout(this.#timer);
    const timer = setTimeout(async () => {
      try {
        const problems = await this.#engine.ask("diagnose", {
          job: jobOf({ ...work, seed: "", cores: "", timeout: "" }),
        });
        if (timer === this.#timer) this.#show(problems);
      } catch (error) {
        if (error instanceof Failure) fill(this.element, html("p", { class: "bad" }, error.message));
        else if (!(error instanceof Stopped)) throw error;
      }
    }, PAUSE_MILLISECONDS);
    this.#timer = timer;
  }

  /** @param {Problem[]} problems */
  #show(problems) {
    const entries = problems.map((problem) => {
      const place = html(
        "b",
        { class: problem.severity },
        problem.severity,
        problem.line > 0 && ` at line ${problem.line}`,
      );
      return button({ click: () => this.#editor.goTo(problem) }, place, ": ", prose(problem.message));
    });
    fill(this.element, entries);
    this.#editor.markProblems(problems);
  }
}
