// The threads, their buffers and caches, memory and the output, with the values that move between them.

const LONGEST_VALUE = 24;
const MOST_CELLS = 20;
const FLIGHT_MILLISECONDS = 700;
const SHARED_PARTS = ["memory", "output"];
/** How far above memory the values travel sideways, in rem. */
const LANE = 0.9;

const remInPixels = () => parseFloat(getComputedStyle(document.documentElement).fontSize);

const brief = (value) => shortened(value, LONGEST_VALUE);

const chip = (location, sign, value, attributes = {}) =>
  html("code", { class: "chip", title: value, "data-location": location, ...attributes }, location, sign, brief(value));

const tray = (part, label, ...children) =>
  html("div", { class: `tray ${part}` }, html("h3", {}, label), html("div", { class: "contents" }, children));

/** The oldest write is nearest to memory. Beyond `tso`, each location has a queue of its own. */
function queues(writes, machine) {
  const queueOf = (write) => (machine === "tso" ? "" : write.location);
  return [...new Set(writes.map(queueOf))].map((key) => writes.filter((write) => queueOf(write) === key));
}

function core(story, machine, position, thread) {
  const [frame, past] = [story.frames[position], story.frames.slice(0, position + 1)];
  const own = (entries) => entries.filter((entry) => entry.thread === thread);
  const isUnborn = story.frames.slice(position + 1).some(({ forked }) => forked === thread);
  const isBlocked = own(frame.waiting).length > 0;
  const latest = own(past).findLast((step) => !step.is_machine_step);
  const status = isUnborn ? "not yet forked" : isBlocked ? "blocked" : (latest?.title ?? "ready");
  const queue = (writes) => html("div", { class: "queue" }, writes.map((w) => chip(w.location, " := ", w.value)));
  return html(
    "div",
    {
      class: classes("core", colourOf(thread), isUnborn && "unborn", isBlocked && "blocked", latest === frame && "active"),
      "data-thread": thread,
    },
    html("div", { class: "thread" }, badge(story, thread), html("code", { title: status }, status)),
    html(
      "div",
      { class: "private" },
      machine !== "sc" && tray("buffer", "store buffer", queues(own(frame.buffers), machine).map(queue)),
      machine === "relaxed" && tray("cache", "cache", own(frame.caches).map((c) => chip(c.location, " = ", c.value))),
    ),
  );
}

/** Cells that are yet to be made keep their room, so that nothing shifts. */
function memory(story, position) {
  const stores = (frames) => new Map(frames.flatMap(({ stored }) => stored.map((cell) => [cell.location, cell.value])));
  const now = stores(story.frames.slice(0, position + 1));
  const isChanged = (location) => position > 0 && story.frames[position].stored.some((c) => c.location === location);
  const cell = (location) => {
    const style = { class: classes("chip", !now.has(location) && "unmade", isChanged(location) && "changed") };
    const value = now.get(location);
    return value == null ? chip(location, " ", "empty", style) : chip(location, " = ", value, style);
  };
  const all = [...stores(story.frames).keys()];
  if (all.length <= MOST_CELLS) return tray("memory", "memory", all.map(cell));
  const uses = story.frames.slice(0, position + 1).flatMap(({ stored, transfers }) => [...stored, ...transfers]);
  const latestFirst = new Set(uses.map(({ location }) => location).reverse());
  const recent = new Set([...latestFirst].slice(0, MOST_CELLS));
  return tray("memory", "memory: the cells used last", all.filter((location) => recent.has(location)).map(cell));
}

/** Where an element is on the board. */
function boxOf(element) {
  const [box, origin] = [element, byId("board")].map((each) => each.getBoundingClientRect());
  const [left, top] = [box.left - origin.left, box.top - origin.top];
  return { x: left + box.width / 2, right: left + box.width, top, bottom: top + box.height };
}

/** A value's chip in a part of the machine, or else that part. */
function placeOf(part, frame, location) {
  const scope = byId("board").querySelector(SHARED_PARTS.includes(part) ? ".shared" : `[data-thread="${frame.thread}"]`);
  const holder = scope.querySelector(`.${part}`);
  const chips = [...holder.querySelectorAll(".chip")].filter((entry) => entry.dataset.location === location);
  // A write that has drained is no longer there, though a later one to its location may be.
  const hasLeft = part === "buffer" && frame.is_machine_step;
  return boxOf((!hasLeft && chips.at(-1)) || holder);
}

/** The corners of a value's path. It stays in its thread's column down to a lane above memory, as if on a bus. */
function route({ from, to, location }, frame) {
  const [start, end] = [from, to].map((part) => placeOf(part, frame, location));
  const isDownwards = from === "thread" || SHARED_PARTS.includes(to);
  const [upper, lower] = isDownwards ? [start, end] : [end, start];
  const corners = [{ x: lower.x, y: lower.top }];
  let x = lower.x;
  if ([from, to].some((part) => SHARED_PARTS.includes(part))) {
    // What bypasses the buffer keeps to its edge, clear of the writes that wait there.
    x = [from, to].includes("thread") ? upper.right - (upper.right - upper.x) / 8 : upper.x;
    const lane = boxOf(byId("board").querySelector(".shared")).top - LANE * remInPixels();
    corners.unshift({ x, y: lane }, { x: lower.x, y: lane });
  }
  corners.unshift({ x, y: upper.bottom });
  return isDownwards ? corners : corners.reverse();
}

function fly(transfer, frame, direction) {
  const path = route(transfer, frame).map(({ x, y }) => `${x} ${y}`);
  const flier = chip(transfer.location, transfer.location && " = ", transfer.value, {
    class: classes("chip flier", colourOf(frame.thread)),
    style: `offset-path: path("M ${path.join(" L ")}")`,
  });
  byId("board").append(flier);
  const timing = { duration: FLIGHT_MILLISECONDS, easing: "ease-in-out", direction };
  flier.animate({ offsetDistance: ["0%", "100%"] }, timing).onfinish = () => flier.remove();
}

/** The rows that the fullest buffer needs, so that it can have them from the start. */
function bufferDepth(story, machine, threads) {
  const depth = (writes) => {
    const lengths = queues(writes, machine).map((queue) => queue.length);
    return Math.max(...lengths, Math.ceil(lengths.length / 2));
  };
  const depths = ({ buffers }) => threads.map((thread) => depth(buffers.filter((write) => write.thread === thread)));
  return story.frames.flatMap(depths).reduce((most, next) => Math.max(most, next), 1);
}

/** `previous` is the position that was on show. A move by one step is animated, forwards or in reverse. */
function drawMachine(story, machine, position, previous) {
  const [panel, frame] = [byId("machine"), story.frames[position]];
  const threads = [...story.threads.keys()].slice(story.hides_main ? 1 : 0);
  const printed = story.frames.slice(0, position + 1).map((past) => past.printed);
  const output = html("pre", {}, printed.join("").replace(/\n$/, ""));
  const overlay = svg("svg", { class: classes("overlay", colourOf(frame.thread)), "aria-hidden": true });
  const board = html(
    "div",
    { id: "board", style: `--depth: ${bufferDepth(story, machine, threads)}` },
    html("div", { class: classes("cores", threads.length > 2 && "crowded") }, threads.map((thread) => core(story, machine, position, thread))),
    html("div", { class: "shared" }, memory(story, position), tray("output", "output", output)),
    overlay,
  );
  fill(panel, board);
  const active = board.querySelector(`[data-thread="${frame.thread}"]`);
  if (active) panel.scrollLeft = boxOf(active).x - panel.clientWidth / 2;
  output.scrollTop = output.scrollHeight;
  const head = 0.75 * remInPixels();
  fill(overlay, frame.transfers.map((transfer) => arrow(route(transfer, frame), head, { class: "transfer" })));

  if (Math.abs(position - previous) !== 1 || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  const moving = story.frames[Math.max(position, previous)];
  moving.transfers.forEach((transfer) => fly(transfer, moving, position > previous ? "normal" : "reverse"));
}
