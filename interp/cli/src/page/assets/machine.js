// The threads, their buffers and caches, memory and the output, with the values that move between them.

const LONGEST_VALUE = 24;
const FLIGHT_MILLISECONDS = 550;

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
  return tray("memory", "memory", [...stores(story.frames).keys()].map(cell));
}

/** The box of a value's chip in a part of the machine, or else of that part. */
function boxOf(part, frame, location) {
  const panel = byId("machine");
  const scope = ["memory", "output"].includes(part) ? panel : panel.querySelector(`[data-thread="${frame.thread}"]`);
  const holder = scope.querySelector(`.${part} .contents`) ?? scope.querySelector(`.${part}`);
  const chips = [...holder.querySelectorAll(".chip")].filter((entry) => entry.dataset.location === location);
  // A write that has drained is no longer there, though a later one to its location may be.
  const hasLeft = part === "buffer" && frame.is_machine_step;
  const [box, origin] = [(!hasLeft && chips.at(-1)) || holder, byId("board")].map((e) => e.getBoundingClientRect());
  return { x: box.left + box.width / 2 - origin.left, y: box.top + box.height / 2 - origin.top, box };
}

/** From the edge of one box to the edge of the other. A wide box is met straight on. */
function route({ from, to, location }, frame) {
  const [start, end] = [from, to].map((part) => boxOf(part, frame, location));
  const nearest = ({ x, box }, other) => x + Math.max(-0.4 * box.width, Math.min(0.4 * box.width, other.x - x));
  const down = Math.sign(end.y - start.y);
  const edge = (own, other, side, isWide) => ({
    x: isWide ? nearest(own, other) : own.x,
    y: own.y + (side * own.box.height) / 2,
  });
  return [edge(start, end, down, from === "thread"), edge(end, start, -down, to === "thread")];
}

function fly(transfer, frame, direction) {
  const flier = chip(transfer.location, transfer.location && " = ", transfer.value, {
    class: classes("chip flier", colourOf(frame.thread)),
  });
  const ends = [transfer.from, transfer.to].map((part) => boxOf(part, frame, transfer.location));
  const keyframes = ends.map(({ x, y }) => ({ left: `${x}px`, top: `${y}px` }));
  byId("board").append(flier);
  const timing = { duration: FLIGHT_MILLISECONDS, easing: "ease-in-out", direction };
  flier.animate(keyframes, timing).onfinish = () => flier.remove();
}

/** `previous` is the position that was on show. A move by one step is animated, forwards or in reverse. */
function drawMachine(story, machine, position, previous) {
  const [panel, frame] = [byId("machine"), story.frames[position]];
  const threads = [...story.threads.keys()].slice(story.hides_main ? 1 : 0);
  const depths = story.frames.flatMap(({ buffers }) =>
    threads.map((thread) => buffers.filter((write) => write.thread === thread).length),
  );
  const printed = story.frames.slice(0, position + 1).map((past) => past.printed);
  const output = html("pre", {}, printed.join("").replace(/\n$/, ""));
  const overlay = svg("svg", { class: classes("overlay", colourOf(frame.thread)), "aria-hidden": true });
  const board = html(
    "div",
    { id: "board", style: `--depth: ${depths.reduce((most, depth) => Math.max(most, depth), 1)}` },
    html("div", { class: "cores" }, threads.map((thread) => core(story, machine, position, thread))),
    html("div", { class: "shared" }, memory(story, position), tray("output", "output", output)),
    overlay,
  );
  const scrolled = [panel.scrollLeft, panel.scrollTop];
  fill(panel, board);
  panel.scrollTo(...scrolled);
  output.scrollTop = output.scrollHeight;
  const head = 0.75 * parseFloat(getComputedStyle(board).fontSize);
  fill(overlay, frame.transfers.map((transfer) => arrow(route(transfer, frame), head, { class: "transfer" })));

  if (Math.abs(position - previous) !== 1 || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  const moving = story.frames[Math.max(position, previous)];
  moving.transfers.forEach((transfer) => fly(transfer, moving, position > previous ? "normal" : "reverse"));
}
