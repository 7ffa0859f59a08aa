// The first page: files in.
import { ask } from "./requests.js";
import { keepNotices, patiently } from "./work.js";

const form = document.getElementById("upload");
const inputs = [form.source, form.target];
const summary = document.getElementById("many");
let many = []; // Files with their paths, to be paired by name.

function putMany(files) {
  many = files.filter(([, path]) => !/(^|\/)\./.test(path));
  summary.hidden = !many.length;
  summary.firstChild.textContent = `${many.length} files, to be paired by their names.`;
}

/** Return the files under something that was dropped. */
async function filesUnder(entry) {
  if (entry.isFile) return [[await new Promise((done, fail) => entry.file(done, fail)), entry.fullPath.slice(1)]];
  const [reader, found] = [entry.createReader(), []];
  for (let some; (some = await new Promise((done, fail) => reader.readEntries(done, fail))).length; ) {
    for (const each of some) found.push(...(await filesUnder(each)));
  }
  return found;
}

function put(input, file) {
  const transfer = new DataTransfer();
  if (file) transfer.items.add(file);
  input.files = transfer.files;
}

addEventListener("dragover", (event) => {
  event.preventDefault();
  form.classList.add("dragging");
});
addEventListener("dragleave", () => form.classList.remove("dragging"));
addEventListener("drop", async (event) => {
  event.preventDefault();
  form.classList.remove("dragging");
  const files = [...event.dataTransfer.files].sort((a, b) => a.name.localeCompare(b.name));
  const aimed = event.target.closest?.(".drop")?.querySelector("[type=file]");
  const entries = [...event.dataTransfer.items].map((item) => item.webkitGetAsEntry()).filter(Boolean);
  putMany([]);
  if (entries.some((entry) => entry.isDirectory)) putMany((await Promise.all(entries.map(filesUnder))).flat());
  else if (files.length > 2) putMany(files.map((file) => [file, file.name]));
  else if (files.length === 2) inputs.forEach((input, at) => put(input, files[at]));
  else if (files.length) put(aimed ?? inputs.find((input) => !input.files.length) ?? inputs[1], files[0]);
});

for (const input of form.querySelectorAll("[data-many]")) {
  input.addEventListener("change", () => putMany([...input.files].map((file) => [file, file.webkitRelativePath || file.name])));
}
summary.querySelector("button").addEventListener("click", () => putMany([]));

document.getElementById("swap").addEventListener("click", () => {
  const files = inputs.map((input) => input.files[0]).reverse();
  inputs.forEach((input, at) => put(input, files[at]));
  [form.source_lang.value, form.target_lang.value] = [form.target_lang.value, form.source_lang.value];
});

form.addEventListener("submit", (event) => {
  event.preventDefault();
  patiently("Aligning… The very first time may take a minute or two.", async () => {
    const fields = new FormData(form);
    for (const [file, path] of many) fields.append("many", file, path);
    const size = [...fields.values()].reduce((sum, value) => sum + (value.size ?? 0), 0);
    if (size > form.dataset.limit) {
      throw new Error(`The files exceed ${form.dataset.limit / 2 ** 20} MB: give them to clir-align index.`);
    }
    const { address, notices } = await ask("upload", {}, fields);
    keepNotices(notices);
    location = address;
  });
});
