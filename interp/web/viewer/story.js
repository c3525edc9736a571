// Questions about a story, which more than one panel asks.

/** @import { Mark, Story, Wait } from "./types.js" */

/** @param {Story} story */
export const shownThreads = (story) => [...story.threads.keys()].slice(story.hides_main ? 1 : 0);

/**
 * The frame that shows a step, or else the first after it.
 * @param {Story} story
 * @param {number} step
 */
export function positionOf(story, step) {
  const exact = story.frames.findIndex((frame) => frame.step === step);
  const position = exact >= 0 ? exact : story.frames.findIndex((frame) => frame.step !== null && frame.step > step);
  return position >= 0 ? position : story.frames.length - 1;
}

/**
 * What a thread waits for, as in "waits to take fork".
 * @param {Story} story
 * @param {Wait} wait
 */
export function awaited(story, { text, reason, site }) {
  if (text) return text;
  if (reason?.variable && site?.function?.includes("MVar") === false) return `waits in ${site.function}`;
  if (reason?.variable) return `waits to ${reason.operation} ${reason.variable}`;
  if (reason?.variables?.length) return `waits for a change to ${reason.variables.join(" or ")}`;
  if (reason?.target !== undefined) return `waits to throw to ${story.threads[reason.target].name}`;
  return site?.function ? `waits in ${site.function}` : "waits";
}

/**
 * A mark for each thread: where it waits, or else its latest step, or else where it was forked.
 * @param {Story} story
 * @param {number} position
 */
export function threadMarks(story, position) {
  /** @type {Map<number, Mark>} */
  const marks = new Map();
  const now = story.frames[position];
  /** @type {(thread: number | null, site: Mark["site"] | null, state?: Mark["state"]) => unknown} */
  const mark = (thread, site, state = thread === now.thread ? "running" : "resting") =>
    thread !== null && site && marks.set(thread, { thread, site, state });
  for (const frame of story.frames.slice(0, position + 1)) {
    if (!frame.is_machine_step) mark(frame.thread, frame.site);
    mark(frame.forked, frame.site);
  }
  for (const { thread, site } of now.waiting) mark(thread, site, "blocked");
  return [...marks.values()];
}

/** @param {{ name: string, kind: string }} section */
export const sectionLabel = ({ name, kind }) => `${kind === "exclusive" ? "inside" : "wants"} “${name}”`;
