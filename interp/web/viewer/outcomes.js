// The table of faults, outcomes and models, and the verdict.

import { button, classes, fill, html, prose, reveal, shortened } from "./dom.js";

/** @import { Cell, Column, Outcome, Page, Row } from "./types.js" */

const LONGEST_OUTPUT = 300;

/**
 * Each model in a word, and in a sentence.
 * @type {Record<string, [string, string] | undefined>}
 */
export const MODEL_GLOSSES = {
  sc: ["textbook", "is sequential consistency: threads take turns on one memory."],
  "sc-haskell": ["x86, fenced", "is x86 with a fence after each write to an IORef."],
  tso: ["x86", "is x86: a thread's writes wait, in order, in its store buffer."],
  pso: ["SPARC", "lets writes to different locations leave the buffer in any order."],
  relaxed: ["stale caches", "is pso with caches that nothing keeps coherent."],
  arm: ["AArch64", "is Arm: accesses keep their order only by a dependency or a barrier."],
  riscv: ["RVWMO", "is RISC-V: accesses keep their order only by a dependency or a fence."],
};

/** @type {Record<string, string>} */
const SIGNS = {
  yes: "can happen",
  "yes ✗": "can happen, but not on sc",
  "✗": "has this fault",
  "–": "cannot happen",
  "·": "not reported",
  "?": "not found before the search stopped",
  "why not": "forbidden by a cycle",
};

/** @param {Column} model */
export const shortName = (model) => model.name.split(" ")[0];

/** @type {(outcome: Outcome, isLitmus: boolean) => ReturnType<Row["label"]>} */
const outcomeLabel = ({ stdout, ending, is_witness }, isLitmus) => {
  const output = shortened(stdout.replace(/\n$/, "").replaceAll("\n", " ⏎ "), LONGEST_OUTPUT);
  const endsWell = ending === "exit 0";
  return [
    output && !isLitmus && html("span", { class: "faint" }, "prints "),
    output ? html("code", {}, output) : endsWell && html("span", { class: "faint" }, "prints nothing"),
    !endsWell && html("span", { class: "ending" }, " ", shortened(ending, LONGEST_OUTPUT)),
    is_witness && html("span", { class: "witness" }, " ◀"),
  ];
};

/**
 * The faults, then the outcomes, then what is forbidden.
 * @param {Page} page
 * @returns {Row[]}
 */
export function rowsOf(page) {
  /** @type {Map<string, Row>} */
  const faults = new Map();
  for (const fault of page.faults ?? []) {
    const label = () => [
      html("b", { class: "bad" }, fault.kind),
      " ",
      html("small", {}, prose(shortened(fault.message, LONGEST_OUTPUT))),
    ];
    let name = `${fault.kind} ${fault.message}`;
    while (faults.get(name)?.cells[fault.column]) name += " again";
    const row = faults.get(name) ?? {
      key: `fault-${faults.size + 1}`,
      kind: "fault",
      label,
      cells: page.models.map(() => null),
    };
    row.cells[fault.column] = fault;
    faults.set(name, row);
  }
  /** @type {Row[]} */
  const outcomes = page.outcomes.map((outcome, index) => {
    return {
      key: String(index + 1),
      kind: "outcome",
      label: () => outcomeLabel(outcome, page.is_litmus),
      cells: outcome.cells,
    };
  });
  const cells = page.models.map(({ forbidden }) => forbidden ?? null);
  /** @type {Row[]} */
  const forbidden = [{ key: "forbidden", kind: "forbidden", label: () => "the test's condition", cells }];
  return [...faults.values(), ...outcomes, ...(cells.some(Boolean) ? forbidden : [])];
}

/** @type {(row: Row, cell: Cell | null, model: Column) => string} */
const signOf = ({ kind }, cell, model) => {
  // A search stops at its first fault, so the lack of one in a column proves nothing.
  if (kind !== "outcome") return !cell ? "·" : kind === "fault" ? "✗" : "why not";
  if (!cell) return model.caveat ? "?" : "–";
  return cell.is_sequential === false ? "yes ✗" : "yes";
};

/**
 * The function that it gives marks the table for a row and a column.
 * @param {HTMLElement} panel
 * @param {Page} page
 * @param {Row[]} rows
 * @param {(row: number | null, column: number | null) => void} choose A null keeps the present row or column.
 * @returns {(row: number, column: number) => void}
 */
export function drawOutcomes(panel, page, rows, choose) {
  const signs = rows.map((row) => page.models.map((model, column) => signOf(row, row.cells[column], model)));
  /** @type {(row: number, column: number) => HTMLElement} */
  const entry = (row, column) => {
    const sign = signs[row][column];
    const style = classes(sign.includes("✗") && "weak", !rows[row].cells[column] && "absent");
    const label = `${sign} on ${page.models[column].name}: ${SIGNS[sign]}`;
    const click = () => choose(row, column);
    return html(
      "td",
      {},
      button({ class: style, "aria-label": label, "data-cell": `${row},${column}`, tabindex: -1, click }, sign),
    );
  };
  const headings = page.models.map((model, column) => {
    const name = button(
      { click: () => choose(null, column) },
      model.name,
      html("small", {}, MODEL_GLOSSES[model.name]?.[0]),
    );
    return html("th", { scope: "col", title: model.verdict }, name);
  });
  const lines = rows.map((row, index) => {
    const label = button({ tabindex: -1, click: () => choose(index, null) }, html("span", {}, row.label()));
    return html(
      "tr",
      {},
      html("th", { scope: "row" }, label),
      page.models.map((_, column) => entry(index, column)),
    );
  });
  const corner = html(
    "th",
    {},
    html("h2", {}, page.is_litmus ? "Final state" : page.outcomes.length ? "Outcome" : "Fault"),
  );
  const table = html(
    "div",
    { class: "table", hidden: !rows.length && page.models.length < 2 },
    html(
      "table",
      { style: `--models: ${page.models.length}` },
      html("thead", {}, html("tr", {}, corner, headings)),
      html("tbody", {}, lines),
    ),
    page.left_out > 0 && html("p", { class: "faint" }, prose(`\`--json\` lists ${page.left_out} more.`)),
  );
  const used = new Set(signs.flat());
  const keys = Object.entries(SIGNS).filter(([sign]) => used.has(sign));
  if (page.outcomes.some(({ is_witness }) => is_witness)) keys.push(["◀", "what the test asks about"]);
  const legend = keys.map(([sign, meaning]) =>
    html("span", {}, html("b", { class: sign.includes("✗") && "weak" }, sign), ` ${meaning}`),
  );
  const gloss = html("span", { id: "gloss" });
  fill(panel, table, html("p", { class: "legend" }, legend, gloss));

  return (row, column) => {
    const chosen = panel.querySelector(`[data-cell="${row},${column}"]`);
    const hasFocus = document.activeElement?.matches("[data-cell]");
    for (const cell of panel.querySelectorAll("[data-cell]")) {
      cell.setAttribute("aria-pressed", String(cell === chosen));
      cell.setAttribute("tabindex", cell === chosen ? "0" : "-1");
    }
    if (hasFocus && chosen instanceof HTMLElement) chosen.focus({ preventScroll: true });
    headings.forEach((heading, at) => heading.classList.toggle("chosen", at === column));
    const name = shortName(page.models[column]);
    fill(gloss, MODEL_GLOSSES[name] && [html("b", {}, name), ` ${MODEL_GLOSSES[name][1]}`]);
    reveal(table, chosen);
  };
}

/**
 * @param {HTMLElement} heading
 * @param {Pick<Column, "verdict" | "caveat">} model
 */
export function drawVerdict(heading, { verdict, caveat }) {
  const [sign, ...sentence] = verdict;
  const style = sign === "✓" ? "good" : sign === "✗" ? "bad" : null;
  fill(
    heading,
    html("span", { class: style }, sign),
    prose(sentence.join("")),
    caveat && html("small", {}, prose(caveat)),
  );
}
