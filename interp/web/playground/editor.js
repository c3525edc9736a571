// The editor: CodeMirror, with the engine's errors and the viewer's marks.

import { defaultKeymap, history, historyKeymap, indentLess, indentMore } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import { Compartment, EditorState } from "@codemirror/state";
import { Decoration, EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { html } from "../viewer/dom.js";
import { colours, languageOf } from "./languages.js";
import { fenceLayer, fenceMarks, offsetOf, stepLayer, stepMarks } from "./marks.js";
import { isLitmus } from "./work.js";

/** @import { Story } from "../viewer/types.js" */
/** @import { Problem } from "./types.js" */

/** Layout has meaning in Haskell, so a line that wraps goes on to the right of its own indentation. */
const WRAPPING = [
  EditorView.lineWrapping,
  EditorView.decorations.of(({ viewport, state: { doc } }) => {
    const [first, last] = [viewport.from, viewport.to].map((offset) => doc.lineAt(offset).number);
    const lines = Array.from({ length: last - first + 1 }, (_, index) => doc.line(first + index));
    return Decoration.set(
      lines.flatMap(({ from, text }) => {
        const style = `--hang: ${Math.min(text.search(/[^ ]|$/), 16) + 3}ch`;
        // A hanging indent would move the tab stops.
        return text.includes("\t") ? [] : Decoration.line({ attributes: { style } }).range(from);
      }),
    );
  }),
];

export class Editor {
  element = html("div", { id: "editor" });
  #view = new EditorView({ parent: this.element });
  #forFile = new Compartment();
  #file = "";
  #extensions;

  /**
   * @param {(source: string) => void} onEdit
   * @param {(line: number) => void} onLine Called for a click on a line's number.
   */
  constructor(onEdit, onLine) {
    /** @type {(view: EditorView, block: { from: number }) => boolean} */
    const click = (view, { from }) => {
      onLine(view.state.doc.lineAt(from).number);
      return true;
    };
    this.#extensions = [
      lineNumbers({ domEventHandlers: { click } }),
      history(),
      bracketMatching(),
      highlightSpecialChars(),
      search({ top: true }),
      colours,
      stepLayer.field,
      fenceLayer.field,
      EditorState.tabSize.of(8),
      // Ctrl+Enter belongs to the page.
      keymap.of([
        { key: "Mod-Enter", run: () => true },
        { key: "Tab", run: indentMore, shift: indentLess },
      ]),
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({
        "aria-label": "The program. Escape and then Tab leaves the editor.",
        tabindex: "0",
      }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && onEdit(state.doc.toString())),
    ];
  }

  /**
   * Starts afresh, so that undo cannot bring another program back.
   * @param {string} file
   * @param {string} source
   */
  load(file, source) {
    this.#view.setState(EditorState.create({ doc: source, extensions: [this.#extensions, this.#forFile.of([])] }));
    this.#view.scrollDOM.scrollTop = 0;
    this.rename(file);
  }

  /** @param {string} file */
  rename(file) {
    this.#file = file;
    this.#view.dispatch({
      effects: this.#forFile.reconfigure([languageOf(file), isLitmus(file) ? [] : WRAPPING]),
    });
  }

  /** @param {Problem[]} problems */
  markProblems(problems) {
    const { state } = this.#view;
    const diagnostics = problems
      .filter(({ file }) => file === this.#file)
      .map((problem) => {
        const from = offsetOf(state.doc, problem.line, problem.column);
        const to = Math.max(from, offsetOf(state.doc, problem.end_line, problem.end_column));
        return { from, to, message: problem.message, severity: /** @type {"error" | "warning"} */ (problem.severity) };
      });
    // The list of problems takes room from the editor, which must not hide what is being typed.
    this.#view.dispatch(setDiagnostics(state, diagnostics), {
      scrollIntoView: this.#view.hasFocus && problems.length > 0,
    });
  }

  /** @param {Parameters<typeof fenceMarks>[1]} fences */
  markFences(fences) {
    const own = fences.filter(({ file }) => file === this.#file);
    this.#view.dispatch({ effects: fenceLayer.replace.of(fenceMarks(this.#view.state.doc, own)) });
    if (own.length) this.#reveal(own[0].line);
  }

  /**
   * @param {Story | null} story
   * @param {number} position
   */
  markStep(story, position) {
    const file = this.#file;
    const marks = story
      ? stepMarks(this.#view.state.doc, { file, isLitmus: isLitmus(file), story, position })
      : Decoration.none;
    this.#view.dispatch({ effects: stepLayer.replace.of(marks) });
    if (!story) return;
    const frame = story.frames[position];
    // At the start, the code that matters is often below a long comment and the imports.
    const site =
      frame.site ?? frame.waiting[0]?.site ?? (position === 0 ? story.frames.find((each) => each.site)?.site : null);
    if (site?.file === file) this.#reveal(site.line);
  }

  /** @param {Problem} problem */
  goTo({ line, column }) {
    this.#view.dispatch({ selection: { anchor: offsetOf(this.#view.state.doc, line, column) }, scrollIntoView: true });
    this.#view.focus();
  }

  /**
   * CodeMirror's own scrolling would move a phone's whole page, away from the machine.
   * @param {number} line
   */
  #reveal(line) {
    const view = this.#view;
    view.requestMeasure({
      read: () => ({ block: view.lineBlockAt(offsetOf(view.state.doc, line, 1)), height: view.scrollDOM.clientHeight }),
      write({ block, height }) {
        const [{ scrollTop }, margin] = [view.scrollDOM, 2 * view.defaultLineHeight];
        const isInView = block.top - margin >= scrollTop && block.bottom + margin <= scrollTop + height;
        if (!isInView) view.scrollDOM.scrollTop = block.top - height / 3;
      },
    });
  }
}
