// Long work: its progress, a way to cancel it, and what it has to say on the next page.
import { ask, say } from "./requests.js";

const dialog = document.getElementById("working");
const [bar, label] = [dialog.querySelector("progress"), document.getElementById("doing")];
const NOTICES = "clir-align notices";
const POLL = 400; // Milliseconds.

async function follow() {
  const { done, total } = await ask(`${dialog.dataset.root}progress`).catch(() => ({}));
  if (done < total) bar.value = done / total;
  else bar.removeAttribute("value");
}

function cancel(event) {
  event.preventDefault();
  label.textContent = "Cancelling, when the present step has ended…";
  ask(`${dialog.dataset.root}cancel`, {}, new URLSearchParams()).catch(() => {});
}
dialog.querySelector("button").addEventListener("click", cancel);
dialog.addEventListener("cancel", cancel);

/** Run long work, and show it until it ends. */
export async function patiently(message, work) {
  if (dialog.open) return;
  label.textContent = message;
  bar.removeAttribute("value");
  say("");
  dialog.showModal();
  const timer = setInterval(follow, POLL);
  try {
    await work();
  } catch (error) {
    say(error.message, { error: true, lasting: true });
  } finally {
    clearInterval(timer);
    dialog.close();
  }
}

export const keepNotices = (notices) => sessionStorage.setItem(NOTICES, JSON.stringify(notices));

/** Send a change of the dictionaries, and show the document again. */
export function reindex(path, fields) {
  return patiently("Reindexing…", async () => {
    keepNotices((await ask(path, {}, fields)).notices);
    location.reload();
  });
}

for (const form of document.querySelectorAll("form[data-reindex]")) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    reindex(form.dataset.reindex, new FormData(form));
  });
}

for (const textContent of JSON.parse(sessionStorage.getItem(NOTICES)) ?? []) {
  document.getElementById("notices")?.append(Object.assign(document.createElement("p"), { className: "notice", textContent }));
}
sessionStorage.removeItem(NOTICES);
