// Requests, and the line that reports on them.

const status = document.getElementById("status");
const SHOWN_FOR = 6000;
let timer;

addEventListener("close", ({ target }) => target.contains(status) && document.body.append(status), true);

export function say(message, { error = false, lasting = false } = {}) {
  // An open dialog covers all that is outside it.
  (document.querySelector("dialog[open]:not(#working)") ?? document.body).append(status);
  status.textContent = message;
  status.classList.toggle("error", error);
  clearTimeout(timer);
  if (!lasting) timer = setTimeout(() => (status.textContent = ""), SHOWN_FOR);
}

export const complain = (error) => say(error.message, { error: true, lasting: error.lasting });

async function request(path, query, body) {
  const address = `${path}?${new URLSearchParams({ document: document.body.dataset.document ?? "", ...query })}`;
  const response = await fetch(address, body && { method: "POST", body }).catch(() => null);
  if (response?.ok) return response;
  const answer = await response?.json().catch(() => null);
  const gone = !response || response.status === 403;
  const fallback = gone
    ? "The server has stopped, and this was not saved. Start clir-align review again."
    : `The server refused this (${response.status} ${response.statusText}).`;
  throw Object.assign(new Error(answer?.error ?? fallback), { lasting: gone || response.status === 409 });
}

/** Ask the server. With `body`, the request is a POST. A refusal is thrown as an Error. */
export const ask = async (path, query = {}, body = undefined) => (await request(path, query, body)).json();

/** Do as `ask`, and save the answer as a file. Return its headers. */
export async function download(path, query = {}, body = undefined) {
  const response = await request(path, query, body);
  const [, encoded, plain] = /filename\*=UTF-8''(.+)|filename="?([^";]+)"?$/.exec(response.headers.get("Content-Disposition"));
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement("a"), { href, download: plain ?? decodeURIComponent(encoded) }).click();
  setTimeout(() => URL.revokeObjectURL(href), SHOWN_FOR);
  return response.headers;
}
