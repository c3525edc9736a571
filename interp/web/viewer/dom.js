// Building elements. A string child always becomes a text node, so nothing from the program can become markup.

/** @import { Attributes, Child, Point, Story } from "./types.js" */

const NAMED_COLOURS = ["blue", "orange", "teal", "purple", "pink", "olive", "slate", "green", "sky", "brown"];
const GOLDEN_ANGLE = 137.5;

/** @type {(child: Child) => (Node | string)[]} */
const present = (child) => {
  if (Array.isArray(child)) return child.flatMap(present);
  return typeof child === "number" ? [String(child)] : child ? [child] : [];
};

/**
 * An attribute that is a function listens for the event of that name. One that is false or absent is left out.
 * @type {<E extends Element>(element: E, attributes: Attributes, children: Child) => E}
 */
export const dress = (element, attributes, children) => {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== false && value !== null && value !== undefined) element.setAttribute(name, String(value));
  }
  element.append(...present(children));
  return element;
};

/** @type {<T extends keyof HTMLElementTagNameMap>(tag: T, attributes?: Attributes, ...children: Child[]) => HTMLElementTagNameMap[T]} */
export const html = (tag, attributes = {}, ...children) => dress(document.createElement(tag), attributes, children);

/** @type {(tag: string, attributes?: Attributes, ...children: Child[]) => SVGElement} */
export const svg = (tag, attributes = {}, ...children) =>
  dress(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @type {(attributes: Attributes, ...children: Child[]) => HTMLButtonElement} */
export const button = (attributes, ...children) => html("button", { type: "button", ...attributes }, children);

/** @type {(element: Element, ...children: Child[]) => void} */
export const fill = (element, ...children) => element.replaceChildren(...present(children));

/** @type {(...names: unknown[]) => string} */
export const classes = (...names) => names.filter(Boolean).join(" ");

/**
 * The style that gives an element a thread's colour. No two threads have the same.
 * @param {number | null} thread
 */
export function colourOf(thread) {
  if (thread === null) return "";
  const name = NAMED_COLOURS[thread];
  return `--own: ${name ? `var(--${name})` : `oklch(var(--lightness) 0.12 ${thread * GOLDEN_ANGLE})`};`;
}

/** @type {(story: Story, thread: number, state?: string) => HTMLElement} */
export const badge = (story, thread, state) =>
  html("span", { class: classes("badge", state), style: colourOf(thread) }, story.threads[thread]?.name);

/**
 * What stands in backquotes is code.
 * @param {string} sentence
 */
export const prose = (sentence) =>
  sentence.split("`").map((part, index) => (index % 2 ? html("code", {}, part) : part));

/** @type {(text: string, length: number) => string} */
export const shortened = (text, length) => {
  const letters = [...text];
  return letters.length > length ? letters.slice(0, length - 1).join("") + "…" : text;
};

export const remInPixels = () => parseFloat(getComputedStyle(document.documentElement).fontSize);

/** @param {Element} element */
export const overflows = (element) =>
  element.scrollHeight > element.clientHeight + 1 || element.scrollWidth > element.clientWidth + 1;

/**
 * Unlike `scrollIntoView`, this moves only the one panel.
 * @param {Element} panel
 * @param {Element | null | undefined} element
 */
export function reveal(panel, element) {
  if (!element) return;
  const [outer, inner] = [panel.getBoundingClientRect(), element.getBoundingClientRect()];
  const margin = Math.min(2 * inner.height, (outer.height - inner.height) / 2);
  if (inner.top < outer.top + margin) panel.scrollTop -= outer.top + margin - inner.top;
  else if (inner.bottom > outer.bottom - margin) panel.scrollTop += inner.bottom - outer.bottom + margin;
}

/**
 * A line through the points, with a head at the last.
 * @param {Point[]} points
 * @param {number} head
 * @param {Attributes} attributes
 */
export function arrow(points, head, attributes) {
  const [before, tip] = points.slice(-2);
  const angle = Math.atan2(tip.y - before.y, tip.x - before.x);
  /** @type {(turn: number, by: number) => Point} */
  const behind = (turn, by) => ({ x: tip.x - by * Math.cos(angle + turn), y: tip.y - by * Math.sin(angle + turn) });
  /** @param {Point[]} corners */
  const listed = (corners) => corners.map(({ x, y }) => `${x},${y}`).join(" ");
  return svg(
    "g",
    attributes,
    svg("polyline", { points: listed([...points.slice(0, -1), behind(0, head * 0.8)]) }),
    svg("polygon", { points: listed([tip, behind(0.45, head), behind(-0.45, head)]) }),
  );
}

/**
 * A button that copies an element's text. Where the browser forbids that, it selects the text.
 * @param {HTMLElement} element
 */
export function copyButton(element) {
  const copy = button({ class: "copy", "aria-live": "polite" }, "Copy");
  copy.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(element.textContent ?? "");
      fill(copy, "Copied");
    } catch {
      getSelection()?.selectAllChildren(element);
      fill(copy, "Press Ctrl+C");
    }
    setTimeout(() => fill(copy, "Copy"), 2000);
  });
  return copy;
}
