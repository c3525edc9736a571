// Building elements. A string child always becomes a text node, so nothing from the program can become markup.

const entries = [];
for (const entry of JSON.parse(document.getElementById("data").textContent)) {
  if (Array.isArray(entry)) entries.push(entry.map((place) => entries[place]));
  else if (entry instanceof Object) entries.push(Object.fromEntries(Object.entries(entry).map(([key, place]) => [key, entries[place]])));
  else entries.push(entry);
}
const page = entries.at(-1);

const THREAD_COLOURS = 6;

const byId = (id) => document.getElementById(id);

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

/** An attribute that is a function listens for the event of that name. One that is false or absent is left out. */
function dress(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== false && value != null) element.setAttribute(name, value);
  }
  element.append(...present(children));
  return element;
}

const html = (tag, attributes = {}, ...children) => dress(document.createElement(tag), attributes, children);

const svg = (tag, attributes = {}, ...children) =>
  dress(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const fill = (element, ...children) => element.replaceChildren(...present(children));

const classes = (...names) => names.filter(Boolean).join(" ");

const colourOf = (thread) => thread != null && `thread-${thread % THREAD_COLOURS}`;

const badge = (story, thread, extra) =>
  html("span", { class: classes("badge", colourOf(thread), extra) }, story.threads[thread].name);

/** What stands in backquotes is code. */
const prose = (sentence) => sentence.split("`").map((part, index) => (index % 2 ? html("code", {}, part) : part));

function shortened(text, length) {
  const letters = [...text];
  return letters.length > length ? letters.slice(0, length - 1).join("") + "…" : text;
}

/** Unlike `scrollIntoView`, this moves only the one panel. */
function reveal(panel, element) {
  if (!element) return;
  const [outer, inner] = [panel.getBoundingClientRect(), element.getBoundingClientRect()];
  const margin = Math.min(2 * inner.height, (outer.height - inner.height) / 2);
  if (inner.top < outer.top + margin) panel.scrollTop -= outer.top + margin - inner.top;
  else if (inner.bottom > outer.bottom - margin) panel.scrollTop += inner.bottom - outer.bottom + margin;
}

/** A line through the points, with a head at the last. */
function arrow(points, head, attributes) {
  const [before, tip] = points.slice(-2);
  const angle = Math.atan2(tip.y - before.y, tip.x - before.x);
  const behind = (turn, by) => ({ x: tip.x - by * Math.cos(angle + turn), y: tip.y - by * Math.sin(angle + turn) });
  const listed = (corners) => corners.map(({ x, y }) => `${x},${y}`).join(" ");
  return svg(
    "g",
    attributes,
    svg("polyline", { points: listed([...points.slice(0, -1), behind(0, head * 0.8)]) }),
    svg("polygon", { points: listed([tip, behind(0.45, head), behind(-0.45, head)]) }),
  );
}
