// The rows, and which bead, side and sentence are chosen.

const table = document.getElementById("beads");
const map = document.querySelector(".map");
export const chosen = { row: null, side: 0, sentence: null };
export let rows = [...table.querySelectorAll(".bead")];

export const sidesOf = (row) => row.querySelectorAll(".side");

export function choose(row, { side = chosen.side, sentence = null, scroll = "nearest" } = {}) {
  if (!row) return;
  chosen.row?.classList.remove("current");
  for (const part of chosen.row?.querySelectorAll(".chosen, .cut") ?? []) part.classList.remove("chosen", "cut");
  Object.assign(chosen, { row, side, sentence });
  row.classList.add("current");
  sidesOf(row)[side].classList.add("chosen");
  if (sentence?.previousSibling) sentence.classList.add("cut");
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

/** Go to the next doubtful bead, or the previous one, round the ends. Return whether there is one. */
export function jump(by) {
  const at = rows.indexOf(chosen.row);
  const others = [...rows.slice(at + 1), ...rows.slice(0, at)];
  const found = [...(by > 0 ? others : others.reverse()), chosen.row].find((row) => row.matches(".doubtful"));
  choose(found, { scroll: "center" });
  return Boolean(found);
}

/** Return the row of a name such as `t12`, even if that sentence is not its bead's first. */
export function find(name) {
  const [, side, rank] = /^([st])(\d+)$/.exec(name) ?? [];
  const place = side === "s" ? "first" : "last";
  return side && table.querySelector(`.side:${place}-child > [data-n="${Number(rank) + 1}"]`)?.closest(".bead");
}

/** Put in the rows that an edit has changed. The server has escaped their text. */
export function splice({ start, removed, rows: html, map: drawing, focus }) {
  const [name, old] = [chosen.row.id, rows.slice(start, start + removed)];
  if (old.length) old[0].insertAdjacentHTML("beforebegin", html);
  for (const row of old) row.remove();
  rows = [...table.querySelectorAll(".bead")];
  map.innerHTML = drawing;
  // An undo may change rows far from the chosen one, and then leads there.
  const isElsewhere = !focus && old.length > 0 && chosen.row.isConnected;
  choose(isElsewhere ? rows[start] : find(focus ?? name));
}

function showOnMap(row) {
  const drawing = map.firstElementChild;
  const line = drawing.querySelector(".here") ?? drawing.appendChild(document.createElementNS(drawing.namespaceURI, "path"));
  const [side, size] = [Number(row.id[0] === "t"), drawing.viewBox.baseVal.width];
  const place = ((Number(row.id.slice(1)) + 0.5) * size) / map.dataset.sizes.split(" ")[side];
  line.setAttribute("class", "here");
  line.setAttribute("d", side ? `M${place} 0v${size}` : `M0 ${place}h${size}`);
}

table.addEventListener("click", ({ target }) => {
  const [row, cell] = [target.closest(".bead"), target.closest(".side")];
  const side = cell ? Number(cell !== row.firstElementChild) : chosen.side;
  choose(row, { side, sentence: target.closest("p"), scroll: null });
});
addEventListener("hashchange", () => choose(find(location.hash.slice(1)), { scroll: "center" }));
