// What is on show, and the mouse and keys that change it.

const view = { row: 0, column: 0, position: 0, story: null, markers: [] };

const cellAt = (row, column) => page.outcomes[row]?.cells[column];

/** The address names what is on show, so that a slide can link to a step. */
const address = () => `#${page.models[view.column].name.split(" ")[0]}/${view.row + 1}/${view.position}`;

function go(wanted, previous = view.position) {
  const { story } = view;
  if (!story) return;
  const end = story.frames.length - 1;
  const position = (view.position = Math.max(0, Math.min(end, wanted)));
  narrate(story, position);
  drawMachine(story, page.models[view.column].machine, position, previous);
  view.markers.forEach((mark) => mark(position));
  Object.assign(byId("slider"), { max: end, value: position });
  fill(byId("position"), `${position} / ${end}`);
  byId("first").disabled = byId("back").disabled = position === 0;
  byId("last").disabled = byId("next").disabled = position === end;
  history.replaceState(null, "", address());
}

/** With a null row or column, it keeps the present one if that has the outcome, and else takes the first that has. */
function choose(wantedRow, wantedColumn, position = 0) {
  const rows = [...page.outcomes.keys()];
  const weakRows = rows.filter((row) => cellAt(row, wantedColumn)?.is_sequential === false);
  const column = wantedColumn ?? [view.column, ...page.models.keys()].find((other) => cellAt(wantedRow, other));
  const row = wantedRow ?? [view.row, ...weakRows, ...rows].find((other) => cellAt(other, column)) ?? 0;
  const cell = cellAt(row, column);
  const story = cell?.story;
  Object.assign(view, { row, column, story });
  document.body.classList.toggle("no-story", !story);
  markOutcome(row, column);
  fill(byId("replay"), cell?.replay);
  const markSource = drawSource(story);
  if (story) {
    view.markers = [markSource, drawCycle(story, go), drawSchedule(story, go)];
    go(position, position);
  } else {
    const excuse = cell ? "The page has no room for this schedule. The command below replays it." : "No outcome was found.";
    fill(byId("narration"), html("p", { class: "title" }, excuse));
  }
}

function followAddress() {
  const [name, row, position] = location.hash.slice(1).split("/");
  const column = page.models.findIndex((model) => model.name.split(" ")[0] === name);
  if (cellAt(row - 1, column)) choose(row - 1, column, parseInt(position) || 0);
  else choose(...page.opening);
}

function toggleTheme() {
  const { dataset } = document.documentElement;
  dataset.theme = dataset.theme === "dark" ? "light" : "dark";
}

const forwards = () => go(view.position + 1);
const backwards = () => go(view.position - 1);
const toStart = () => go(0);
const toEnd = () => go(Infinity);
const changeOutcome = (by) => page.outcomes[view.row + by] && choose(view.row + by, null);
const changeModel = (by) => choose(null, (view.column + by + page.models.length) % page.models.length);

// A presenter's remote control sends PageDown and PageUp.
const KEYS = {
  ArrowRight: forwards,
  PageDown: forwards,
  ArrowLeft: backwards,
  PageUp: backwards,
  Home: toStart,
  End: toEnd,
  ArrowDown: () => changeOutcome(1),
  ArrowUp: () => changeOutcome(-1),
  m: () => changeModel(1),
  M: () => changeModel(-1),
  c: toggleLargeCycle,
  C: toggleLargeCycle,
  t: toggleTheme,
  T: toggleTheme,
};

addEventListener("keydown", (event) => {
  if (!Object.hasOwn(KEYS, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  KEYS[event.key]();
});
const BUTTONS = { first: toStart, back: backwards, next: forwards, last: toEnd, theme: toggleTheme };
for (const [id, action] of Object.entries(BUTTONS)) byId(id).addEventListener("click", action);
byId("slider").addEventListener("input", ({ target }) => go(Number(target.value)));
addEventListener("hashchange", followAddress);
addEventListener("resize", () => go(view.position));

document.title = `${page.file} · heddle`;
document.documentElement.dataset.theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
drawOutcomes(choose);
followAddress();
