// The REPL, with the editor's program loaded. Its session lives in a worker of its own.

import { button, fill, html } from "../viewer/dom.js";
import { Engine, Failure, Stopped } from "./engine.js";
import { Transcript } from "./transcript.js";
import { jobOf } from "./work.js";

/** @import { Status } from "./status.js" */
/** @import { Work } from "./types.js" */

export class Repl {
  #engine = new Engine();
  #log = new Transcript("repl-log", "The session");
  #prompt = html("label", { for: "repl-line" }, "heddle> ");
  #line = html("textarea", {
    id: "repl-line",
    rows: 1,
    spellcheck: "false",
    autocapitalize: "off",
    autocomplete: "off",
  });
  /** @type {string[]} */
  #history = [];
  #recalled = 0;
  /** Lines that are typed ahead wait their turn. */
  #queue = Promise.resolve();
  /** It counts the sessions, so that a line that was meant for an earlier one is dropped. */
  #session = 0;
  #isOpen = false;
  #work;
  #status;

  element = html(
    "section",
    { id: "repl" },
    this.#log.element,
    html("div", { class: "entry" }, this.#prompt, this.#line, button({ click: () => this.#submit() }, "Enter")),
  );

  /**
   * @param {() => Work} work
   * @param {Status} status
   */
  constructor(work, status) {
    this.#work = work;
    this.#status = status;
    this.#line.addEventListener("keydown", (event) => this.#press(event));
  }

  open() {
    if (this.#isOpen) return;
    this.#isOpen = true;
    this.#log.remark("Type an expression, :help for help, or :reload after an edit.", "faint");
    this.#enqueue(null);
  }

  focus() {
    this.#line.focus();
  }

  /** Ends the session, for another program. */
  close() {
    this.#session++;
    this.#isOpen = false;
    this.#engine.stop();
    this.#log.clear();
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const { value, selectionStart } = this.#line;
    if (event.isComposing || event.shiftKey) return;
    if (event.key === "Enter") this.#submit();
    else if (event.key === "ArrowUp" && !value.slice(0, selectionStart).includes("\n")) this.#recall(-1);
    else if (event.key === "ArrowDown" && !value.slice(selectionStart).includes("\n")) this.#recall(1);
    else if (event.key === " " && event.ctrlKey) this.#complete();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** @param {number} by */
  #recall(by) {
    const wanted = this.#recalled + by;
    if (wanted < 0 || wanted > this.#history.length) return;
    this.#recalled = wanted;
    this.#line.value = this.#history[wanted] ?? "";
  }

  async #complete() {
    if (this.#engine.isBusy) return;
    const line = this.#line.value;
    const { start, words } = await this.#engine.ask("complete", { line }).catch(() => ({ start: 0, words: [] }));
    if (line !== this.#line.value) return;
    if (words.length === 1) this.#line.value = [...line].slice(0, start).join("") + words[0];
    else if (words.length) this.#log.remark(words.join("  "), "faint");
  }

  #submit() {
    const line = this.#line.value;
    this.#line.value = "";
    if (line.trim()) this.#history.push(line);
    this.#recalled = this.#history.length;
    this.#enqueue(line);
  }

  /** @param {string | null} line A null only starts the session. */
  #enqueue(line) {
    const session = this.#session;
    this.#queue = this.#queue.then(() => (session === this.#session ? this.#obey(line, session) : undefined));
  }

  /** @type {(line: string | null, session: number) => Promise<void>} */
  async #obey(line, session) {
    if (line !== null) this.#log.remark(this.#prompt.textContent + line, "typed");
    try {
      const { prompt } = await this.#status.during("The REPL is working", this.#engine, (progress) =>
        this.#engine.ask("repl", { job: jobOf(this.#work()), line }, ({ kind, text }) =>
          kind === "progress" ? progress(text) : this.#log.add(text, kind),
        ),
      );
      fill(this.#prompt, prompt);
    } catch (error) {
      if (!(error instanceof Failure || error instanceof Stopped)) throw error;
      if (session !== this.#session) return;
      this.#log.remark(error.message || "Stopped.", "stderr");
      if (error instanceof Failure && error.cause !== "fatal") return;
      this.#session++;
      this.#log.remark(
        "The session starts again, without what was defined at the prompt. ↑ brings those lines back.",
        "faint",
      );
    }
  }
}
