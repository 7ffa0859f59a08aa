// Editing a sentence in its row, and the list of corrections.
import { edit, inTurn } from "./edits.js";
import { ask } from "./requests.js";
import { choose, chosen } from "./rows.js";

const form = document.getElementById("editor");
const original = form.querySelector(".original");
const corrections = document.getElementById("corrections");
const { text } = form.elements;
let edited; // What was chosen when the form was opened.

export function chosenSentence() {
  if (!chosen.sentence) throw new Error("This side of the bead has no sentence: choose the other.");
  return chosen.sentence;
}

export function openEditor() {
  const sentence = chosenSentence();
  const { lang, dir } = sentence.parentElement;
  edited = { ...chosen };
  Object.assign(text, { lang, dir, value: sentence.textContent });
  Object.assign(original.lastElementChild, { lang, dir, textContent: sentence.dataset.original });
  original.hidden = form.elements.restore.hidden = !("original" in sentence.dataset);
  chosen.row.append(form);
  form.hidden = false;
  text.focus();
  form.scrollIntoView({ block: "nearest" });
}

function close() {
  form.hidden = true;
  document.body.append(form);
}

/** The form stays, with what was typed, if the edit is refused. */
const send = (...steps) =>
  inTurn(async () => {
    if (form.hidden || !edited.row.isConnected) return;
    choose(edited.row, edited);
    for (const step of steps) await edit(...step);
    close();
  });

const typed = () => ["correct", { text: text.value }];
const ACTIONS = {
  cut: () => send(["correct", { text: [text.value.slice(0, text.selectionStart), text.value.slice(text.selectionStart)] }]),
  join: () => send(...(text.value === edited.sentence.textContent ? [] : [typed()]), ["join"]),
  restore: () => send(["restore"]),
  cancel: close,
};

form.addEventListener("submit", (event) => {
  event.preventDefault();
  send(typed());
});
form.addEventListener("click", (event) => {
  event.stopPropagation();
  ACTIONS[event.target.closest("button")?.name]?.();
});
form.addEventListener("keydown", (event) => {
  event.stopPropagation();
  if (event.isComposing) return;
  if (event.key === "Escape") close();
  if (event.key !== "Enter" || event.target !== text) return;
  event.preventDefault();
  if (event.ctrlKey || event.metaKey) ACTIONS.cut();
  else form.requestSubmit();
});

export async function openCorrections() {
  corrections.querySelector("div").innerHTML = (await ask("corrections")).html;
  if (!corrections.open) corrections.showModal();
}

corrections.addEventListener("click", ({ target }) => {
  if (target.dataset.original) inTurn(() => edit("restore", { ...target.dataset }).then(openCorrections));
});
