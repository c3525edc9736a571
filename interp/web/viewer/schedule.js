// The list of all the steps, and the words for the one on show.

import { badge, classes, fill, html, prose, reveal } from "./dom.js";
import { awaited, positionOf, shownThreads } from "./story.js";

/** @import { Go, Story } from "./types.js" */

/**
 * The function that it gives marks the list for a position.
 * @param {HTMLElement} panel
 * @param {Story} story
 * @param {Go} go
 * @returns {(position: number) => void}
 */
export function drawSchedule(panel, story, go) {
  const threads = shownThreads(story);
  const culprits = new Set(story.culprits?.map(({ step }) => positionOf(story, step)));
  /** @param {number} thread */
  const lane = (thread) => `--lane: ${Math.max(0, threads.indexOf(thread)) / Math.max(1, threads.length - 1)}`;
  const items = story.frames.map((frame, position) => {
    const isNotable = frame.notes.length > 0 || culprits.has(position);
    return html(
      "li",
      {
        class: classes(frame.is_machine_step && "by-machine", isNotable && "notable", frame.is_in_loop && "in-loop"),
        click: () => go(position),
      },
      html("span", { class: "number" }, frame.is_in_loop ? "↻" : position),
      frame.thread !== null && [
        html("span", { class: "lane", style: lane(frame.thread) }),
        badge(story, frame.thread, "resting"),
      ],
      html(frame.thread === null ? "span" : "code", { title: frame.title }, frame.title),
    );
  });
  const list = html("ol", { tabindex: 0, "aria-label": "The steps" }, items);
  fill(panel, html("h2", {}, `Schedule: ${items.length - 1} ${items.length === 2 ? "step" : "steps"}`), list);
  return (position) => {
    items.forEach((entry, at) => entry.setAttribute("aria-current", at === position ? "step" : "false"));
    reveal(list, items[position]);
  };
}

/**
 * @param {HTMLElement} panel
 * @param {Story} story
 * @param {number} position
 * @param {string} hint What to say at the start.
 */
export function narrate(panel, story, position, hint) {
  const { thread, title, site, rule, notes, waiting } = story.frames[position];
  const waits = waiting.map((wait) => `${story.threads[wait.thread].name} ${awaited(story, wait)}.`).join(" ");
  const sentences = notes.length ? notes : waits ? [waits] : [];
  fill(
    panel,
    html(
      "p",
      { class: "title" },
      thread !== null && badge(story, thread),
      html(thread === null ? "span" : "code", {}, title),
      site && html("small", { class: "faint" }, `line ${site.line}`),
    ),
    sentences.map((sentence) => html("p", { class: "note" }, prose(sentence))),
    !sentences.length && html("p", {}, rule || (position === 0 && prose(hint))),
  );
}
