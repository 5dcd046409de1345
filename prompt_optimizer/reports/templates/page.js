"use strict";
// A list is a table with one tbody an item: its row, then its hidden detail.
for (const table of document.querySelectorAll("table.list")) {
  const items = Array.from(table.tBodies);
  const headers = Array.from(table.tHead.rows[0].cells);
  const collator = new Intl.Collator("en", { numeric: true });

  const sortBy = (header) => {
    const ascending = header.getAttribute("aria-sort") !== "ascending";
    headers.forEach((other) => other.removeAttribute("aria-sort"));
    header.setAttribute("aria-sort", ascending ? "ascending" : "descending");
    const keyed = items.map((item) => {
      const cell = item.rows[0].cells[header.cellIndex];
      return [cell.dataset.value ? Number(cell.dataset.value) : cell.textContent, item];
    });
    const order = ([a], [b]) => (typeof a === "number" ? a - b : collator.compare(a, b));
    keyed.sort((a, b) => (ascending ? order(a, b) : order(b, a)));
    keyed.forEach(([, item]) => table.append(item));
  };

  const toggle = (row) => {
    const detail = row.nextElementSibling;
    detail.hidden = !detail.hidden;
    row.querySelector("button").setAttribute("aria-expanded", String(!detail.hidden));
  };

  table.addEventListener("click", ({ target }) => {
    if (target.closest("th")) sortBy(target.closest("th"));
    else if (target.closest(".row")) toggle(target.closest(".row"));
  });

  const tools = table.closest(".card").querySelector(".tools");
  const [search, failedOnly] = tools.querySelectorAll("input");
  tools.addEventListener("input", () => {
    const wanted = search.value.toLowerCase();
    for (const item of items) {
      const matches = item.rows[0].cells[0].textContent.toLowerCase().includes(wanted);
      item.hidden = !matches || (failedOnly.checked && !("failed" in item.dataset));
    }
  });

  if (items.length === 1) toggle(items[0].rows[0]);
}
