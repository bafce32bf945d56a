// Shows the view that the address names, and runs what a button's or form's data-do names.

import { complain, download, explain, post, save, textOf } from "./server.js";
import * as whatIf from "./what_if.js";

const byId = (id) => document.getElementById(id);
const view = byId("view");
let latest = 0; // counts the views asked for, so that a slow one cannot replace a later one
let adding = Promise.resolve();

function showProgress(text, done, total) {
  const box = byId("progress");
  box.hidden = !text;
  box.querySelector("span").textContent = text;
  if (total > 1) Object.assign(box.querySelector("progress"), { max: total, value: done });
  else box.querySelector("progress").removeAttribute("value");
}

async function listFiles() {
  byId("files").innerHTML = await textOf("files");
  markCurrent();
}

function markCurrent() {
  for (const link of document.querySelectorAll("aside nav a")) {
    link.ariaCurrent = link.hash === location.hash.split("?")[0] ? "page" : null;
  }
}

async function assessPortfolio(number) {
  try {
    for (let done = 0, total = 1; done < total && number === latest; ) {
      ({ done, total } = await (await post("portfolio/progress")).json());
      showProgress(`Portfolio: ${done} of ${total}`, done, total);
    }
  } finally {
    showProgress("");
  }
}

async function show({ keepsPlace = false } = {}) {
  const number = ++latest;
  const asked = location.hash.slice(1);
  const path = /^(form|settings|files\/\w+|(options|portfolio)(\?[\w=&]*)?)$/.test(asked) ? asked : "start";
  const focused = document.activeElement?.id;
  markCurrent();
  view.ariaBusy = "true";
  try {
    if (path.startsWith("portfolio")) await assessPortfolio(number);
    const html = number === latest && (await textOf(path));
    if (number !== latest) return;
    view.innerHTML = html;
  } catch (error) {
    if (number !== latest) return;
    explain(error, view);
  }
  view.ariaBusy = "false";
  if (!keepsPlace) scrollTo(0, 0);
  (view.querySelector("[data-focus]") || (keepsPlace && byId(focused)) || view).focus({ preventScroll: true });
  if (view.querySelector("#what-if .changed")) whatIf.follow(byId("what-if"));
  for (const place of view.querySelectorAll("[data-load]")) load(place.dataset.load, place);
}

function go(path, options) {
  history.pushState(null, "", `#${path}`);
  return show(options);
}

const load = (path, place) => textOf(path).then((html) => (place.innerHTML = html), (error) => explain(error, place));

async function addFiles(files) {
  const ids = [];
  for (const [done, file] of files.entries()) {
    showProgress(files.length > 1 ? `Reading ${done + 1} of ${files.length}: ${file.name}` : `Reading ${file.name}`, done, files.length);
    try {
      const unreadable = () => Promise.reject(new Error(`${file.name} cannot be read. If it is a folder, drop the files in it.`));
      const body = file.size > byId("chooser").dataset.mostBytes ? "" : await file.arrayBuffer().catch(unreadable);
      const response = await post(`files?${new URLSearchParams({ name: file.name, size: file.size })}`, body);
      ids.push((await response.json()).id);
      await listFiles();
    } catch (error) {
      complain(error);
    }
  }
  showProgress("");
  if (ids.length) await go(ids.length > 1 ? "portfolio" : `files/${ids[0]}`);
}

function add(fileList) {
  const files = [...fileList];
  byId("problem").hidden = true;
  adding = adding.then(() => addFiles(files));
}

function fillMap(text) {
  Object.assign(byId("map"), { value: text, rows: 14 }).focus();
  byId("map").setSelectionRange(0, 0);
  byId("map").scrollTop = 0;
}

const fieldsOf = (form) => (form?.id === "what-if" ? whatIf.changesOf(form) : new URLSearchParams(new FormData(form)));

const actions = {
  choose: () => byId("chooser").click(),
  chooseMap: () => byId("map-chooser").click(),
  dismiss: () => view.focus({ preventScroll: true }),
  download: (source) => download(`${source.dataset.path}?${source.closest("form:not([data-do=send])") ? fieldsOf(source.closest("form")) : ""}`),
  draft: async (button) => fillMap(await textOf(button.dataset.path)),
  reset: (button) => whatIf.reset(button.form),
  saveMap: () => save(new Blob([byId("map").value]), "map.toml"),
  async load(button) {
    const place = byId(button.dataset.into);
    await load(button.dataset.path, place);
    // The verdict comes first, so of a card that is taller than the window, the top must show.
    const card = place.closest(".card") ?? place;
    card.scrollIntoView({ block: card.offsetHeight > innerHeight ? "start" : "nearest" });
  },
  async example() {
    const { id } = await (await post("example")).json();
    await listFiles();
    await go(`files/${id}`);
  },
  async send(form) {
    await post(form.dataset.path, new FormData(form));
    await listFiles();
    await show();
  },
  async remove(button) {
    await post(`${button.dataset.path}/remove`);
    await listFiles();
    const isGone = location.hash === `#${button.dataset.path}` || !byId("files").querySelector("a");
    await (isGone ? go("start") : show());
  },
  async quit() {
    document.body.innerHTML = await (await post("quit")).text();
  },
};

async function run(source, button) {
  if (button.ariaBusy === "true") return;
  byId("problem").hidden = true;
  button.ariaBusy = "true";
  try {
    await actions[source.dataset.do](source);
  } catch (error) {
    complain(error);
  } finally {
    button.ariaBusy = null;
  }
}

addEventListener("click", ({ target }) => {
  const button = target.closest("button[data-do]");
  if (button) run(button, button);
});
addEventListener("submit", (event) => {
  event.preventDefault();
  if (event.target.dataset.do) run(event.target, event.target.querySelector("button.primary"));
});
addEventListener("input", ({ target }) => target.form?.id === "what-if" && whatIf.typed(target));
addEventListener("change", ({ target }) => {
  if (target.form?.dataset.view) go(`${target.form.dataset.view}?${fieldsOf(target.form)}`, { keepsPlace: true });
  if (target.id === "chooser") add(target.files);
  if (target.id === "map-chooser") post("text", target.files[0]).then((response) => response.text()).then(fillMap, complain);
  if (target.id.endsWith("chooser")) target.value = ""; // so that the same file can be chosen again
});
addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dragging");
});
addEventListener("dragleave", (event) => event.relatedTarget || document.body.classList.remove("dragging"));
addEventListener("drop", (event) => {
  document.body.classList.remove("dragging");
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  add(event.dataTransfer.files);
});
addEventListener("hashchange", () => show());

// The launcher has no window of its own, so it ends when the last page is closed.
const pageId = crypto.randomUUID();
addEventListener("pageshow", () => navigator.sendBeacon(`opened/${pageId}`));
addEventListener("pagehide", () => byId("view") && navigator.sendBeacon(`closed/${pageId}`));

listFiles().catch(complain);
show();
