// Colours for Haskell and for litmus tests.

import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { haskell } from "@codemirror/legacy-modes/mode/haskell";
import { simpleMode } from "@codemirror/legacy-modes/mode/simple-mode";
import { tags } from "@lezer/highlight";
import { isLitmus } from "./work.js";

const HASKELL = StreamLanguage.define({
  ...haskell,
  // The mode has three styles for names in capitals: the Prelude's, qualifiers and the rest.
  token(stream, state) {
    const style = haskell.token(stream, state);
    return style !== "comment" && style !== "string" && /^\p{Lu}/u.test(stream.current()) ? "typeName" : style;
  },
});

const LITMUS = StreamLanguage.define(
  simpleMode({
    start: [
      { regex: /\(\*/, token: "comment", next: "comment" },
      { regex: /"[^"]*"/, token: "string" },
      { regex: /(?:X86_64|X86|AArch64|RISCV|exists|forall|filter|locations|not)\b/, token: "keyword" },
      { regex: /P\d+\b/, token: "typeName" },
      { regex: /[$#]?-?\d+\b/, token: "number" },
      { regex: /[\w.%]+/ },
    ],
    comment: [
      { regex: /.*?\*\)/, token: "comment", next: "start" },
      { regex: /.*/, token: "comment" },
    ],
  }),
);

export const colours = syntaxHighlighting(
  HighlightStyle.define([
    { tag: [tags.comment, tags.meta], color: "var(--faint)" },
    { tag: tags.keyword, fontWeight: "700" },
    { tag: tags.string, color: "var(--good)" },
    { tag: [tags.number, tags.integer], color: "var(--sky)" },
    { tag: tags.typeName, color: "var(--purple)" },
  ]),
);

/** @param {string} file */
export const languageOf = (file) => (isLitmus(file) ? LITMUS : file.endsWith(".lhs") ? [] : HASKELL);
