// The values that a step moves between the parts of the machine: an arrow for each, and its flight along it.

import { arrow, colourOf, svg } from "./dom.js";
import { chip } from "./machine.js";

/** @import { Frame, Point, Story, Transfer } from "./types.js" */

const FLIGHT_MILLISECONDS = 700;
const SHARED_PARTS = ["memory", "output"];
/** How far above memory the values travel sideways, in em. */
const LANE = 0.8;

/** @param {HTMLElement} board */
const emOf = (board) => parseFloat(getComputedStyle(board).fontSize);

/** @type {(board: HTMLElement, element: Element) => { x: number, right: number, top: number, bottom: number }} */
const boxOf = (board, element) => {
  const [box, origin] = [element, board].map((each) => each.getBoundingClientRect());
  const [left, top] = [box.left - origin.left, box.top - origin.top];
  return { x: left + box.width / 2, right: left + box.width, top, bottom: top + box.height };
};

/**
 * A value's chip in a part of the machine, or else that part.
 * @type {(board: HTMLElement, part: string, frame: Frame, location: string) => Element | null}
 */
const placeOf = (board, part, frame, location) => {
  const holder = board.querySelector(
    `${SHARED_PARTS.includes(part) ? ".shared" : `[data-thread="${frame.thread}"]`} .${part}`,
  );
  const chips = [...(holder?.querySelectorAll(".chip") ?? [])].filter(
    (entry) => entry.getAttribute("data-location") === location,
  );
  // A write that has drained is no longer there, though a later one to its location may be.
  const hasLeft = part === "buffer" && frame.is_machine_step;
  return (!hasLeft && chips.at(-1)) || holder;
};

/**
 * The corners of a value's path. It stays in its thread's column down to a lane above memory, as if on a bus.
 * @type {(board: HTMLElement, transfer: Transfer, frame: Frame) => Point[] | null}
 */
const route = (board, { from, to, location }, frame) => {
  const [start, end] = [from, to].map((part) => placeOf(board, part, frame, location));
  const shared = board.querySelector(".shared");
  if (!start || !end || !shared) return null;
  const isDownwards = from === "thread" || SHARED_PARTS.includes(to);
  const [upper, lower] = (isDownwards ? [start, end] : [end, start]).map((element) => boxOf(board, element));
  const corners = [{ x: lower.x, y: lower.top }];
  let x = lower.x;
  if ([from, to].some((part) => SHARED_PARTS.includes(part))) {
    // What bypasses the buffer keeps to its edge, clear of the writes that wait there.
    x = [from, to].includes("thread") ? upper.right - (upper.right - upper.x) / 8 : upper.x;
    const lane = boxOf(board, shared).top - LANE * emOf(board);
    corners.unshift({ x, y: lane }, { x: lower.x, y: lane });
  }
  corners.unshift({ x, y: upper.bottom });
  return isDownwards ? corners : corners.reverse();
};

/** @type {(board: HTMLElement, transfer: Transfer, frame: Frame, direction: PlaybackDirection) => void} */
const fly = (board, transfer, frame, direction) => {
  const path = route(board, transfer, frame)?.map(({ x, y }) => `${x} ${y}`);
  if (!path) return;
  const style = `${colourOf(frame.thread)} offset-path: path("M ${path.join(" L ")}")`;
  const flier = chip(transfer.location, transfer.location && " = ", transfer.value, {
    class: "chip flier",
    style,
    "aria-hidden": true,
  });
  board.append(flier);
  const timing = { duration: FLIGHT_MILLISECONDS, easing: "ease-in-out", direction };
  flier.animate({ offsetDistance: ["0%", "100%"] }, timing).onfinish = () => flier.remove();
};

/**
 * A move by one step is animated, forwards or in reverse.
 * @param {HTMLElement} board
 * @param {Story} story
 * @param {number} position
 * @param {number} previous The position that was on show.
 */
export function drawTransfers(board, story, position, previous) {
  const frame = story.frames[position];
  const arrows = frame.transfers.map((transfer) => {
    for (const part of [transfer.from, transfer.to])
      placeOf(board, part, frame, transfer.location)?.classList.add("touched");
    const corners = route(board, transfer, frame);
    return corners && arrow(corners, 0.75 * emOf(board), { class: "transfer" });
  });
  board.append(svg("svg", { class: "overlay", style: colourOf(frame.thread), "aria-hidden": true }, arrows));

  if (Math.abs(position - previous) !== 1 || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  const moving = story.frames[Math.max(position, previous)];
  moving?.transfers.forEach((transfer) => fly(board, transfer, moving, position > previous ? "normal" : "reverse"));
}
