// The table of outcomes and models, and the verdict.

const LONGEST_OUTPUT = 300;

function outcomeLabel({ stdout, ending, is_witness }) {
  const output = shortened(stdout.replace(/\n$/, "").replaceAll("\n", " ⏎ "), LONGEST_OUTPUT);
  const endsWell = ending === "exit 0";
  return [
    output ? html("code", {}, output) : endsWell && html("span", { class: "faint" }, "no output"),
    !endsWell && html("span", { class: "ending" }, shortened(ending, LONGEST_OUTPUT)),
    is_witness && html("span", { class: "witness", title: "The test's condition asks about this state" }, "◀"),
  ];
}

function outcomeCell(row, column, choose) {
  const [cell, model] = [page.outcomes[row].cells[column], page.models[column]];
  if (!cell) {
    const [sign, title] = model.caveat ? ["?", "Not found, but the search is incomplete"] : ["–", "Cannot happen"];
    return html("td", { class: "faint", title: `${title} on ${model.name}` }, sign);
  }
  const isWeak = cell.is_sequential === false;
  const title = `Happens on ${model.name}${isWeak ? ", but cannot happen on sc" : ""}`;
  const attributes = { type: "button", class: isWeak && "weak", title, "data-cell": `${row},${column}` };
  return html("td", {}, html("button", { ...attributes, click: () => choose(row, column) }, isWeak ? "yes ✗" : "yes"));
}

/** `choose` takes a row and a column. Given only one of them, it finds the other. */
function drawOutcomes(choose) {
  const label = (click, ...children) => html("button", { type: "button", click }, children);
  const heading = ({ name, verdict }, column) =>
    html("th", { scope: "col", title: verdict }, label(() => choose(null, column), name));
  const line = (outcome, row) =>
    html(
      "tr",
      {},
      html("th", { scope: "row", title: shortened(outcome.stdout, LONGEST_OUTPUT) }, label(() => choose(row, null), html("span", {}, outcomeLabel(outcome)))),
      page.models.map((_, column) => outcomeCell(row, column, choose)),
    );
  const corner = html("th", {}, html("h2", {}, page.is_litmus ? "Final state" : "Outcome"));
  fill(
    byId("outcomes"),
    html(
      "table",
      {},
      html("thead", {}, html("tr", {}, corner, page.models.map(heading))),
      html("tbody", {}, page.outcomes.map(line)),
    ),
    page.left_out > 0 && html("p", { class: "faint" }, prose(`\`--json\` lists ${page.left_out} more.`)),
  );
}

function markOutcome(row, column) {
  const [panel, { verdict, caveat }] = [byId("outcomes"), page.models[column]];
  const chosen = panel.querySelector(`[data-cell="${row},${column}"]`);
  panel.querySelectorAll("[data-cell]").forEach((cell) => cell.setAttribute("aria-pressed", cell === chosen));
  panel.querySelectorAll("thead th").forEach((heading, at) => heading.classList.toggle("chosen", at === column + 1));
  reveal(panel, chosen);
  const [sign, ...sentence] = verdict;
  fill(
    byId("verdict"),
    html("span", { class: { "✓": "good", "✗": "bad" }[sign] ?? "faint" }, sign),
    sentence.join(""),
    caveat && html("small", {}, prose(caveat)),
  );
}
