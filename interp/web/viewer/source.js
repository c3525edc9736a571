// The program's text, with each thread beside the line that it ran last.

const KEYWORDS =
  "case class data deriving do else if import in instance let module newtype of then type where".split(" ");
const TOKENS = /(--(?![-]*[!#$%&*+./<=>?@^|~:]).*|\{-.*?-\})|("(?:\\.|[^"\\])*")|'(?:\\.|[^'\\])'|[\p{L}_][\p{L}\d_']*/gu;

function coloured(line) {
  if (page.is_litmus) return [line];
  const parts = [];
  let copied = 0;
  for (const { 0: token, 1: comment, 2: string, index } of line.matchAll(TOKENS)) {
    const kind = comment ? "comment" : string ? "string" : KEYWORDS.includes(token) && "keyword";
    if (!kind) continue;
    parts.push(line.slice(copied, index), html("span", { class: kind }, token));
    copied = index + token.length;
  }
  return [...parts, line.slice(copied)];
}

/** The threads of a litmus test share their lines, so there each thread's instruction is marked. */
function withInstructions(line, marks) {
  let column = 1;
  return line.split(/([|;])/).map((part) => {
    const [start, end] = [column, (column += [...part].length)];
    const here = marks.find(({ site }) => site.column >= start && site.column < end);
    return here ? html("mark", { class: colourOf(here.thread) }, part) : part;
  });
}

/** A mark for each thread: where it waits, or else its latest step, or else where it was forked. */
function threadMarks(story, position) {
  const marks = new Map();
  for (const frame of story.frames.slice(0, position + 1)) {
    if (frame.site && !frame.is_machine_step) marks.set(frame.thread, { thread: frame.thread, site: frame.site });
    if (frame.site && frame.forked != null) marks.set(frame.forked, { thread: frame.forked, site: frame.site });
  }
  for (const { thread, site } of story.frames[position].waiting) {
    if (site) marks.set(thread, { thread, site, isBlocked: true });
  }
  return [...marks.values()];
}

/** Draws the files that a story uses. The function that it gives marks them for a position. */
function drawSource(story) {
  const panel = byId("source");
  panel.classList.toggle("litmus", page.is_litmus);
  const used = new Set([page.file, ...(story?.frames ?? []).map(({ site }) => site?.file)]);
  const files = new Map([...used].filter((file) => Object.hasOwn(page.sources, file)).map((file) => [file, []]));
  for (const [file, lines] of files) {
    for (const [index, text] of page.sources[file].trimEnd().split(/\r?\n/).entries()) {
      // A line that wraps goes on to the right of its own indentation.
      const code = html("code", { style: `--hang: ${Math.min(text.search(/[^ ]|$/), 16) + 3}ch` }, coloured(text));
      const badges = html("span", { class: "badges" });
      const row = html("div", { class: "line" }, html("span", { class: "number" }, index + 1), code, badges);
      lines.push({ text, row, code, badges });
    }
  }
  fill(panel, [...files].map(([file, lines]) => [html("h2", { class: "file" }, file), lines.map(({ row }) => row)]));
  const lineAt = (site) => site && files.get(site.file)?.[site.line - 1];
  // The code that matters is often below a long comment and the imports.
  const visited = (story?.frames ?? []).map(({ site }) => lineAt(site)).filter(Boolean);
  const topToBottom = visited.sort((one, other) => one.row.offsetTop - other.row.offsetTop);
  [topToBottom.at(-1), topToBottom[0]].forEach((line) => reveal(panel, line?.row));

  let marked = [];
  return (position) => {
    const [frame, marks] = [story.frames[position], threadMarks(story, position)];
    const current = lineAt(frame.site);
    const touched = [current, ...marks.map(({ site }) => lineAt(site))].filter(Boolean);
    for (const line of new Set([...marked, ...touched])) {
      const here = marks.filter(({ site }) => lineAt(site) === line);
      const style = ({ thread, isBlocked }) => (isBlocked ? "blocked" : thread !== frame.thread && "resting");
      fill(line.badges, here.map((mark) => badge(story, mark.thread, style(mark))));
      if (page.is_litmus) fill(line.code, withInstructions(line.text, here));
      const emphasis = line === current && [frame.is_machine_step ? "draining" : "running", colourOf(frame.thread)];
      line.row.className = classes("line", ...(emphasis || []));
    }
    marked = touched;
    reveal(panel, (current ?? lineAt(frame.waiting[0]?.site))?.row);
  };
}
