// The concordance.
import { ask, complain, download } from "./requests.js";

const dialog = document.getElementById("concordance");
const results = document.getElementById("results");
const search = document.getElementById("search");
const entry = document.getElementById("entry");
const fields = () => Object.fromEntries(new FormData(search));

/** Open the concordance, on the words that are selected in the text if there are any. */
export function openConcordance() {
  const selected = getSelection().toString().trim();
  dialog.showModal();
  if (selected) search.words.value = selected;
  if (selected) search.requestSubmit();
  search.words.select();
}

search.addEventListener("submit", async (event) => {
  event.preventDefault();
  results.textContent = "Searching…";
  try {
    results.innerHTML = (await ask("concordance", fields())).html;
  } catch (error) {
    results.textContent = error.message;
  }
});

results.addEventListener("click", ({ target }) => {
  const pair = target.closest("[data-source]")?.dataset;
  if (pair) [entry.source.value, entry.target.value] = [pair.source, pair.target];
  if (pair) entry.target.focus();
  if (target.closest("a")) dialog.close();
});
search.sort.addEventListener("change", () => search.words.value && search.requestSubmit());
for (const button of search.querySelectorAll("[data-format]")) {
  button.addEventListener("click", () => search.reportValidity() && download("lines", { ...fields(), ...button.dataset }).catch(complain));
}
