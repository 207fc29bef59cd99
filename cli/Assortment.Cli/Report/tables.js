// @ts-check
// Sorts and filters the tables. It moves and hides rows, and never writes text of theirs.
"use strict";
const fewestFiltered = 12;
const collator = new Intl.Collator("en", { numeric: true });

/** The first number in a cell. Cells without one sort last. @param {string} text */
const numberIn = text => parseFloat(text.replaceAll(",", "").replaceAll("−", "-").replace(/^[^\d-]+/, ""));

/** @param {HTMLTableCellElement} header @param {HTMLTableSectionElement} body */
function sortBy(header, body) {
  const isWords = getComputedStyle(header).textAlign === "left";
  const rises = header.ariaSort ? header.ariaSort === "descending" : isWords;
  const sign = rises ? 1 : -1;
  header.parentElement?.querySelector("[aria-sort]")?.removeAttribute("aria-sort");
  header.ariaSort = rises ? "ascending" : "descending";
  const keyed = [...body.rows].map(row => {
    const text = row.cells[header.cellIndex].textContent ?? "";
    return { row, text, number: numberIn(text) };
  });
  keyed.sort((a, b) => isWords
    ? sign * collator.compare(a.text, b.text)
    : Number(isFinite(b.number)) - Number(isFinite(a.number)) || sign * (a.number - b.number));
  keyed.forEach(each => body.append(each.row));
}

/** @param {HTMLTableSectionElement} body */
function filterFor(body) {
  const input = Object.assign(document.createElement("input"), { type: "search", placeholder: "Filter" });
  const count = document.createElement("output");
  input.ariaLabel = "Filter the table";
  input.oninput = () => {
    const words = input.value.toLowerCase().split(" ");
    const rows = [...body.rows];
    for (const row of rows) {
      const text = [...row.cells].map(cell => cell.textContent).join(" ").toLowerCase();
      row.hidden = !words.every(word => text.includes(word));
    }
    const shown = input.value ? `${rows.filter(row => !row.hidden).length} of ` : "";
    count.value = `${shown}${rows.length} rows`;
  };
  count.value = `${body.rows.length} rows`;
  const filter = Object.assign(document.createElement("p"), { className: "filter" });
  filter.append(input, count);
  return filter;
}

for (const table of document.querySelectorAll("table")) {
  const body = table.tBodies[0];
  if (!table.classList.contains("sorts") || body.rows.length < 2) continue;
  for (const header of table.tHead?.lastElementChild?.querySelectorAll("th") ?? []) {
    const button = document.createElement("button");
    button.append(...header.childNodes);
    header.append(button);
    header.onclick = () => sortBy(header, body);
  }
  if (body.rows.length >= fewestFiltered) table.parentElement?.before(filterFor(body));
}
