// The user's programs, in the browser's storage. Whatever is opened gets a draft of its own, so nothing typed is lost.
//
// The format is stored: `heddle-draft-ID` holds `{ version: 1, saved, isEdited, work }`.

import { workOf } from "./work.js";

/** @import { Work } from "./types.js" */
/** @typedef {{ key: string, saved: number, isEdited: boolean, work: Work }} Draft */

const PREFIX = "heddle-draft-";
/** In the tab's own storage, it names the draft that the tab shows. */
const SHOWN = "heddle-shown";

const freshKey = () => PREFIX + Date.now().toString(36) + Math.random().toString(36).slice(2, 8);

/** @type {<T>(action: () => T) => T | undefined} A browser may forbid storage, or have none left. */
const attempt = (action) => {
  try {
    return action();
  } catch {
    return undefined;
  }
};

export class Drafts {
  #key = freshKey();
  #isEdited = false;
  /**
   * What this tab last read or wrote under its key.
   * @type {string | null}
   */
  #known = null;
  /**
   * The drafts that the browser would not store.
   * @type {Map<string, string>}
   */
  #unsaved = new Map();

  /** Those that this release can read, the latest first. */
  all() {
    const keys = new Set([...this.#unsaved.keys(), ...(attempt(() => Object.keys(localStorage)) ?? [])]);
    const drafts = [...keys]
      .filter((key) => key.startsWith(PREFIX))
      .flatMap((key) => attempt(() => this.#read(key)) ?? []);
    return drafts.sort((one, other) => other.saved - one.saved);
  }

  /** The draft that this tab showed before a reload, or else the latest of any tab. */
  latest() {
    const [drafts, shown] = [this.all(), attempt(() => sessionStorage.getItem(SHOWN))];
    return drafts.find(({ key }) => key === shown) ?? drafts.at(0);
  }

  /** @param {Draft} draft */
  isShown({ key }) {
    return key === this.#key;
  }

  /** @param {Draft} draft */
  resume({ key, isEdited }) {
    [this.#key, this.#isEdited, this.#known] = [key, isEdited, this.#text(key)];
  }

  /** Starts another draft. Those in which nothing was typed are not worth keeping. */
  begin() {
    this.all()
      .filter(({ isEdited }) => !isEdited)
      .forEach((draft) => this.remove(draft));
    [this.#key, this.#isEdited, this.#known] = [freshKey(), false, null];
  }

  get isEdited() {
    return this.#isEdited;
  }

  /**
   * Gives false if the draft will not outlast the page.
   * @param {Work} work
   * @param {boolean} wasTyped
   */
  save(work, wasTyped) {
    this.#isEdited ||= wasTyped;
    const stored = this.#text(this.#key);
    // Another tab has changed this draft, so the two go their own ways.
    if (stored !== null && stored !== this.#known) this.#key = freshKey();
    const text = (this.#known = JSON.stringify({ version: 1, saved: Date.now(), isEdited: this.#isEdited, work }));
    this.#unsaved.set(this.#key, text);
    attempt(() => sessionStorage.setItem(SHOWN, this.#key));
    try {
      localStorage.setItem(this.#key, text);
      return this.#unsaved.delete(this.#key);
    } catch {
      return false;
    }
  }

  /** @param {Draft} draft */
  remove({ key }) {
    this.#unsaved.delete(key);
    attempt(() => localStorage.removeItem(key));
  }

  /** @param {string} key */
  #text(key) {
    return this.#unsaved.get(key) ?? attempt(() => localStorage.getItem(key)) ?? null;
  }

  /** @type {(key: string) => Draft | undefined} */
  #read(key) {
    const { version, saved, isEdited, work } = JSON.parse(this.#text(key) ?? "");
    return version === 1 ? { key, saved: Number(saved), isEdited: Boolean(isEdited), work: workOf(work) } : undefined;
  }
}
