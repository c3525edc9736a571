// Where the steps of a cycle stand. Of a few layouts, the one that can be drawn largest in its panel wins.

/** @import { Point } from "./types.js" */
/** @typedef {Point & { width: number, height: number }} Box */
/** @typedef {{ boxes: Box[], edges: Point[][], width: number, height: number, hasColumns: boolean }} Layout */
/** @typedef {{ label: string, name: string, relation: string, edgeLabel: string }} Sized */

/** In the units of the drawing, whose text is 16 high. */
export const SIZE = { letter: 9.7, padding: 16, line: 30, twoLines: 46, heading: 24, down: 46, margin: 6, detour: 26 };
/** Columns are how the papers draw a cycle, so another layout must be this much larger to be preferred. */
const COLUMNS_BONUS = 1.3;

/** @param {string[]} labels */
const widthOf = (labels) => SIZE.padding + SIZE.letter * Math.max(...labels.map((label) => [...label].length));

/** @param {Sized[]} nodes */
const gapAcross = (nodes) => 22 + widthOf(nodes.map(({ edgeLabel }) => edgeLabel));

/**
 * The point at which a line from the middle of a box towards another leaves it.
 * @type {(box: Box, towards: Point) => Point}
 */
const rim = (box, towards) => {
  const [across, down] = [towards.x - box.x, towards.y - box.y];
  const part = Math.min(box.width / 2 / Math.abs(across), box.height / 2 / Math.abs(down));
  return { x: box.x + across * part, y: box.y + down * part };
};

/** @type {(from: Box, to: Box) => Point[]} */
const straight = (from, to) => [rim(from, to), rim(to, from)];

/** @type {(box: Box, direction: number) => Point} */
const flank = (box, direction) => ({ x: box.x + (direction * box.width) / 2, y: box.y });

/** @type {(boxes: Box[], course: (from: Box, to: Box, at: number) => Point[], hasColumns: boolean) => Layout} */
const finished = (boxes, course, hasColumns) => {
  const edges = boxes.map((box, at) => course(box, boxes[(at + 1) % boxes.length], at));
  const corners = [
    ...edges.flat().map(({ x, y }) => ({ x, y: y + SIZE.margin })),
    ...boxes.map((box) => ({ x: box.x + box.width / 2, y: box.y + box.height / 2 })),
  ];
  const [width, height] = [Math.max(...corners.map(({ x }) => x)), Math.max(...corners.map(({ y }) => y))];
  return { boxes, edges, width: width + SIZE.margin, height: height + SIZE.margin, hasColumns };
};

/**
 * A column for each run of program order.
 * @param {Sized[]} nodes
 */
function inColumns(nodes) {
  /** @type {Sized[][]} */
  const runs = [[]];
  nodes.forEach((node, at) => {
    runs.at(-1)?.push(node);
    if (node.relation !== "po" && at < nodes.length - 1) runs.push([]);
  });
  const goesRound = runs.length !== 2;
  let left = SIZE.margin + (goesRound ? SIZE.detour : 0);
  const boxes = runs.flatMap((run) => {
    const width = widthOf([run[0].name, ...run.flatMap(({ label, edgeLabel }) => [label, edgeLabel])]);
    const x = left + width / 2;
    left += width + gapAcross(run.slice(-1));
    return run.map((_, row) => ({
      x,
      y: SIZE.heading + SIZE.line / 2 + row * (SIZE.line + SIZE.down),
      width,
      height: SIZE.line,
    }));
  });
  const floor = Math.max(...boxes.map(({ y }) => y)) + SIZE.line / 2 + SIZE.detour;
  /** @type {(from: Box, to: Box, at: number) => Point[]} */
  const course = (from, to, at) => {
    // The edge that closes a wide cycle goes round below the others.
    if (goesRound && at === boxes.length - 1) {
      const below = [
        { x: from.x, y: from.y + from.height / 2 },
        { x: from.x, y: floor },
      ];
      return [...below, { x: SIZE.margin, y: floor }, { x: SIZE.margin, y: to.y }, flank(to, -1)];
    }
    const direction = Math.sign(to.x - from.x);
    return direction ? [flank(from, direction), flank(to, -direction)] : straight(from, to);
  };
  return finished(boxes, course, true);
}

/**
 * Clockwise round the edge of a grid, or down a single column and back.
 * @param {Sized[]} nodes
 * @param {number} across
 */
function inRing(nodes, across) {
  const down = across === 1 ? nodes.length : Math.ceil(nodes.length / 2) + 2 - across;
  const [width, height] = [widthOf(nodes.flatMap(({ label, name }) => [label, name])), SIZE.twoLines];
  const left = SIZE.margin + (across === 1 ? gapAcross(nodes) / 2 : 0);
  let [column, row] = [0, 0];
  const boxes = nodes.map(() => {
    const x = left + width / 2 + column * (width + gapAcross(nodes));
    const box = { x, y: SIZE.margin + height / 2 + row * (height + SIZE.down), width, height };
    if (row === 0 && column < across - 1) column++;
    else if (column === across - 1 && row < down - 1) row++;
    else if (column > 0) column--;
    else row--;
    return box;
  });
  /** @type {(from: Box, to: Box, at: number) => Point[]} */
  const course = (from, to, at) => {
    if (across > 1 || at < boxes.length - 1) return straight(from, to);
    const x = SIZE.margin + gapAcross(nodes) / 2 - SIZE.detour + SIZE.margin;
    return [flank(from, -1), { x, y: from.y }, { x, y: to.y }, flank(to, -1)];
  };
  return finished(boxes, course, false);
}

/**
 * @param {Sized[]} nodes
 * @param {{ width: number, height: number }} room In pixels.
 * @param {number} ample The scale beyond which larger is no better.
 */
export function cycleLayout(nodes, room, ample) {
  const rings = Array.from({ length: Math.floor(nodes.length / 2) }, (_, index) => inRing(nodes, index + 1));
  /** @param {Layout} layout */
  const merit = ({ width, height, hasColumns }) =>
    Math.min(ample, room.width / width, room.height / height) * (hasColumns ? COLUMNS_BONUS : 1);
  return rings.reduce((best, next) => (merit(next) > merit(best) ? next : best), inColumns(nodes));
}
