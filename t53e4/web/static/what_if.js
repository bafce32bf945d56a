// Sends what is typed in "Try other terms", and shows the figures that come back.

import { complain, post } from "./server.js";

const fieldsOf = (form) => [...form.querySelectorAll("input, select")];
const waiting = new WeakSet();
const busy = new WeakSet();

// Only the fields that were typed in: the others show rounded values.
export function changesOf(form) {
  return new URLSearchParams([...form.querySelectorAll(".changed")].map((field) => [field.name, field.value]));
}

export function typed(field) {
  const text = field.value.trim();
  field.classList.toggle("changed", text !== "");
  field.form.elements[field.dataset.replaces]?.classList.remove("changed");
  showAddedTerms(field.form);
  follow(field.form);
}

// The cost curves have no one lifetime or upkeep, so these fields come and go with the added part.
function showAddedTerms(form) {
  for (const term of form.querySelectorAll("[data-if-added]")) {
    term.hidden = form.elements.basis.value !== "added";
    if (term.hidden) restore(term.querySelector("input"));
  }
}

function restore(field) {
  field.value = field.dataset.original;
  field.classList.remove("changed");
}

export function reset(form) {
  fieldsOf(form).forEach(restore);
  showAddedTerms(form);
  fieldsOf(form)[0].focus();
  follow(form);
}

// The buttons at the top give the file as it came, which is easy to send by mistake.
function markDownloads(form) {
  const isChanged = form.querySelector(".changed") !== null;
  const downloads = document.getElementById("downloads");
  downloads.classList.toggle("without-changes", isChanged);
  downloads.querySelector("strong").hidden = !isChanged;
  downloads.querySelector("button").classList.toggle("primary", !isChanged);
}

// One request at a time, and then the latest text: an older answer can never replace a newer one.
export async function follow(form) {
  markDownloads(form);
  waiting.add(form);
  if (busy.has(form)) return;
  busy.add(form);
  form.ariaBusy = "true";
  try {
    let outcome;
    while (waiting.delete(form)) outcome = await (await post(form.dataset.changes, changesOf(form))).json();
    show(form, outcome);
  } catch (error) {
    show(form, { figures: {}, values: {}, problems: {}, findings: "" });
    complain(error);
  } finally {
    busy.delete(form);
    form.ariaBusy = "false";
  }
}

function show(form, { figures, values, problems, findings, reconciling }) {
  for (const output of form.querySelectorAll("output")) output.value = figures[output.dataset.figure] ?? "–";
  for (const field of fieldsOf(form)) {
    field.ariaInvalid = String(field.name in problems);
    field.parentElement.querySelector(".problem").textContent = problems[field.name] ?? "";
    if (field.classList.contains("changed") || !(field.name in values)) continue;
    field.placeholder = values[field.name];
    if (field !== document.activeElement) field.value = values[field.name];
  }
  form.querySelector("#new-findings").innerHTML = findings;
  const isChanged = form.querySelector(".changed") !== null;
  Object.assign(form.querySelector("#reconciling"), {
    textContent: reconciling ? `With changes: ${reconciling}` : "",
    hidden: !isChanged || !reconciling,
  });
  form.querySelector("[data-do=reset]").hidden = !isChanged;
  form.querySelector("#copies").hidden = !isChanged || Object.keys(figures).length === 0;
}
