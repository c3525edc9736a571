// The threads, their buffers and caches, memory and the output.

import { badge, button, classes, colourOf, fill, html, shortened } from "./dom.js";
import { awaited, sectionLabel, shownThreads } from "./story.js";

/** @import { Attributes, Child, Choice, Held, Scene, Story } from "./types.js" */

const LONGEST_VALUE = 24;
const LONGEST_STATUS = 48;
const MOST_CELLS = 20;
/** The room that a thread takes on the board, in em, when it is drawn in full and when it is folded. */
const CORE_WIDTH = { open: 6.4, folded: 1.9 };

/** @type {(location: string, sign: string, value: string, attributes?: Attributes) => HTMLElement} */
export const chip = (location, sign, value, attributes = {}) =>
  html(
    "code",
    { class: "chip", title: value, "data-location": location, ...attributes },
    location,
    html("span", {}, sign, shortened(value, LONGEST_VALUE)),
  );

/** @type {(part: string, label: string, ...children: Child[]) => HTMLElement} */
const tray = (part, label, ...children) =>
  html("div", { class: `tray ${part}` }, html("h3", {}, label), html("div", { class: "contents" }, children));

/**
 * The oldest write is nearest to memory. Beyond `tso`, each location has a queue of its own.
 * @param {Held[]} writes
 * @param {string} machine
 */
function queues(writes, machine) {
  /** @param {Held} write */
  const queueOf = (write) => (machine === "tso" ? "" : write.location);
  return [...new Set(writes.map(queueOf))].map((key) => writes.filter((write) => queueOf(write) === key));
}

/** @type {(scene: Scene, isWanted: (choice: Choice) => boolean) => Child} */
const choiceButtons = ({ story, choices = [], take }, isWanted) =>
  choices.map((choice, index) => {
    const name = choice.thread === null ? undefined : story.threads[choice.thread]?.name;
    const label = `${index + 1} ${choice.title}${name ? `, of ${name}` : ""}`;
    const attributes = { class: "choice", "aria-label": label, "data-choice": index, click: () => take?.(index) };
    return isWanted(choice) && button(attributes, html("kbd", {}, index + 1), " ", html("code", {}, choice.title));
  });

/**
 * @param {Scene} scene
 * @param {number} position
 * @param {number} thread
 */
function core(scene, position, thread) {
  const { story, machine } = scene;
  const frame = story.frames[position];
  /** @type {<T extends { thread: number | null }>(entries: T[]) => T[]} */
  const own = (entries) => entries.filter((entry) => entry.thread === thread);
  const isUnborn = story.frames.slice(position + 1).some(({ forked }) => forked === thread);
  const [wait] = own(frame.waiting);
  const latest = own(story.frames.slice(0, position + 1)).findLast((step) => !step.is_machine_step);
  const status = isUnborn ? "not yet forked" : wait ? awaited(story, wait) : (latest?.title ?? "ready");
  const isActive = frame.thread === thread && !frame.is_machine_step;
  const hasBuffers = ["tso", "pso", "relaxed"].includes(machine) || story.frames.some(({ buffers }) => buffers.length);
  const hasCaches = machine === "relaxed" || story.frames.some(({ caches }) => caches.length);
  /** @param {Held[]} writes */
  const queue = (writes) =>
    html(
      "div",
      { class: "queue" },
      writes.map((w) => chip(w.location, " := ", w.value)),
    );
  const sections = own(frame.inside ?? []).map((section) => html("span", { class: "inside" }, sectionLabel(section)));
  return html(
    "div",
    {
      class: classes("core", isUnborn && "unborn", wait && "blocked", isActive && "active"),
      style: colourOf(thread),
      "data-thread": thread,
    },
    html(
      "div",
      { class: "thread" },
      html("span", { class: "who" }, badge(story, thread), sections),
      html("code", { class: "status", title: status }, shortened(status, LONGEST_STATUS)),
      choiceButtons(scene, (choice) => choice.thread === thread && !(hasBuffers && choice.is_machine_step)),
    ),
    html(
      "div",
      { class: "private" },
      hasBuffers &&
        tray(
          "buffer",
          "store buffer",
          queues(own(frame.buffers), machine).map(queue),
          choiceButtons(scene, (choice) => choice.thread === thread && choice.is_machine_step),
        ),
      hasCaches &&
        tray(
          "cache",
          machine === "relaxed" ? "cache" : "read ahead",
          own(frame.caches).map((c) => chip(c.location, " = ", c.value)),
        ),
    ),
  );
}

/** @type {(story: Story, thread: number) => HTMLElement} */
const foldedCore = (story, thread) =>
  html("div", { class: "folded", style: colourOf(thread) }, badge(story, thread, "resting"));

/**
 * The threads, first those that have most to do with a step: its own, and those that hold what it touches.
 * @param {Story} story
 * @param {number} position
 */
function byRelevance(story, position) {
  const frame = story.frames[position];
  const touched = new Set(frame.transfers.map(({ location }) => location));
  const holders = [...frame.buffers, ...frame.caches].filter(({ location }) => touched.has(location));
  const recent = story.frames.slice(0, position).reverse();
  const threads = [frame, ...holders, { thread: frame.forked }, ...frame.waiting, ...frame.buffers, ...recent];
  const shown = new Set(shownThreads(story));
  return [...new Set([...threads.flatMap(({ thread }) => thread ?? []), ...shown])].filter((thread) =>
    shown.has(thread),
  );
}

/**
 * Where the threads do not all fit, those that have least to do with the step are folded, and then left out.
 * @param {Scene} scene
 * @param {number} position
 * @param {number} width In em.
 */
function cores(scene, position, width) {
  const ranked = byRelevance(scene.story, position);
  const spare = (width - ranked.length * CORE_WIDTH.folded) / (CORE_WIDTH.open - CORE_WIDTH.folded);
  const open = ranked.slice(0, Math.max(2, Math.floor(spare)));
  const folded = ranked
    .slice(open.length)
    .slice(0, Math.max(0, (width - open.length * CORE_WIDTH.open) / CORE_WIDTH.folded));
  const absent = ranked.length - open.length - folded.length;
  /** @param {number} thread */
  const draw = (thread) =>
    open.includes(thread) ? core(scene, position, thread) : folded.includes(thread) && foldedCore(scene.story, thread);
  const isNarrow = width / open.length < 2 * CORE_WIDTH.open;
  return [
    html(
      "div",
      { class: "choices" },
      choiceButtons(scene, ({ thread }) => thread === null || !open.includes(thread)),
    ),
    absent > 0 && html("p", { class: "faint" }, `${absent} more threads are not drawn.`),
    html("div", { class: classes("cores", isNarrow && "crowded") }, shownThreads(scene.story).map(draw)),
  ];
}

/**
 * Cells that are yet to be made keep their room, so that nothing shifts.
 * @param {Story} story
 * @param {number} position
 */
function memory(story, position) {
  /** @param {Story["frames"]} frames */
  const stores = (frames) => new Map(frames.flatMap(({ stored }) => stored.map((cell) => [cell.location, cell.value])));
  const past = story.frames.slice(0, position + 1);
  const now = stores(past);
  const changed = stores(position > 0 ? past.slice(-1) : []);
  /** @param {string} location */
  const cell = (location) => {
    const style = { class: classes("chip", !now.has(location) && "unmade", changed.has(location) && "changed") };
    const value = now.get(location);
    return typeof value === "string" ? chip(location, " = ", value, style) : chip(location, " ", "empty", style);
  };
  const all = [...stores(story.frames).keys()];
  if (all.length <= MOST_CELLS) return tray("memory", "memory", all.map(cell));
  const uses = past.flatMap(({ stored, transfers }) => [...stored, ...transfers]);
  const latestFirst = new Set(uses.map(({ location }) => location).reverse());
  const recent = new Set([...latestFirst].slice(0, MOST_CELLS));
  return tray("memory", "memory: the cells used last", all.filter((location) => recent.has(location)).map(cell));
}

/**
 * The rows that the fullest buffer needs, so that it can have them from the start.
 * @param {Scene} scene
 */
function bufferDepth({ story, machine }) {
  /** @param {Held[]} writes */
  const depth = (writes) => {
    const lengths = queues(writes, machine).map((queue) => queue.length);
    return Math.max(...lengths, Math.ceil(lengths.length / 2));
  };
  const depths = story.frames.flatMap(({ buffers }) =>
    buffers.map(({ thread }) => depth(buffers.filter((write) => write.thread === thread))),
  );
  return depths.reduce((most, next) => Math.max(most, next), 1);
}

/**
 * @param {HTMLElement} board
 * @param {Scene} scene
 * @param {number} position
 */
export function drawMachine(board, scene, position) {
  const printed = scene.story.frames.slice(0, position + 1).map((past) => past.printed);
  const output = html("pre", {}, printed.join("").replace(/\n$/, ""));
  const width = board.clientWidth / parseFloat(getComputedStyle(board).fontSize);
  board.style.setProperty("--depth", String(bufferDepth(scene)));
  fill(
    board,
    cores(scene, position, width),
    html("div", { class: "shared" }, memory(scene.story, position), tray("output", "output", output)),
  );
  output.scrollTop = output.scrollHeight;
}
