// The viewer: which fault or outcome is on show, on which model, and the keys and addresses that change it.
// Whoever mounts it puts its elements in place, and draws the source.

import { button, copyButton, fill, html, prose } from "./dom.js";
import { drawOutcomes, drawVerdict, rowsOf, shortName } from "./outcomes.js";
import { Stage } from "./stage.js";
import { toggleTheme } from "./theme.js";

/** @import { Child, Page, Row, Story } from "./types.js" */

/**
 * Whether a key is meant for the page, and not for a field or the browser.
 * @param {KeyboardEvent} event
 */
export function isShortcut({ target, defaultPrevented, altKey, ctrlKey, metaKey }) {
  const field =
    target instanceof Element && target.closest("textarea, select, dialog, [contenteditable], input:not([type=range])");
  return !(field || defaultPrevented || altKey || ctrlKey || metaKey);
}

export class Viewer {
  /** @type {Page | null} */
  page = null;
  /** @type {Row[]} */
  #rows = [];
  #row = 0;
  #column = 0;
  /**
   * The step at which each schedule was left, by its row and column.
   * @type {Map<string, number>}
   */
  #positions = new Map();
  /** @type {(row: number, column: number) => void} */
  #markTable = () => {};
  #command = html("code", { id: "replay" });

  /** Called before another row or model is shown. */
  onChoice = () => {};
  verdict = html("h1", { id: "verdict" });
  outcomes = html("section", { id: "outcomes", "aria-label": "Outcomes" });
  replay = html(
    "div",
    { class: "replay", hidden: true },
    html("span", {}, "Replay:"),
    this.#command,
    copyButton(this.#command),
  );

  /** @param {(story: Story | null, position: number) => void} onStep Called whenever something else is on show. */
  constructor(onStep) {
    this.stage = new Stage((story, position) => {
      if (story && story === this.#cell()?.story) this.#positions.set(`${this.#row},${this.#column}`, position);
      onStep(story, position);
    });
  }

  /**
   * Opens a page at an address. Without one, or if it gives false, the page is at its most interesting schedule.
   * @param {Page} page
   * @param {string} [address]
   */
  open(page, address = "") {
    [this.page, this.#rows] = [page, rowsOf(page)];
    this.#positions.clear();
    this.#markTable = drawOutcomes(this.outcomes, page, this.#rows, (row, column) => this.#choose(row, column));
    if (this.follow(address)) return true;
    const fault = page.faults?.[page.opening_fault ?? -1];
    const [outcome, column] = fault ? [-1, fault.column] : page.opening;
    const row = this.#rows.findIndex(({ key, cells }) =>
      fault ? cells[column] === fault : key === String(outcome + 1),
    );
    this.#choose(page.models[column].forbidden && !fault ? this.#rows.length - 1 : Math.max(0, row), column);
    return address === "";
  }

  /** It names what is on show, as in `tso/1/6`, so that a slide can link to a step. */
  get address() {
    if (!this.page) return "";
    const position = this.#cell()?.story ? (this.#positions.get(`${this.#row},${this.#column}`) ?? 0) : undefined;
    return [shortName(this.page.models[this.#column]), this.#rows[this.#row]?.key, position]
      .filter((part) => part !== undefined)
      .join("/");
  }

  /**
   * Gives false, and changes nothing, if the address names nothing.
   * @param {string} address
   */
  follow(address) {
    const [name, key, step = "0", ...rest] = address.split("/");
    const column = this.page?.models.findIndex((model) => shortName(model) === name) ?? -1;
    const row = key === undefined ? 0 : this.#rows.findIndex((each) => each.key === key);
    const steps = this.#rows[row]?.cells[column]?.story?.frames.length ?? 1;
    if (column < 0 || row < 0 || rest.length || !/^\d+$/.test(step) || Number(step) >= steps) return false;
    this.#positions.set(`${row},${column}`, Number(step));
    this.#choose(row, column);
    return true;
  }

  /** Shows its schedule again, after the stage has been lent. */
  resume() {
    this.#choose(null, null);
  }

  /** @param {string | null | undefined} command */
  offerReplay(command) {
    this.replay.hidden = !command;
    fill(this.#command, command);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const { stage, page } = this;
    if (!page || !isShortcut(event)) return;
    /** @param {number} by */
    const changeRow = (by) => this.#rows[this.#row + by] && this.#choose(this.#row + by, this.#column);
    /** @param {number} by */
    const changeModel = (by) => this.#choose(null, (this.#column + by + page.models.length) % page.models.length);
    /** @type {[string[], () => unknown][]} A presenter's remote control sends PageDown and PageUp. */
    const keys = [
      [["ArrowRight", "PageDown"], () => stage.step(stage.position + 1)],
      [["ArrowLeft", "PageUp"], () => stage.step(stage.position - 1)],
      [["Home"], () => stage.step(0)],
      [["End"], () => stage.step(Infinity)],
      [["ArrowDown"], () => changeRow(1)],
      [["ArrowUp"], () => changeRow(-1)],
      [["m", "M"], () => changeModel(event.key === "M" ? -1 : 1)],
      [["c", "C"], () => stage.toggleLargeCycle()],
      [["Escape"], () => stage.element.classList.contains("large-cycle") && stage.toggleLargeCycle()],
      [["t", "T"], toggleTheme],
    ];
    const action = keys.find(([names]) => names.includes(event.key))?.[1];
    if (!action) return;
    event.preventDefault();
    action();
  }

  #cell() {
    return this.#rows[this.#row]?.cells[this.#column];
  }

  /**
   * A null keeps the present row or column. Only a row that is chosen by its label moves to a model that has it.
   * @param {number | null} row
   * @param {number | null} column
   */
  #choose(row, column) {
    if (!this.page) return;
    if (row !== null || column !== null) this.onChoice();
    const cells = this.#rows[row ?? -1]?.cells;
    this.#column = column ?? (cells && !cells[this.#column] ? Math.max(0, cells.findIndex(Boolean)) : this.#column);
    this.#row = row ?? this.#row;
    const [model, cell] = [this.page.models[this.#column], this.#cell()];
    this.#markTable(this.#row, this.#column);
    drawVerdict(this.verdict, model);
    this.offerReplay(cell?.replay);
    if (cell?.story)
      this.stage.show(
        { story: cell.story, machine: model.machine, fault: cell.kind, preface: cell.message },
        this.#positions.get(`${this.#row},${this.#column}`) ?? 0,
      );
    else this.stage.say(this.#withoutStory(this.page));
  }

  /**
   * @param {Page} page
   * @returns {Child}
   */
  #withoutStory(page) {
    const [model, row, cell] = [page.models[this.#column], this.#rows[this.#row], this.#cell()];
    /** @param {string} text */
    const title = (text) => html("p", { class: "title" }, text);
    const proved = model.proved?.length
      ? html(
          "ul",
          { class: "proved" },
          model.proved.map((claim) => html("li", {}, prose(claim))),
        )
      : null;
    if (!row)
      return [
        title(model.verdict.startsWith("✓") ? "Nothing goes wrong, on any schedule." : "There is no schedule to show."),
        proved,
      ];
    const label = html("p", {}, row.label());
    if (cell?.replay)
      return [title("The page has no room for this schedule."), label, html("p", {}, "The command below replays it.")];
    if (cell) return [title("No single schedule shows this."), label];
    const others = page.models.map(
      (other, column) =>
        row.cells[column] && button({ click: () => this.#choose(null, column) }, `Show it on ${other.name}`),
    );
    const verdict =
      row.kind !== "outcome"
        ? "was not reported"
        : model.caveat
          ? "was not found before the search stopped"
          : "cannot happen";
    return [
      title(`This ${row.kind === "fault" ? "fault" : "outcome"} ${verdict} on ${model.name}.`),
      label,
      html("p", { class: "others" }, others),
      proved,
    ];
  }
}
