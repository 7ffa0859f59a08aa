// A word's translation under the pointer, and the reasons for a bead.
import { chosen, sidesOf } from "./rows.js";
import { ask, complain } from "./requests.js";

const table = document.getElementById("beads");
const panel = document.getElementById("why");
const REST = 120; // Milliseconds that the pointer stays on a row before its links are asked for.
const explanations = new WeakMap(); // By row, which an edit replaces.
const partners = new WeakMap();
let lit = [];
let timer;

function explain(row) {
  if (!explanations.has(row)) {
    const asked = ask("why", { bead: row.id, version: document.body.dataset.version });
    explanations.set(row, asked.then((answer) => (wrapWords(row, answer), answer)));
    explanations.get(row).catch(() => explanations.delete(row));
  }
  return explanations.get(row);
}

function wrapWords(row, { parts, links }) {
  const words = [[], []];
  sidesOf(row).forEach((cell, side) =>
    parts[side].forEach((pieces, at) => {
      // Words and the spaces between them take turns.
      const nodes = pieces.map((piece, place) => {
        if (place % 2 || !piece) return piece;
        const word = Object.assign(document.createElement("span"), { textContent: piece });
        words[side].push(word);
        partners.set(word, []);
        return word;
      });
      cell.children[at].replaceChildren(...nodes);
    }),
  );
  for (const [source, target] of links) {
    partners.get(words[0][source]).push(words[1][target]);
    partners.get(words[1][target]).push(words[0][source]);
  }
}

function light(word) {
  for (const each of lit) each.classList.remove("lit");
  lit = partners.get(word)?.length ? [word, ...partners.get(word)] : [];
  for (const each of lit) each.classList.add("lit");
}

async function showWhy() {
  const { row } = chosen;
  if (panel.hidden) return;
  panel.replaceChildren();
  const answer = await explain(row).catch((error) => row.isConnected && complain(error));
  if (answer && row === chosen.row) panel.innerHTML = answer.why;
}

export function toggleWhy() {
  panel.hidden = !panel.hidden;
  showWhy();
}

table.addEventListener("pointermove", ({ target, buttons, clientX, clientY }) => {
  const row = target.closest(".bead");
  light(target);
  clearTimeout(timer);
  // Wrapping the words would undo a selection of text.
  if (!row || row.matches(".run") || buttons || explanations.has(row) || getSelection().toString()) return;
  const shown = () => row.matches(":hover") && light(document.elementFromPoint(clientX, clientY));
  timer = setTimeout(() => explain(row).then(shown, () => {}), REST);
});
table.addEventListener("pointerleave", () => light(null));
table.addEventListener("chosen", showWhy);
