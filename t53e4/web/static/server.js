// Talks to the server. Every path is relative, and so carries the token.

const GONE = "t53e4 does not answer: it may have been stopped. Start it again, and use the page that it opens.";

// What the server refused, as HTML that it has escaped.
export class Refusal extends Error {}

export async function ask(path, options) {
  const response = await fetch(path, options).catch(() => Promise.reject(new Error(GONE)));
  if (response.ok) return response;
  const isHtml = response.headers.get("Content-Type")?.startsWith("text/html");
  throw new (isHtml ? Refusal : Error)(await response.text());
}

export const post = (path, body) => ask(path, { method: "POST", body });
export const textOf = async (path) => (await ask(path)).text();

export function explain(error, place) {
  place[error instanceof Refusal ? "innerHTML" : "textContent"] = error.message;
}

export function complain(error) {
  const box = document.getElementById("problem");
  if (!box) return; // after Quit
  explain(error, box.firstElementChild);
  box.hidden = false;
}

export function save(blob, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

// Fetched first, so that a refusal shows on the page and is not saved as the file.
export async function download(path) {
  const response = await ask(path);
  const header = response.headers.get("Content-Disposition");
  const encoded = header.match(/filename\*=UTF-8''([^;]+)/);
  save(await response.blob(), encoded ? decodeURIComponent(encoded[1]) : header.match(/filename="?([^"]+)/)[1]);
}
