// Looking up a sentence, pre-translating a document, and the term list.
import { ask, download, say } from "./requests.js";
import { patiently, reindex } from "./work.js";

const [sentence, answers, translate, counts, terms] = ["sentence", "answers", "translate", "counts", "terms"].map((id) => document.getElementById(id));

function onSubmit(form, handle) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    handle(new FormData(form));
  });
}

onSubmit(sentence, async (fields) => {
  answers.textContent = "Searching…";
  try {
    answers.innerHTML = (await ask("sentence", Object.fromEntries(fields))).html;
  } catch (error) {
    answers.textContent = error.message;
  }
});

onSubmit(translate, (fields) => {
  counts.textContent = "Pre-translating…";
  download("translate", {}, fields).then(
    (headers) => (counts.textContent = `Words in each band. ${headers.get("X-Words")}`),
    (error) => (counts.textContent = error.message),
  );
});

terms.addEventListener("click", async ({ target }) => {
  if (!target.dataset.first) return;
  await patiently("Linking the words of the corpus…", async () => {
    target.outerHTML = (await ask("terms", { first: target.dataset.first })).html;
    terms.querySelector(".accept").hidden = !terms.querySelector("input");
  });
  [...terms.querySelectorAll("table")].at(-1)?.querySelector("input").focus();
});

onSubmit(terms, () => {
  const ticked = [...terms.querySelectorAll(":checked")];
  if (!ticked.length) return say("Tick some terms first.", { error: true });
  reindex("entries", new URLSearchParams(ticked.flatMap((box) => Object.entries(box.dataset))));
});
