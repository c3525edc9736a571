// The program's text, with each thread beside the line that it ran last.

import { badge, classes, colourOf, fill, html, reveal } from "./dom.js";
import { threadMarks } from "./story.js";

/** @import { Child, Mark, Page, Site, Story } from "./types.js" */

const KEYWORDS = "case class data deriving do else if import in instance let module newtype of then type where".split(
  " ",
);
const TOKENS =
  /(--(?![-]*[!#$%&*+./<=>?@^|~:]).*|\{-.*?-\})|("(?:\\.|[^"\\])*")|'(?:\\.|[^'\\])'|[\p{L}_][\p{L}\d_']*/gu;

/** @param {string} line */
function coloured(line) {
  /** @type {Child[]} */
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

/**
 * The threads of a litmus test share their lines, so there each thread's instruction is marked.
 * @param {string} line
 * @param {Mark[]} marks
 */
function withInstructions(line, marks) {
  let column = 1;
  return line.split(/([|;])/).map((part) => {
    const [start, end] = [column, (column += [...part].length)];
    const here = marks.find(({ site }) => site.column >= start && site.column < end);
    return here ? html("mark", { style: colourOf(here.thread) }, part) : part;
  });
}

/**
 * Draws the files that a story uses. The function that it gives marks them for a position.
 * @param {HTMLElement} panel
 * @param {Page} page
 * @param {Story | null} story
 * @returns {(position: number) => void}
 */
export function drawSource(panel, page, story) {
  panel.classList.toggle("litmus", page.is_litmus);
  const sites = (story?.frames ?? []).flatMap(({ site }) => site ?? []);
  const used = [...new Set([page.file, ...sites.map(({ file }) => file)])].filter((file) =>
    Object.hasOwn(page.sources, file),
  );
  /** @type {(text: string, index: number) => { text: string, row: HTMLElement, code: HTMLElement, badges: HTMLElement }} */
  const drawLine = (text, index) => {
    // A line that wraps goes on to the right of its own indentation.
    const hang = `--hang: ${Math.min(text.search(/[^ ]|$/), 16) + 3}ch`;
    const [code, badges] = [
      html("code", { style: hang }, page.is_litmus ? text : coloured(text)),
      html("span", { class: "badges" }),
    ];
    return {
      text,
      code,
      badges,
      row: html("div", { class: "line" }, html("span", { class: "number" }, index + 1), code, badges),
    };
  };
  const files = new Map(used.map((file) => [file, page.sources[file].trimEnd().split(/\r?\n/).map(drawLine)]));
  fill(
    panel,
    [...files].map(([file, lines]) => [html("h2", { class: "file" }, file), lines.map(({ row }) => row)]),
  );
  /** @param {Site | null | undefined} site */
  const lineAt = (site) => (site ? files.get(site.file)?.[site.line - 1] : undefined);
  // The code that matters is often below a long comment and the imports.
  const topToBottom = sites
    .flatMap((site) => lineAt(site) ?? [])
    .sort((one, other) => one.row.offsetTop - other.row.offsetTop);
  [topToBottom.at(-1), topToBottom[0]].forEach((line) => reveal(panel, line?.row));

  /** @type {ReturnType<typeof drawLine>[]} */
  let marked = [];
  return (position) => {
    if (!story) return;
    const [frame, marks] = [story.frames[position], threadMarks(story, position)];
    const current = lineAt(frame.site);
    const touched = [frame, ...marks].flatMap(({ site }) => lineAt(site) ?? []);
    for (const line of new Set([...marked, ...touched])) {
      const here = marks.filter(({ site }) => lineAt(site) === line);
      fill(
        line.badges,
        here.map(({ thread, state }) => badge(story, thread, state)),
      );
      if (page.is_litmus) fill(line.code, withInstructions(line.text, here));
      line.row.className = classes("line", line === current && (frame.is_machine_step ? "draining" : "running"));
      line.row.style.cssText = colourOf(frame.thread);
    }
    marked = touched;
    reveal(panel, (current ?? lineAt(frame.waiting[0]?.site))?.row);
  };
}
