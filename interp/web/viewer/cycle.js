// The cycle that proves that no interleaving explains an execution, with a column for each run of program order.

const RELATIONS = {
  po: ["program order", "one thread took these steps, in this order"],
  rf: ["reads-from", "the second step read what the first wrote"],
  co: ["coherence", "memory took these writes to one location in this order"],
  fr: ["from-read", "the first step read a value that the second replaced"],
  sync: ["a fork, throw or deadlock", "it orders the steps of two threads"],
};

const LONGEST_LABEL = 26;
/** In the units of the drawing, whose text is 16 high. */
const SIZE = { letter: 9.7, padding: 18, height: 30, row: 84, gap: 56, top: 42, margin: 8, detour: 24 };

/** Gives each step of the cycle a box. */
function placed(story) {
  const runs = [[]];
  for (const { step, relation } of story.cycle) {
    const position = story.frames.findIndex((frame) => frame.step === step);
    const frame = story.frames[position] ?? { title: "a hidden step" };
    runs.at(-1).push({ position, relation, thread: frame.thread, label: shortened(frame.title, LONGEST_LABEL) });
    if (relation !== "po") runs.push([]);
  }
  const columns = runs.filter((run) => run.length);
  let left = SIZE.margin + (columns.length > 2 ? SIZE.detour : 0);
  return columns.flatMap((run, column) => {
    const width = SIZE.padding + SIZE.letter * Math.max(6, ...run.map(({ label }) => [...label].length));
    const x = left + width / 2;
    left += width + SIZE.gap;
    return run.map((node, row) => ({ ...node, column, row, width, x, y: SIZE.top + row * SIZE.row }));
  });
}

/** The corners of an edge, and the place of its label. */
function course(from, to, floor) {
  const side = (node, direction) => ({ x: node.x + (direction * node.width) / 2, y: node.y });
  const end = (node, direction) => ({ x: node.x, y: node.y + (direction * SIZE.height) / 2 });
  const between = (one, other, part) => ({ x: one.x + (other.x - one.x) * part, y: one.y + (other.y - one.y) * part });
  const direction = Math.sign(to.column - from.column);
  // The edge that closes a wide cycle goes round below the others.
  if (from.column - to.column > 1) {
    const corners = [{ x: from.x, y: floor }, { x: SIZE.margin, y: floor }, { x: SIZE.margin, y: to.y }];
    return { points: [end(from, 1), ...corners, side(to, -1)], label: between(corners[0], corners[1], 0.5) };
  }
  const points = direction ? [side(from, direction), side(to, -direction)] : [end(from, 1), end(to, -1)];
  return { points, label: between(...points, direction && from.row !== to.row ? 0.25 : 0.4) };
}

function drawEdge(from, to, floor) {
  const { points, label } = course(from, to, floor);
  const edge = arrow(points, 13, { class: `edge ${from.relation}` });
  return dress(edge, {}, [svg("text", label, from.relation), svg("title", {}, RELATIONS[from.relation].join(": "))]);
}

function drawNode(story, { position, thread, label, row, width, x, y }, go) {
  return svg(
    "g",
    { class: classes("node", colourOf(thread)), click: () => go(position) },
    row === 0 && thread != null && svg("text", { class: "name", x, y: y - SIZE.height }, story.threads[thread].name),
    svg("rect", { x: x - width / 2, y: y - SIZE.height / 2, width, height: SIZE.height, rx: 6 }),
    svg("text", { x, y }, label),
  );
}

function toggleLargeCycle() {
  document.body.classList.toggle("large-cycle");
  dispatchEvent(new Event("resize"));
}

/** The function that it gives marks the drawing for a position. */
function drawCycle(story, go) {
  const panel = byId("cycle");
  document.body.classList.toggle("has-cycle", story.cycle.length > 0);
  if (!story.cycle.length) return () => {};
  const nodes = placed(story);
  const [last, lowest] = [nodes.at(-1), Math.max(...nodes.map(({ y }) => y))];
  const floor = lowest + SIZE.height / 2 + (last.column > 1 ? SIZE.detour : 0);
  const [width, height] = [last.x + last.width / 2 + SIZE.margin, floor + 1.5 * SIZE.margin];
  const boxes = nodes.map((node) => drawNode(story, node, go));
  const edges = nodes.map((node, at) => drawEdge(node, nodes[(at + 1) % nodes.length], floor));
  const key = ([relation, [name, meaning]]) =>
    nodes.some((node) => node.relation === relation) &&
    html("span", { title: meaning }, html("b", { class: relation }, relation), ` ${name}`);
  panel.style.setProperty("--width", width);
  fill(
    panel,
    html(
      "header",
      {},
      html("h2", {}, "No interleaving has this cycle"),
      html("button", { type: "button", title: "Larger or smaller (C)", "aria-label": "Larger or smaller", click: toggleLargeCycle }, "⤢"),
    ),
    html("div", { class: "drawing" }, svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img" }, edges, boxes)),
    html("p", { class: "legend" }, html("span", {}, "→ must come before"), Object.entries(RELATIONS).map(key)),
  );
  return (position) => boxes.forEach((box, at) => box.classList.toggle("current", nodes[at].position === position));
}
