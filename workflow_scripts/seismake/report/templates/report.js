// Lets the reader sort a long table by any column, and filter its rows. The page is whole without this.
"use strict";

function valueOf(cell) {
  const value = parseFloat((cell.dataset.value ?? cell.textContent).replaceAll(",", "").replace("<", ""));
  return cell.classList.contains("n") ? value : cell.title || cell.textContent;
}

function sortBy(header, rows) {
  const sign = header.ariaSort === "ascending" ? -1 : 1;
  const collator = new Intl.Collator(undefined, { numeric: true });
  for (const other of header.parentElement.cells) other.ariaSort = null;
  header.ariaSort = sign > 0 ? "ascending" : "descending";
  const keyed = rows.map((row) => [valueOf(row.cells[header.cellIndex]), row]);
  keyed.sort(([a], [b]) => {
    if (typeof a === "string") return sign * collator.compare(a, b);
    return isNaN(a) - isNaN(b) || sign * (a - b) || 0; // a missing value comes last either way
  });
  header.closest("tbody").append(...keyed.map(([, row]) => row));
}

function addFilter(box, rows) {
  const input = Object.assign(document.createElement("input"), { type: "search", placeholder: "Filter the rows" });
  const count = Object.assign(document.createElement("span"), { className: "quiet", role: "status" });
  const tools = Object.assign(document.createElement("p"), { className: "tools" });
  const names = rows.map((row) => [...row.querySelectorAll("td:not(.n)")].map((x) => `${x.textContent} ${x.title}`).join(" "));
  input.ariaLabel = input.placeholder;
  input.oninput = () => {
    const words = input.value.toLowerCase().split(/\s+/);
    rows.forEach((row, i) => (row.hidden = !words.every((word) => names[i].toLowerCase().includes(word))));
    count.textContent = `${rows.filter((row) => !row.hidden).length} of ${rows.length} rows. A header sorts them.`;
  };
  input.oninput();
  tools.append(input, count);
  box.before(tools);
}

addEventListener("DOMContentLoaded", () => {
  for (const box of document.querySelectorAll(".long")) {
    const [top, ...rows] = box.querySelector("table").rows;
    for (const header of top.cells) {
      header.tabIndex = 0;
      header.onclick = () => sortBy(header, rows);
      header.onkeydown = (event) => event.key === "Enter" && header.click();
    }
    addFilter(box, rows);
  }
});
