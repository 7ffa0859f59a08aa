// The actions, and the keys and buttons that call them.
import { openConcordance } from "./concordance.js";
import { jump } from "./doubts.js";
import { edit, inTurn, prepare } from "./edits.js";
import { choose, chooseSide, chosen, find, nameOfChosen, range, rows, startRange, step } from "./rows.js";
import { say } from "./requests.js";
import { chosenSentence, openCorrections, openEditor } from "./text.js";
import { toggleWhy } from "./words.js";
import "./tools.js";

const element = (id) => document.getElementById(id);
let held = null; // What waits for its partner.

/** Hold what is chosen. Return what was held before, if this is the second press. */
function second(request) {
  const first = held?.row.isConnected ? held : null;
  held?.row.classList.remove("held");
  held = first ? null : { ...chosen, name: nameOfChosen() };
  held?.row.classList.add("held");
  say(held ? request : "");
  return first;
}

function pair() {
  const first = second("Now choose the bead that goes with this one, and press Pair again.");
  return first && first.name !== nameOfChosen() && edit("pair", { other: first.name });
}

function pin() {
  chosenSentence();
  const first = second("Now choose this sentence's translation, and press Anchor again.");
  if (first?.side === chosen.side) throw new Error("Both are in the same language: choose one on each side.");
  return first && edit("pin", { partner: first.sentence.dataset.n });
}

/** The other end of the range. A folded run is one by itself. */
function extent() {
  const row = range.start ?? (chosen.row.matches(".run:not(.open)") ? chosen.row : null);
  return row && { last: row.id };
}

function confirm() {
  const isFixed = (range.start ? range.rows : [chosen.row]).every((row) => row.matches(".confirmed"));
  return edit(isFixed ? "release" : "confirm", extent());
}

const seek = (by) => jump(by) || say("No doubtful bead is left.");
const ACTIONS = {
  next: () => step(1),
  previous: () => step(-1),
  source: () => chooseSide(0),
  target: () => chooseSide(1),
  doubt: () => seek(1),
  "doubt-before": () => seek(-1),
  ...Object.fromEntries(["merge", "split", "down", "up", "unpair", "undo", "redo"].map((name) => [name, () => edit(name)])),
  confirm,
  pair,
  pin,
  text: openEditor,
  join: () => chosenSentence() && edit("join"),
  leave: () => (extent() ?? chosenSentence()) && edit("leave", extent()),
  range: () => startRange(range.start ? null : chosen.row),
  escape: () => startRange(null),
  open: () => chosen.row.querySelector(".fold")?.click(),
  why: toggleWhy,
  find: openConcordance,
  corrections: openCorrections,
  ...Object.fromEntries(["tools", "export", "help"].map((name) => [name, () => element(name).showModal()])),
};
const KEYS = {
  arrowdown: "next", j: "next", arrowup: "previous", k: "previous", arrowleft: "source", arrowright: "target",
  n: "doubt", "shift+n": "doubt-before", enter: "confirm", c: "confirm", m: "merge", s: "split", u: "unpair", p: "pair",
  "shift+arrowdown": "down", "shift+arrowup": "up", w: "why", f: "find", e: "export", h: "help",
  a: "pin", t: "text", "shift+j": "join", l: "leave", delete: "leave", r: "range", escape: "escape", o: "open", d: "tools", v: "corrections",
  z: "undo", "ctrl+z": "undo", y: "redo", "ctrl+y": "redo", "ctrl+shift+z": "redo",
};

const run = (name) => inTurn(ACTIONS[name]);

addEventListener("keydown", (event) => {
  const { target, key, code } = event;
  if (key === "Escape") target.blur?.();
  if (event.altKey || target.closest?.("input:not([type=checkbox]), select") || document.querySelector("dialog[open]")) return;
  if (key === "Enter" && target.closest?.("button, a, summary")) return;
  // On an Arabic keyboard, a key is known by its place.
  const letter = /^[ -~]+$/.test(key) ? key : code.replace("Key", "");
  const name = KEYS[`${event.ctrlKey || event.metaKey ? "ctrl+" : ""}${event.shiftKey ? "shift+" : ""}${letter.toLowerCase()}`];
  if (!name) return;
  event.preventDefault();
  if (!event.repeat || name === "next" || name === "previous") run(name);
});
for (const button of document.querySelectorAll("[data-action]")) {
  button.addEventListener("mousedown", (event) => event.preventDefault()); // Enter still confirms.
  button.addEventListener("click", () => run(button.dataset.action));
}
for (const dialog of document.querySelectorAll("dialog:not(#working)")) {
  dialog.addEventListener("close", () => document.activeElement.blur());
}
element("documents")?.addEventListener("change", ({ target }) => {
  location = `?${new URLSearchParams({ document: target.value })}`;
});

const wanted = find(location.hash.slice(1)) ?? rows[0];
choose(wanted, { scroll: wanted === rows[0] ? null : "center" });
prepare();
