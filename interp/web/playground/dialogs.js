// The menu of programs, the share link and the help.

import { button, copyButton, html, prose, shortened } from "../viewer/dom.js";

/** @import { Child } from "../viewer/types.js" */
/** @import { Draft, Drafts } from "./drafts.js" */
/** @import { Example } from "./types.js" */

/** Some mail and chat programs cut a link that is longer. */
const LONG_LINK = 8000;

const COMMANDS = [
  ["Check", "Lists all that the program can print on a model, and shows a schedule for each outcome."],
  ["Verify", "Looks for anything that can go wrong, also in a program that never ends."],
  ["Suggest fences", "Finds the fewest fences that make the program sequentially consistent."],
  ["Run", "Runs it once."],
  ["Be the scheduler", "You choose each step of a thread, and each write that leaves a buffer."],
];
const KEYS = [
  ["Ctrl+Enter", "Repeats the last command."],
  ["Escape", "Stops the engine. In the editor, Escape and then Tab moves on."],
  ["← → Home End", "Step through a trace. A click on a line's number goes to its next step."],
  ["↑ ↓ M C T", "Another outcome; another model; a larger cycle; light or dark."],
  ["1 to 9, U R G", "As the scheduler: take a step; undo; restart; go on."],
  ["Ctrl+Space", "In the REPL, completes a name. Shift+Enter starts a new line."],
];

/** @type {(id: string, title: string, ...children: Child[]) => HTMLDialogElement} */
const showDialog = (id, title, ...children) => {
  const close = button({ "aria-label": "Close", click: () => dialog.close() }, "✕");
  const dialog = html(
    "dialog",
    { id, "aria-label": title },
    html("div", {}, html("header", {}, html("h2", {}, title), close), children),
  );
  dialog.addEventListener("close", () => dialog.remove());
  dialog.addEventListener("click", ({ target }) => target === dialog && dialog.close());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
};

/**
 * @param {Drafts} drafts
 * @param {{ draft: (draft: Draft) => void, example: (example: Example) => void, file: () => void, blank: () => void }} open
 */
export function showPrograms(drafts, open) {
  /** @type {(action: () => void, ...children: Child[]) => HTMLElement} */
  const entry = (action, ...children) => {
    const click = () => {
      dialog.close();
      action();
    };
    return button({ click }, children);
  };
  /** @param {Draft} draft */
  const own = (draft) => {
    const { file, source } = draft.work;
    const remove = () => {
      if (!confirm(`Delete your ${file}? That cannot be undone.`)) return;
      drafts.remove(draft);
      item.remove();
    };
    const when = new Date(draft.saved).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    const item = html(
      "li",
      {},
      entry(
        () => open.draft(draft),
        html("b", {}, file),
        html("small", {}, `${when}: ${shortened(source.trim().split("\n")[0], 60)}`),
      ),
      !drafts.isShown(draft) && button({ class: "delete", "aria-label": `Delete ${file}`, click: remove }, "✕"),
    );
    return item;
  };
  /** @param {Example} example */
  const sample = (example) =>
    html(
      "li",
      {},
      entry(() => open.example(example), html("b", {}, example.work.file), html("small", {}, prose(example.summary))),
    );
  /** @type {(title: string, items: HTMLElement[]) => Child} */
  const group = (title, items) => items.length > 0 && [html("h3", {}, title), html("ul", {}, items)];
  const groups = [...new Set(SITE.examples.map((example) => example.group))];
  const dialog = showDialog(
    "programs",
    "Open a program",
    html("p", { class: "others" }, entry(open.file, "Open a file…"), entry(open.blank, "Start a new one")),
    group(
      "Your programs, kept in this browser",
      drafts
        .all()
        .filter(({ isEdited }) => isEdited)
        .map(own),
    ),
    groups.map((name) => group(name, SITE.examples.filter((example) => example.group === name).map(sample))),
  );
}

/** @param {string} address */
export function showLink(address) {
  const link = html("code", { id: "link", tabindex: 0 }, address);
  const copy = copyButton(link);
  const warning =
    address.length > LONG_LINK &&
    html("p", { class: "bad" }, "It is long enough for some mail and chat programs to cut it short.");
  showDialog(
    "sharing",
    "Share",
    html("p", {}, "This link holds the program, its options and the step on show. No server keeps a copy."),
    link,
    warning,
    copy,
  );
  copy.focus();
}

export function showHelp() {
  /** @param {string[][]} entries */
  const list = (entries) =>
    html(
      "dl",
      {},
      entries.map(([term, meaning]) => [html("dt", {}, term), html("dd", {}, meaning)]),
    );
  showDialog(
    "help",
    "heddle, in the browser",
    html(
      "p",
      {},
      "A Haskell interpreter whose memory model is a switch. It runs in this tab, and works offline. Real cores need the command line.",
    ),
    html("h3", {}, "Commands"),
    list(COMMANDS),
    html("h3", {}, "Keys"),
    list(KEYS),
    html(
      "p",
      { class: "others" },
      SITE.hasBook && html("a", { href: "../index.html" }, "The course and the manual"),
      html("a", { href: "licences.txt" }, "Licences"),
    ),
  );
}
