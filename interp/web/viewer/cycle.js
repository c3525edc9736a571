// The cycle that proves that no interleaving explains an execution.

import { SIZE, cycleLayout } from "./cycle-layout.js";
import { arrow, button, classes, colourOf, dress, fill, html, prose, remInPixels, shortened, svg } from "./dom.js";

/** @import { Go, Point, Story } from "./types.js" */
/** @import { Box } from "./cycle-layout.js" */

/** @type {Record<string, string | undefined>} */
const RELATIONS = {
  po: "program order",
  rf: "reads-from: it read this write",
  co: "coherence: memory took it first",
  fr: "from-read: it read a value that this write replaced",
  sync: "a fork, throw or deadlock",
};

const LONGEST_LABEL = 26;

/** @param {Story} story */
const nodesOf = (story) =>
  story.cycle.map((link) => {
    const position = story.frames.findIndex((frame) => frame.step === link.step);
    const { thread = null, title = "a hidden step" } = story.frames[position] ?? {};
    const [label, name] = [title, thread === null ? "" : story.threads[thread].name].map((text) =>
      shortened(text, LONGEST_LABEL),
    );
    return {
      ...link,
      position,
      thread,
      name,
      label,
      edgeLabel: (link.label || link.relation) + (link.is_relaxed ? " ✂" : ""),
    };
  });

/** @typedef {ReturnType<typeof nodesOf>[number]} CycleNode */

/** @type {(node: CycleNode, points: Point[]) => SVGElement} */
const drawEdge = ({ relation, edgeLabel, is_relaxed }, points) => {
  const [from, to] = points.length > 2 ? points.slice(1) : points;
  // Slanting edges cross at their middles.
  const part = from.x !== to.x && from.y !== to.y ? 0.25 : 0.38;
  const label = svg("text", { x: from.x + (to.x - from.x) * part, y: from.y + (to.y - from.y) * part }, edgeLabel);
  return dress(arrow(points, 12, { class: classes("edge", relation, is_relaxed && "relaxed") }), {}, label);
};

/** @type {(node: CycleNode, box: Box, place: "above" | "within" | null, go: Go) => SVGElement} */
const drawNode = ({ position, thread, name, label }, { x, y, width, height }, place, go) =>
  svg(
    "g",
    { class: "node", style: colourOf(thread), click: () => position >= 0 && go(position) },
    svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 6 }),
    place &&
      svg("text", { class: "name", x, y: y - (place === "above" ? SIZE.line / 2 + SIZE.heading / 2 : 11) }, name),
    svg("text", { x, y: y + (place === "within" ? 9 : 0) }, label),
  );

/**
 * The function that it gives draws the cycle for a position, in the room that the panel then has.
 * @param {HTMLElement} panel
 * @param {Story} story
 * @param {Go} go
 * @param {{ toggle: () => void, isOn: () => boolean }} enlargement
 * @returns {(position: number) => void}
 */
export function drawCycle(panel, story, go, enlargement) {
  const nodes = nodesOf(story);
  panel.hidden = !nodes.length;
  if (!nodes.length) return () => {};
  const drawing = html("div", { class: "drawing" });
  const relations = [...new Set(nodes.map(({ relation }) => relation))].filter((relation) => RELATIONS[relation]);
  const keys = relations.map((relation) =>
    html("span", {}, html("b", { class: relation }, relation), ` ${RELATIONS[relation]}`),
  );
  const excuses = new Set(
    nodes.filter(({ is_relaxed }) => is_relaxed).map(({ why }) => why ?? "The machine need not keep this order."),
  );
  const enlarge = button(
    { id: "enlarge", title: "Larger or smaller (C)", "aria-label": "Enlarge the cycle", click: enlargement.toggle },
    "⤢",
  );
  panel.style.setProperty("--nodes", String(nodes.length));
  fill(
    panel,
    html("header", {}, html("h2", {}, prose(story.cycle_title ?? "No interleaving has this cycle")), enlarge),
    drawing,
    html("p", { class: "legend" }, html("span", {}, "→ must come before"), keys),
    [...excuses].map((why) => html("p", { class: "excuse" }, "✂ ", prose(why))),
  );
  const description =
    nodes.map(({ name, label, edgeLabel }) => `${name}: ${label}, then by ${edgeLabel}`).join(" ") +
    " back to the first.";

  return (position) => {
    const ample = ((enlargement.isOn() ? 2.6 : 1.15) * remInPixels()) / 16;
    const { boxes, edges, width, height, hasColumns } = cycleLayout(nodes, drawing.getBoundingClientRect(), ample);
    const drawn = nodes.map((node, at) => {
      const startsRun = at === 0 || nodes[at - 1].relation !== "po";
      const box = drawNode(node, boxes[at], hasColumns ? (startsRun ? "above" : null) : "within", go);
      box.classList.toggle("current", node.position === position);
      return box;
    });
    const attributes = {
      viewBox: `0 0 ${width} ${height}`,
      style: `max-width: ${width * ample}px`,
      role: "img",
      "aria-label": description,
    };
    fill(
      drawing,
      svg(
        "svg",
        attributes,
        nodes.map((node, at) => drawEdge(node, edges[at])),
        drawn,
      ),
    );
    enlarge.setAttribute("aria-pressed", String(enlargement.isOn()));
  };
}
