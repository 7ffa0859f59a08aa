// Sends edits, one after another, and shows what they have done.
import { chosen, nameOfChosen, splice } from "./rows.js";
import { ask, complain, say } from "./requests.js";

const { dataset } = document.body;
const element = (id) => document.getElementById(id);
let queue = Promise.resolve();

/** Actions take turns, so that each key acts on what the one before it has left. */
export const inTurn = (action) => (queue = queue.then(action).catch(complain));

export const prepare = () => ask("prepare", {}, new URLSearchParams()).catch(complain);

/** Make an edit on what is chosen. A field of `more` may have several values. */
export async function edit(action, more = {}) {
  const { side, sentence } = chosen;
  const fields = { action, version: dataset.version, bead: nameOfChosen(), side, sentence: sentence?.dataset.n ?? "", ...more };
  const pairs = Object.entries(fields).flatMap(([key, values]) => [values].flat().map((value) => [key, value]));
  const answer = await ask("edit", {}, new URLSearchParams(pairs));
  splice(answer);
  dataset.version = answer.version;
  element("tally").textContent = answer.tally;
  ["undo", "redo"].forEach((name, at) => (element(name).disabled = !answer.history[at]));
  say("Saved.");
}
