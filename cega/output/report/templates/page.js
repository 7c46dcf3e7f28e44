"use strict";
// Adds sorting, filtering and folding. Without it the page shows everything, in its first order.

const FIRST_ROWS = 20;
const FEWEST_TO_FILTER = 2;
const NEAR_TOP = 160;
const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });
const revealers = new Map();

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function keyOf(cell) {
  const { key } = cell.dataset;
  if (key !== undefined) return key === "" ? null : Number(key);
  const text = cell.textContent.trim();
  return text === "–" ? null : text;
}

// Empty cells come last, whichever way the column is sorted.
function compare(a, b, direction) {
  if (a === null || b === null) return (a === null) - (b === null);
  return direction * (typeof a === "number" ? a - b : collator.compare(a, b));
}

function addSorting(table, rows, refresh) {
  const headings = [...table.tHead.rows[0].cells];
  headings.forEach((heading, column) => {
    const button = make("button", { type: "button" }, heading.textContent);
    heading.replaceChildren(button);
    button.addEventListener("click", () => {
      const now = heading.getAttribute("aria-sort");
      const descending = now ? now === "ascending" : heading.classList.contains("number");
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
      const keys = new Map(rows.map((row) => [row, keyOf(row.cells[column])]));
      rows.sort((a, b) => compare(keys.get(a), keys.get(b), descending ? -1 : 1));
      rows.forEach((row) => table.tBodies[0].append(row));
      refresh();
    });
  });
}

// For narrow screens, where each cell shows its column's heading beside it.
function addLabels(table) {
  const headings = [...table.tHead.rows[0].cells].map((heading) => heading.textContent);
  for (const cell of table.querySelectorAll("td")) {
    cell.dataset.label = headings[cell.cellIndex];
    cell.classList.toggle("empty", cell.textContent.trim() === "–");
  }
  table.classList.add("stacked");
}

function addTools(listing) {
  const name = listing.dataset.listing;
  const table = listing.querySelector("table");
  const rows = [...(table ? table.tBodies[0].rows : listing.querySelectorAll("[data-row]"))];
  if (rows.length < FEWEST_TO_FILTER) return;
  const groups = [...listing.querySelectorAll("[data-group]")];
  const kinds = listing.dataset.kinds?.split(",") ?? [];
  const search = make("input", { type: "search", placeholder: "Filter" });
  const kind = make("select", {}, new Option("All", ""), ...kinds.map((each) => new Option(each)));
  const count = make("span", { className: "count" });
  const more = make("button", { type: "button", className: "more" });
  const texts = new Map();
  let isWhole = groups.length > 0 || rows.length <= 1.5 * FIRST_ROWS;
  search.setAttribute("aria-label", `Filter: ${name}`);
  kind.setAttribute("aria-label", `Show only: ${name}`);
  count.setAttribute("role", "status");

  function matches(row, words) {
    if (kind.value && !row.dataset.row.split(",").includes(kind.value)) return false;
    if (words.length && !texts.has(row)) texts.set(row, row.textContent.toLowerCase());
    return words.every((word) => texts.get(row).includes(word));
  }

  function refresh() {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const found = rows.filter((row) => matches(row, words));
    const shown = new Set(isWhole ? found : found.slice(0, FIRST_ROWS));
    rows.forEach((row) => row.classList.toggle("hidden", !shown.has(row)));
    groups.forEach((group) => group.classList.toggle("hidden", !group.querySelector("[data-row]:not(.hidden)")));
    count.textContent = shown.size < rows.length ? `Showing ${shown.size} of ${rows.length}` : "";
    more.textContent = `Show all ${found.length}`;
    more.hidden = shown.size === found.length;
  }

  search.addEventListener("input", refresh);
  kind.addEventListener("change", refresh);
  more.addEventListener("click", () => {
    const next = rows.filter((row) => !row.classList.contains("hidden")).at(-1);
    isWhole = true;
    refresh();
    focusOn(next);
  });
  revealers.set(listing, () => {
    search.value = kind.value = "";
    isWhole = true;
    refresh();
  });
  listing.prepend(make("div", { className: "tools" }, search, ...(kinds.length ? [kind] : []), count));
  listing.append(more);
  if (table) addSorting(table, rows, refresh);
  refresh();
}

function focusOn(element) {
  element.tabIndex = -1;
  element.focus({ preventScroll: true });
}

// A link must work even if its target is filtered out or folded away.
function reveal(address) {
  const target = document.getElementById(address.slice(1));
  if (!target) return;
  if (target.closest(".hidden")) revealers.get(target.closest("[data-listing]"))();
  if (target instanceof HTMLDetailsElement) target.open = true;
  return target;
}

function followAddress() {
  const target = reveal(location.hash);
  if (!target) return;
  target.scrollIntoView();
  focusOn(target);
}

function markCurrentSection() {
  const links = [...document.querySelectorAll("nav a")];
  const top = (link) => document.getElementById(link.hash.slice(1)).getBoundingClientRect().top;
  const current = links.findLast((link) => top(link) < NEAR_TOP) ?? links[0];
  links.forEach((link) => link.setAttribute("aria-current", link === current));
}

document.querySelectorAll("table").forEach(addLabels);
document.querySelectorAll("[data-listing]").forEach(addTools);
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href^='#']");
  if (link) reveal(link.getAttribute("href"));
});
addEventListener("hashchange", () => {
  // Going back to a place that is in view keeps the browser's own scroll position.
  const target = document.getElementById(location.hash.slice(1));
  if (target?.closest(".hidden")) followAddress();
  else if (target) focusOn(reveal(location.hash));
});
addEventListener("scroll", markCurrentSection, { passive: true });

let folded = [];
addEventListener("beforeprint", () => {
  folded = [...document.querySelectorAll("details:not([open])")];
  folded.forEach((details) => (details.open = true));
});
addEventListener("afterprint", () => folded.forEach((details) => (details.open = false)));

followAddress();
markCurrentSection();
