// Why a property fails: the steps that clash, the sections or calls on a time line, and a fair loop.

import { badge, button, classes, colourOf, fill, html, prose } from "./dom.js";
import { positionOf } from "./story.js";

/** @import { Child, Go, Story } from "./types.js" */
/** @typedef {{ thread: number, label: string, start: number, end: number | null, isAtFault?: boolean }} Span In positions. */

/** @type {(story: Story) => Span[]} */
const callSpans = (story) =>
  (story.calls ?? []).map(({ thread, label, result, start, end }) => ({
    thread,
    label: result === null ? label : `${label} → ${result}`,
    start: positionOf(story, start),
    end: end === null ? null : positionOf(story, end),
  }));

/**
 * Each stay of a thread in a section. One that is still open is at fault if it starves, or is not alone.
 * @param {Story} story
 */
function sectionSpans(story) {
  /** @type {(Span & { kind: string })[]} */
  const spans = [];
  story.frames.forEach(({ inside = [], step }, position) => {
    if (step === null) return;
    /** @type {(span: (typeof spans)[number], section: (typeof inside)[number]) => boolean} */
    const isOf = (span, { thread, name, kind }) =>
      span.end === null && span.thread === thread && span.label === name && span.kind === kind;
    for (const span of spans)
      if (span.end === null && !inside.some((section) => isOf(span, section))) span.end = position;
    for (const section of inside) {
      if (!spans.some((span) => isOf(span, section)))
        spans.push({ ...section, label: section.name, start: position, end: null });
    }
  });
  const open = spans.filter(({ end }) => end === null);
  for (const span of open) {
    const hasCompany = open.some(
      (other) => other.thread !== span.thread && other.kind === span.kind && other.label === span.label,
    );
    span.isAtFault = span.kind === "exclusive" ? hasCompany : span.thread === story.starved;
  }
  const kind = open.find(({ isAtFault }) => isAtFault)?.kind;
  return spans
    .filter((span) => span.kind === kind)
    .map((span) => ({ ...span, label: `${kind === "exclusive" ? "inside" : "wants"} “${span.label}”` }));
}

/**
 * Only the order of the starts and ends matters, so they are spaced evenly, which leaves room for the labels.
 * @param {Story} story
 * @param {Span[]} spans
 * @param {Go} go
 */
function timeLine(story, spans, go) {
  const last = story.frames.length - 1;
  const loop = story.frames.findIndex(({ is_in_loop }) => is_in_loop);
  /** @param {Span} span */
  const endOf = ({ end }) => (end ?? last) + 0.5;
  const moments = [
    ...new Set([...spans.flatMap((span) => [span.start, endOf(span)]), ...(loop < 0 ? [] : [loop, last + 0.5])]),
  ];
  moments.sort((one, other) => one - other);
  /** @type {(start: number, end: number) => string} */
  const columns = (start, end) => `grid-column: ${moments.indexOf(start) + 2} / ${moments.indexOf(end) + 2};`;
  const threads = [...new Set(spans.map(({ thread }) => thread))].sort((one, other) => one - other);
  const bars = spans.map((span) => {
    const style = `${colourOf(span.thread)} grid-row: ${threads.indexOf(span.thread) + 1}; ${columns(span.start, endOf(span))}`;
    const label = `${story.threads[span.thread].name}: ${span.label}, from step ${span.start} ${span.end === null ? "on" : `to ${span.end}`}`;
    const kind = classes("span", span.end === null && "open", span.isAtFault && "at-fault");
    return button({ class: kind, style, title: label, "aria-label": label, click: () => go(span.start) }, span.label);
  });
  const element = html(
    "div",
    { class: "time-line", style: `--moments: ${moments.length - 1}` },
    threads.map((thread, row) => html("span", { style: `grid-area: ${row + 1} / 1` }, badge(story, thread, "resting"))),
    bars,
    loop >= 0 &&
      button(
        {
          class: "span loop",
          style: `grid-row: ${threads.length + 1}; ${columns(loop, last + 0.5)}`,
          click: () => go(loop),
        },
        "↻ for ever",
      ),
  );
  /** @param {number} position */
  const mark = (position) =>
    bars.forEach((bar, at) =>
      bar.classList.toggle("current", spans[at].start <= position && position < endOf(spans[at])),
    );
  return { element, mark };
}

/** @type {(story: Story, go: Go) => Child} */
const culpritCards = (story, go) =>
  story.culprits?.map(({ step, label }, index) => {
    const position = positionOf(story, step);
    const { thread, title, site } = story.frames[position];
    return [
      index > 0 && html("b", { class: "bad", "aria-hidden": true }, "↯"),
      button(
        { class: "culprit", style: colourOf(thread), click: () => go(position) },
        thread !== null && badge(story, thread),
        " ",
        html("code", {}, title),
        html("small", {}, prose(label), site && !/\bline \d/.test(label) && `, line ${site.line}`),
      ),
    ];
  });

/**
 * The function that it gives marks the drawing for a position.
 * @param {HTMLElement} panel
 * @param {Story} story
 * @param {Go} go
 * @returns {(position: number) => void}
 */
export function drawEvidence(panel, story, go) {
  const [calls, sections] = [callSpans(story), sectionSpans(story)];
  const spans = calls.length ? calls : sections;
  const starved = story.threads[story.starved ?? -1];
  panel.hidden = !spans.length && !story.culprits?.length && !starved;
  const line = spans.length ? timeLine(story, spans, go) : null;
  const title = calls.length
    ? "No order of these calls fits. Time runs to the right."
    : starved
      ? `${starved.name} starves, though the loop is fair`
      : sections.length
        ? "Inside together. Time runs to the right."
        : "Nothing orders these steps";
  fill(
    panel,
    html("h2", {}, title),
    line?.element ?? html("div", { class: "culprits" }, culpritCards(story, go)),
    story.fairness?.length ? html("p", { class: "fairness" }, prose(story.fairness.join(" "))) : null,
  );
  return line?.mark ?? (() => {});
}
