// What the editor shows of a result: the line of the step, each thread beside its line, and suggested fences.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import { badge, colourOf, html } from "../viewer/dom.js";
import { threadMarks } from "../viewer/story.js";

/** @import { Text } from "@codemirror/state" */
/** @import { DecorationSet } from "@codemirror/view" */
/** @import { Site, Story } from "../viewer/types.js" */

class Label extends WidgetType {
  /** @param {HTMLElement} element */
  constructor(element) {
    super();
    this.element = element;
  }

  toDOM() {
    return html("span", { class: "label", "aria-hidden": true }, this.element.cloneNode(true));
  }

  /** A click on a label puts the cursor on its line. */
  ignoreEvent() {
    return false;
  }
}

/** @param {boolean} outlivesEdits */
function layer(outlivesEdits) {
  /** @type {import("@codemirror/state").StateEffectType<DecorationSet>} */
  const replace = StateEffect.define();
  const field = StateField.define({
    create: () => Decoration.none,
    update(marks, { effects, changes }) {
      const kept = changes.empty || outlivesEdits ? marks.map(changes) : Decoration.none;
      return effects.find((effect) => effect.is(replace))?.value ?? kept;
    },
    provide: (self) => EditorView.decorations.from(self),
  });
  return { field, replace };
}

export const stepLayer = layer(false);
/** The user adds the fences one at a time, and needs the advice until the last. */
export const fenceLayer = layer(true);

/**
 * The engine counts lines and characters from 1, and the editor counts UTF-16 units from 0.
 * @type {(text: Text, line: number, column: number) => number}
 */
export const offsetOf = (text, line, column) => {
  const found = text.line(Math.max(1, Math.min(line, text.lines)));
  return found.from + [...found.text].slice(0, Math.max(0, column - 1)).join("").length;
};

/** @type {(text: Text, line: number, element: HTMLElement) => import("@codemirror/state").Range<Decoration>} */
const labelled = (text, line, element) =>
  Decoration.widget({ widget: new Label(element), side: 1 }).range(offsetOf(text, line, Infinity));

/**
 * @param {Text} text
 * @param {{ file: string, isLitmus: boolean, story: Story, position: number }} shown
 */
export function stepMarks(text, { file, isLitmus, story, position }) {
  const frame = story.frames[position];
  const marks = threadMarks(story, position).filter(({ site }) => site.file === file);
  const ranges = marks.flatMap(({ thread, site, state }) => {
    if (!isLitmus) return labelled(text, site.line, badge(story, thread, state));
    // The threads of a litmus test share their lines, so each one's instruction is marked.
    const from = offsetOf(text, site.line, site.column);
    const length = text.sliceString(from, text.lineAt(from).to).split(/[|;]/)[0].trimEnd().length;
    return length
      ? Decoration.mark({ tagName: "mark", attributes: { style: colourOf(thread) } }).range(from, from + length)
      : [];
  });
  if (frame.site?.file === file) {
    const attributes = { class: frame.is_machine_step ? "draining" : "running", style: colourOf(frame.thread) };
    ranges.push(Decoration.line({ attributes }).range(offsetOf(text, frame.site.line, 1)));
  }
  return Decoration.set(ranges, true);
}

/** @typedef {Site & { after?: string, acquire?: string, release?: string }} Mend As `suggested_fences` has it. */

/** @param {Mend} mend */
const advice = ({ after, acquire }) =>
  after ? `fence after ${after}` : acquire ? "use readAcquire" : "use writeRelease";

/** @type {(text: Text, mends: Mend[]) => DecorationSet} */
export const fenceMarks = (text, mends) =>
  Decoration.set(
    mends.map((mend) => labelled(text, mend.line, html("span", { class: "badge fence" }, `◀ ${advice(mend)}`))),
    true,
  );
