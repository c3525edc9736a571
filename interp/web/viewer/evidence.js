// Why a property fails: the steps that clash, the sections or calls on a time line, and a fair loop.

import { badge, button, classes, colourOf, fill, html, prose } from "./dom.js";
import { positionOf, sectionLabel } from "./story.js";

/** @import { Child, Go, Scene, Story } from "./types.js" */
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
 * Each stay of a thread in a section of one kind. One that is still open is at fault if it starves, or is not alone.
 * @param {Story} story
 * @param {"exclusive" | "eventually"} kind
 * @returns {Span[]}
 */
function sectionSpans(story, kind) {
  /** @type {Span[]} */
  const spans = [];
  /** @type {Span[]} */
  let open = [];
  story.frames.forEach(({ inside = [], step }, position) => {
    if (step === null) return;
    const now = inside
      .filter((section) => section.kind === kind)
      .map((section) => {
        const [thread, label] = [section.thread, sectionLabel(section)];
        return (
          open.find((span) => span.thread === thread && span.label === label) ?? {
            thread,
            label,
            start: position,
            end: null,
          }
        );
      });
    for (const span of open) if (!now.includes(span)) span.end = position;
    spans.push(...now.filter((span) => !open.includes(span)));
    open = now;
  });
  for (const span of open) {
    const hasCompany = open.some((other) => other.thread !== span.thread && other.label === span.label);
    span.isAtFault = kind === "exclusive" ? hasCompany : span.thread === story.starved;
  }
  return spans;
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
 * @param {Scene} scene
 * @param {Go} go
 * @returns {(position: number) => void}
 */
export function drawEvidence(panel, { story, fault = "" }, go) {
  /** @type {Record<string, (() => [string, Span[]]) | undefined>} */
  const drawings = {
    linearizability: () => ["No order of these calls fits. Time runs to the right.", callSpans(story)],
    exclusion: () => ["Inside together. Time runs to the right.", sectionSpans(story, "exclusive")],
    starvation: () => [
      `${story.threads[story.starved ?? 0].name} starves, though the loop is fair`,
      sectionSpans(story, "eventually"),
    ],
    race: () => ["A data race: either access may come first", []],
  };
  const [title, spans = []] = drawings[fault]?.() ?? [];
  panel.hidden = !title;
  const line = spans.length ? timeLine(story, spans, go) : null;
  fill(
    panel,
    html("h2", {}, title),
    line?.element ?? html("div", { class: "culprits" }, culpritCards(story, go)),
    story.fairness?.length ? html("p", { class: "fairness" }, prose(story.fairness.join(" "))) : null,
  );
  return line?.mark ?? (() => {});
}
