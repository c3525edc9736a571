// The playground: one program, its options, and what opens and stores it.

import { button, fill, html } from "../viewer/dom.js";
import { themeButton } from "../viewer/theme.js";
import { showHelp, showLink, showPrograms } from "./dialogs.js";
import { Drafts } from "./drafts.js";
import { Editor } from "./editor.js";
import { engineFiles } from "./engine.js";
import { download, textOf } from "./files.js";
import { Options } from "./options.js";
import { Problems } from "./problems.js";
import { Results } from "./results.js";
import { linkTo, workAt } from "./share.js";
import { BLANK, isLitmus } from "./work.js";

/** @import { Draft } from "./drafts.js" */
/** @import { Command, Work } from "./types.js" */

const NEW_PROGRAM = 'import Control.Concurrent\nimport Data.IORef\n\nmain :: IO ()\nmain = do\n  putStrLn "hello"\n';

// The download is the slowest part of starting. Whoever needs the engine reports a failure.
engineFiles().catch(() => {});

let work = BLANK;
const drafts = new Drafts();
const notice = html("p", { id: "notice", role: "alert", hidden: true });
const editor = new Editor(
  (source) => edit({ source }, true),
  (line) => results.stepTo(line),
);
const problems = new Problems(editor);
const options = new Options(edit);
const results = new Results({ work: () => work, change, switchModel, warn }, editor);
const picker = html("input", { id: "picker", type: "file", accept: ".hs,.lhs,.litmus", hidden: true });

/** @param {string} text */
function warn(text) {
  fill(notice, html("span", {}, text), button({ "aria-label": "Dismiss", click: () => (notice.hidden = true) }, "✕"));
  notice.hidden = false;
}

/** @type {(changes: Partial<Work>, wasTyped?: boolean) => void} */
function change(changes, wasTyped = false) {
  work = { ...work, ...changes };
  document.title = `${work.file} · heddle`;
  if (!drafts.save(work, wasTyped) && wasTyped)
    warn("This browser will not store your work. Download it before you leave.");
}

/** @param {string} model */
function switchModel(model) {
  change({ model });
  options.show(work);
}

/**
 * The user has changed the program or an option. A switch takes effect at once.
 * @type {(changes: Partial<Work>, wasTyped: boolean) => void}
 */
function edit(changes, wasTyped) {
  if (changes.file !== undefined) editor.rename((changes.file = changes.file.trim() || BLANK.file));
  change({ ...changes, address: "", choices: [] }, wasTyped);
  results.markStale();
  if ("source" in changes || "file" in changes) problems.review(work);
  if (!wasTyped && results.isLive && work.command !== "run") results.obey(work.command);
}

/**
 * @param {Work} opened
 * @param {boolean} mayRun A run may never end, so a reload does not repeat one.
 */
async function show(opened, mayRun) {
  notice.hidden = true;
  problems.clear();
  editor.load(opened.file, opened.source);
  options.show(opened);
  results.clear();
  change(opened);
  if (mayRun || work.command !== "run") await results.obey(work.command, work.address);
  problems.review(work);
}

/** @param {Partial<Work>} opened */
function openNew(opened) {
  const left = drafts.isEdited && work.file;
  drafts.begin();
  const shown = show({ ...BLANK, ...opened }, true);
  if (left) warn(`Your ${left} is kept under “Examples and files”.`);
  return shown;
}

/** @param {Draft} draft */
function openDraft(draft) {
  drafts.resume(draft);
  return show(draft.work, false);
}

/** @param {File | undefined} file */
async function openFile(file) {
  if (!file) return;
  try {
    const source = await textOf(file);
    openNew({ file: file.name, source, model: isLitmus(file.name) ? "" : work.model });
    change({}, true);
  } catch (error) {
    warn(`${file.name} was not opened: ${/** @type {Error} */ (error).message}.`);
  }
}

/** Gives the complaint about a link that cannot be opened. */
async function openLink() {
  try {
    const linked = await workAt(location.hash);
    // From now on the draft is what a reload should bring back.
    history.replaceState(null, "", location.pathname + location.search);
    openNew(linked);
    return null;
  } catch (error) {
    return `The link was not opened: ${/** @type {Error} */ (error).message}.`;
  }
}

async function start() {
  const draft = drafts.latest();
  if (draft) drafts.resume(draft);
  work = draft?.work ?? work;
  const complaint = location.hash ? await openLink() : "";
  if (complaint === null) return;
  if (draft) openDraft(draft);
  else openNew(SITE.examples[0].work);
  if (complaint) warn(complaint);
}

function toolbar() {
  /** @type {(name: Command, label: string, title: string) => HTMLElement} */
  const command = (name, label, title) => button({ id: name, title, click: () => results.obey(name) }, label);
  const programs = () =>
    showPrograms(drafts, {
      draft: openDraft,
      example: (example) => openNew(example.work),
      file: () => picker.click(),
      blank: () => openNew({ source: NEW_PROGRAM, model: isLitmus(work.file) ? "" : work.model }),
    });
  const share = async () => showLink(new URL(await linkTo(work), location.href).href);
  return html(
    "header",
    { id: "toolbar" },
    html(
      "div",
      {},
      html(SITE.hasBook ? "a" : "span", { id: "brand", href: SITE.hasBook && "../index.html" }, "heddle"),
      button({ id: "open", click: programs }, "Examples and files"),
      button({ id: "share", click: share }, "Share"),
    ),
    html("div", { id: "switches" }, options.switches),
    html(
      "div",
      { id: "commands" },
      command("check", "Check", "List every outcome"),
      command("verify", "Verify", "Look for anything that can go wrong"),
      command("suggest", "Suggest fences", "Find the fewest fences that make it sequentially consistent"),
      command("run", "Run", "Run it once"),
      results.status.stopButton,
    ),
    html(
      "div",
      { id: "extras" },
      button({ id: "show-help", "aria-label": "Help", title: "Help", click: showHelp }, "?"),
      themeButton(),
    ),
  );
}

const save = button({ id: "download", click: () => download(work.file, work.source) }, "Download");
const program = html(
  "section",
  { id: "program", "aria-label": "The program" },
  html("header", {}, options.name, save),
  editor.element,
  problems.element,
  options.more,
);
fill(
  document.body,
  toolbar(),
  notice,
  html("main", {}, results.verdict, html("div", { id: "left" }, program, results.viewer.outcomes), results.element),
  picker,
);

picker.addEventListener("change", () => openFile(picker.files?.[0]).then(() => (picker.value = "")));
addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
addEventListener(
  "drop",
  (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    openFile(event.dataTransfer.files[0]);
  },
  { capture: true },
);
addEventListener("hashchange", () => location.hash && openLink().then((complaint) => complaint && warn(complaint)));
addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) results.obey(work.command);
  else results.press(event);
});

start();
// Only HTTPS and localhost have service workers. Elsewhere the page works offline until it is reloaded.
engineFiles()
  .then(() => navigator.serviceWorker?.register("service-worker.js"))
  .catch(() => {});
