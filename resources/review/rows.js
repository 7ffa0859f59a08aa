// The rows, and which bead, side and sentence are chosen.

const table = document.getElementById("beads");
const map = document.querySelector(".map");
export const chosen = { row: null, side: 0, sentence: null };
export let rows = [...table.querySelectorAll(".bead")];

export const sidesOf = (row) => row.querySelectorAll(".side");

/** The rows from where a range was started to the chosen one. */
export const range = { start: null, rows: [] };

function showRange() {
  for (const row of range.rows) row.classList.remove("ranged");
  const [first, last] = [range.start, chosen.row].map((row) => rows.indexOf(row)).sort((a, b) => a - b);
  range.rows = range.start ? rows.slice(first, last + 1) : [];
  for (const row of range.rows) row.classList.add("ranged");
}

export function startRange(row) {
  range.start = row;
  showRange();
}

export function choose(row, { side = chosen.side, sentence = null, scroll = "nearest" } = {}) {
  if (!row) return;
  const cells = sidesOf(row);
  // A sentence with no translation is chosen whichever side one comes from.
  if (!cells[side].firstChild) side = 1 - side;
  sentence ??= cells[side].firstChild;
  chosen.row?.classList.remove("current");
  for (const part of chosen.row?.querySelectorAll(".chosen") ?? []) part.classList.remove("chosen");
  Object.assign(chosen, { row, side, sentence });
  row.classList.add("current");
  for (const part of [cells[side], sentence]) part.classList.add("chosen");
  if (row.matches(".run") && sentence.previousSibling?.previousSibling) row.classList.add("open");
  if (range.start) showRange();
  if (scroll) row.scrollIntoView({ block: scroll });
  // Rows out of sight have only an estimated height, until this scrolling has them laid out.
  if (scroll === "center") requestAnimationFrame(() => chosen.row.scrollIntoView({ block: scroll }));
  // The concordance's links have this address too, and so move within the page.
  const address = `?document=${encodeURIComponent(document.body.dataset.document)}`;
  history.replaceState(null, "", row === rows[0] ? address : `${address}#${row.id}`);
  showOnMap(row);
  table.dispatchEvent(new Event("chosen"));
}

export const step = (by) => choose(rows[rows.indexOf(chosen.row) + by]);

/** Choose a side, or the next sentence of the side that is chosen. */
export function chooseSide(side) {
  if (!sidesOf(chosen.row)[side].firstChild) return;
  choose(chosen.row, { side, sentence: side === chosen.side ? chosen.sentence.nextSibling : null, scroll: null });
  chosen.sentence.scrollIntoView({ block: "nearest" });
}

/** Name the chosen bead. In a run, each sentence is one. */
export const nameOfChosen = () => (chosen.row.matches(".run") ? `${"st"[chosen.side]}${chosen.sentence.dataset.n - 1}` : chosen.row.id);

function sentenceNamed(name) {
  const [, side, rank] = /^([st])(\d+)$/.exec(name) ?? [];
  return side && table.querySelector(`${side === "s" ? ".side:first-child" : ".state + .side"} > [data-n="${Number(rank) + 1}"]`);
}

/** Return the row of a name such as `t12`, even if that sentence is not its bead's first. */
export const find = (name) => sentenceNamed(name)?.closest(".bead");

/** Put in the rows that an edit has changed. The server has escaped their text. */
export function splice({ start, removed, rows: html, table: whole, map: drawing, sizes, focus }) {
  const old = whole ? [] : rows.slice(start, start + removed);
  startRange(null);
  if (whole) table.innerHTML = whole;
  if (old.length) old[0].insertAdjacentHTML("beforebegin", html);
  for (const row of old) row.remove();
  rows = [...table.querySelectorAll(".bead")];
  map.innerHTML = drawing;
  map.dataset.sizes = sizes;
  // An undo may change rows far from the chosen one, and then leads there.
  const changed = (whole || old.length) && rows[Math.min(start, rows.length - 1)];
  const sentence = sentenceNamed(focus);
  const isOwnSide = sentence && focus[0] === "st"[chosen.side];
  choose(sentence?.closest(".bead") || changed || chosen.row, { sentence: isOwnSide ? sentence : null, scroll: whole ? "center" : "nearest" });
}

function showOnMap(row) {
  const drawing = map.firstElementChild;
  const line = drawing.querySelector(".here") ?? drawing.appendChild(document.createElementNS(drawing.namespaceURI, "path"));
  const [side, size] = [Number(row.id[0] === "t"), drawing.viewBox.baseVal.width];
  const place = ((Number(row.id.slice(1)) + 0.5) * size) / map.dataset.sizes.split(" ")[side];
  line.setAttribute("class", "here");
  line.setAttribute("d", side ? `M${place} 0v${size}` : `M0 ${place}h${size}`);
}

table.addEventListener("mousedown", (event) => event.shiftKey && event.target.matches(":not(textarea)") && event.preventDefault());
table.addEventListener("click", ({ target, shiftKey }) => {
  const [row, cell] = [target.closest(".bead"), target.closest(".side")];
  const side = cell ? Number(cell !== row.firstElementChild) : chosen.side;
  if (shiftKey) startRange(range.start ?? chosen.row);
  choose(row, { side, sentence: target.closest(".side p"), scroll: null });
  if (target.matches(".fold")) row.classList.toggle("open");
  if (target.matches(".fold")) target.blur();
});
addEventListener("hashchange", () => choose(find(location.hash.slice(1)), { scroll: "center" }));
