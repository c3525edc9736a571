// The commands, and the tabs that show what comes of them.

import { button, fill, html } from "../viewer/dom.js";
import { drawVerdict } from "../viewer/outcomes.js";
import { unpacked } from "../viewer/packed.js";
import { toggleTheme } from "../viewer/theme.js";
import { Viewer, isShortcut } from "../viewer/viewer.js";
import { Engine, Failure, Stopped } from "./engine.js";
import { Repl } from "./repl.js";
import { Scheduler } from "./scheduler.js";
import { Status } from "./status.js";
import { Tabs } from "./tabs.js";
import { Transcript } from "./transcript.js";
import { jobOf } from "./work.js";

/** @import { Page, Story } from "../viewer/types.js" */
/** @import { Editor } from "./editor.js" */
/** @import { Command, Work } from "./types.js" */
/**
 * What the results need of the rest of the page.
 * @typedef {object} Desk
 * @property {() => Work} work
 * @property {(changes: Partial<Work>) => void} change
 * @property {(model: string) => void} switchModel
 * @property {(text: string) => void} warn
 */

const TABS = { trace: "Trace", report: "Report", output: "Output", step: "Be the scheduler", repl: "REPL" };
const DOING = { check: "Checking", verify: "Verifying", suggest: "Looking for fences" };

export class Results {
  status = new Status();
  viewer = new Viewer((story, position) => this.#follow(story, position));
  #engine = new Engine();
  #report = html("pre", { id: "report", class: "transcript", tabindex: 0 });
  #output = new Transcript("output", "What the program prints");
  #scheduler = new Scheduler(this.viewer, (choices, goesOn) => this.#walk(choices, goesOn));
  #panel = html("div", { id: "panel", role: "tabpanel" });
  #tabs = new Tabs(TABS, this.#panel, (name, byPointer) => this.#pick(name, byPointer));
  #stale = html("small", { id: "stale", hidden: true }, "The program or its options have changed since.");
  /** What the last search and the last walk were about. */
  #sources = { trace: "", step: "" };
  /** @type {Command} */
  #searched = "check";
  /** It counts the commands, so that one that was overtaken leaves the page alone. */
  #turn = 0;
  #desk;
  #editor;
  #repl;

  verdict = html("div", { id: "headline", "aria-live": "polite" }, this.viewer.verdict, this.#stale);
  element = html(
    "div",
    { id: "right" },
    html("div", { class: "bar" }, this.#tabs.element, this.status.element),
    this.#panel,
  );

  /**
   * @param {Desk} desk
   * @param {Editor} editor
   */
  constructor(desk, editor) {
    this.#desk = desk;
    this.#editor = editor;
    this.#repl = new Repl(desk.work, this.status);
    this.viewer.onChoice = () => this.#tabs.chosen !== "trace" && this.#pick("trace", false);
  }

  /** Forgets all results, for another program. */
  clear() {
    this.#turn++;
    if (this.#engine.isBusy) this.#engine.stop();
    this.#repl.close();
    this.#output.clear();
    this.#forgetSearch("Check lists every outcome. Verify looks for anything that can go wrong.");
    this.#show("trace");
  }

  markStale() {
    this.#stale.hidden = !this.viewer.page;
    if (this.#tabs.chosen !== "step") return;
    this.#scheduler.show(null);
    this.viewer.stage.say(
      html("p", {}, "The program has changed. ", button({ click: () => this.obey("step") }, "Start again")),
    );
  }

  /**
   * @param {Command} command
   * @param {string} [address] Where the viewer should open.
   */
  obey(command, address = "") {
    // These need one machine: the one on show, or else the one that allows most.
    if ((command === "run" || command === "step") && this.#desk.work().model === "all") {
      this.#desk.switchModel(this.viewer.address.split("/")[0] || "relaxed");
    }
    this.#desk.change({ command });
    if (command === "run") return this.#run();
    return command === "step" ? this.#walk(this.#desk.work().choices) : this.#search(command, address);
  }

  /** Whether a change of options should be tried at once. */
  get isLive() {
    return ["trace", "report", "step"].includes(this.#tabs.chosen);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (event.key === "Escape" && !event.defaultPrevented && !document.querySelector("dialog")) this.status.stop();
    if (!isShortcut(event)) return;
    if (event.key === "t") toggleTheme();
    else if (this.#tabs.chosen === "trace") this.viewer.press(event);
    else if (this.#tabs.chosen === "step") this.#scheduler.press(event);
  }

  /**
   * Goes to the next step of the trace that this line takes.
   * @param {number} line
   */
  stepTo(line) {
    const { stage } = this.viewer;
    if (this.#tabs.chosen !== "trace" || !stage.scene) return;
    const { file } = this.#desk.work();
    const positions = stage.scene.story.frames.flatMap(({ site }, at) =>
      site?.line === line && site.file === file ? at : [],
    );
    if (positions.length) stage.step(positions.find((at) => at > stage.position) ?? positions[0]);
  }

  /** @type {(name: string, byPointer: boolean) => void} */
  #pick(name, byPointer) {
    if (name === "step") return void this.obey("step");
    this.#show(name);
    if (name === "repl") this.#repl.open();
    if (name === "repl" && byPointer) this.#repl.focus();
    if (name === "trace" && this.viewer.page) this.#desk.change({ command: this.#searched });
  }

  /** @param {string} name */
  #show(name) {
    const { stage, replay } = this.viewer;
    const panels = {
      trace: [stage.element, replay],
      report: [this.#report],
      output: [this.#output.element],
      step: [this.#scheduler.element, stage.element, replay],
      repl: [this.#repl.element],
    };
    if (name !== this.#tabs.chosen) fill(this.#panel, panels[/** @type {keyof TABS} */ (name)]);
    this.#tabs.mark(name);
    document.body.dataset.tab = name;
    if (name === "trace" && this.viewer.page) this.viewer.resume();
    else if (name === "trace") stage.say(html("pre", { class: "transcript" }, this.#report.textContent));
    else if (name !== "step") this.#editor.markStep(null, 0);
    if (name === "trace" && !this.viewer.page) this.viewer.offerReplay(null);
  }

  /** @type {(story: Story | null, position: number) => void} */
  #follow(story, position) {
    const tab = this.#tabs.chosen === "step" ? "step" : "trace";
    this.#editor.markStep(this.#sources[tab] === this.#desk.work().source ? story : null, position);
    if (tab === "trace" && this.viewer.page && this.#stale.hidden) this.#desk.change({ address: this.viewer.address });
  }

  /** @type {(report: string, verdict?: string) => void} */
  #forgetSearch(report, verdict = "") {
    this.viewer.page = null;
    this.viewer.outcomes.hidden = this.#stale.hidden = true;
    fill(this.viewer.verdict, verdict);
    fill(this.#report, report);
  }

  /**
   * @template T
   * @param {string} label
   * @param {(progress: (text: string) => void) => Promise<T>} ask
   * @param {(answer: T) => void} succeed
   * @param {(message: string, wasStopped: boolean) => void} fail
   */
  async #attempt(label, ask, succeed, fail) {
    const turn = ++this.#turn;
    try {
      succeed(await this.status.during(label, this.#engine, ask));
    } catch (error) {
      if (!(error instanceof Failure || error instanceof Stopped)) throw error;
      if (turn === this.#turn) fail(error.message || "Stopped.", error instanceof Stopped);
    }
  }

  /** @type {(command: keyof DOING, address: string) => Promise<void>} */
  #search(command, address) {
    const work = this.#desk.work();
    const job = jobOf(work);
    job.options.suggest_fences = command === "suggest";
    return this.#attempt(
      DOING[command],
      (progress) =>
        this.#engine.ask(command === "verify" ? command : "check", { job, compares: true }, ({ kind, text }) => {
          progress(kind === "preview" ? "Drawing the schedules" : text);
          if (kind !== "preview") return;
          this.#forgetSearch("");
          drawVerdict(this.viewer.verdict, { verdict: text, caveat: null });
          this.#show("trace");
        }),
      ({ text, json, page }) => {
        const isStale = JSON.stringify(jobOf(work)) !== JSON.stringify(jobOf(this.#desk.work()));
        this.#forgetSearch(text);
        this.#show("trace");
        [this.#sources.trace, this.#searched, this.#stale.hidden, this.viewer.outcomes.hidden] = [
          work.source,
          command,
          !isStale,
          false,
        ];
        if (!this.viewer.open(/** @type {Page} */ (unpacked(page)), address))
          this.#desk.warn(`This result has nothing at ${address}, so it opens elsewhere.`);
        const fences = json
          .trim()
          .split("\n")
          .flatMap((/** @type {string} */ line) => JSON.parse(line).suggested_fences ?? []);
        if (command === "suggest") this.#show("report");
        if (command === "suggest") this.#report.scrollTop = this.#report.scrollHeight;
        this.#editor.markFences(isStale ? [] : fences);
      },
      (message, wasStopped) => {
        const advice =
          " A search that reaches its time limit, under “Arguments, input and limits”, shows what it has found.";
        this.#forgetSearch(
          wasStopped ? message + advice : message,
          wasStopped ? "The search was stopped, with no verdict." : `${work.file} has no verdict.`,
        );
        this.#show("trace");
      },
    );
  }

  #run() {
    const output = this.#output;
    output.clear();
    this.#show("output");
    return this.#attempt(
      "Running",
      (progress) =>
        this.#engine.ask("run", { job: jobOf(this.#desk.work()) }, ({ kind, text }) =>
          kind === "progress" ? progress(text) : output.add(text, kind),
        ),
      ({ status }) => output.remark(`It ended with status ${status}.`, "faint"),
      (message) => output.remark(message, "stderr"),
    );
  }

  /** @type {(choices: number[], goesOn?: boolean) => Promise<void>} */
  #walk(choices, goesOn = false) {
    const work = this.#desk.work();
    if (this.#tabs.chosen !== "step") {
      this.#show("step");
      this.#scheduler.show(null);
      this.viewer.stage.say();
    }
    return this.#attempt(
      "Stepping",
      () => this.#engine.ask("walk", { job: jobOf(work), choices, goes_on: goesOn }),
      (view) => {
        this.#sources.step = work.source;
        this.#desk.change({ choices: view.taken });
        if (this.#tabs.chosen === "step") this.#scheduler.show(view);
      },
      (message) => {
        if (this.#tabs.chosen !== "step") return;
        this.#scheduler.show(null);
        this.viewer.stage.say(html("pre", { class: "transcript" }, message));
      },
    );
  }
}
