// The list of all the steps, and the words for the one on show.

/** The function that it gives marks the list for a position. */
function drawSchedule(story, go) {
  const panel = byId("schedule");
  const first = story.hides_main ? 1 : 0;
  const lane = ({ thread }) => `--lane: ${(thread - first) / Math.max(1, story.threads.length - first - 1)}`;
  const item = (frame, position) =>
    html(
      "li",
      { class: classes(frame.is_machine_step && "by-machine", frame.notes.length && "notable"), click: () => go(position) },
      html("span", { class: "number" }, frame.is_in_loop ? "↻" : position),
      frame.thread != null && [html("span", { class: "lane", style: lane(frame) }), badge(story, frame.thread, "resting")],
      html(frame.thread == null ? "span" : "code", { title: frame.title }, frame.title),
    );
  const items = story.frames.map(item);
  fill(panel, html("h2", {}, "Schedule"), html("ol", {}, items));
  return (position) => {
    items.forEach((entry, at) => entry.setAttribute("aria-current", at === position && "step"));
    reveal(panel, items[position]);
  };
}

function narrate(story, position) {
  const { thread, title, site, rule, notes } = story.frames[position];
  const hint = position === 0 && "Press → to take the first step, or choose another outcome.";
  const note = (sentence) => html("p", { class: "note" }, prose(sentence));
  fill(
    byId("narration"),
    html(
      "p",
      { class: "title" },
      thread != null && badge(story, thread),
      html(thread == null ? "span" : "code", {}, title),
      site && html("small", { class: "faint" }, `line ${site.line}`),
    ),
    notes.length ? notes.map(note) : html("p", {}, rule || hint),
  );
}
