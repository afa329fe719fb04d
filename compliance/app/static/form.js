// A paper's form: further rows, pasting from Excel, and a draft that outlasts a reload.
"use strict";
const sheet = document.querySelector("form.sheet");
const draftKey = sheet.dataset.draft && `draft-${sheet.dataset.draft}`;
const controlOf = (cell) => cell.querySelector("input, select, textarea");

function addRow(table) {
  const body = table.tBodies[0];
  const row = body.rows[body.rows.length - 1].cloneNode(true);
  const number = Number(table.dataset.next);
  table.dataset.next = number + 1;
  for (const cell of row.cells) {
    const control = controlOf(cell);
    cell.querySelector(".error")?.remove();
    control.name = cell.dataset.pattern.replace("+", number);
    control.id = `f-${control.name}`;
    control.value = "";
    control.removeAttribute("aria-invalid");
    control.removeAttribute("aria-describedby");
    control.setAttribute("aria-label", control.getAttribute("aria-label").replace(/\d+$/, body.rows.length + 1));
  }
  body.append(row);
  return row;
}

// What fits no choice is kept as it is, so that the preview says so at its field.
function fill(control, text) {
  if (control.matches("select")) {
    const wanted = text.toLowerCase();
    const fits = (option) => [option.value, option.text].some((each) => each.toLowerCase() === wanted);
    const options = [...control.options];
    const option = options.find((each) => each.value === text) ?? options.find(fits);
    (option ?? control.appendChild(new Option(text, text))).selected = true;
  } else {
    control.value = text;
  }
}

// Excel parts cells with tabs, and quotes one that holds a tab or a line break.
function pastedRows(text) {
  const rows = [[]];
  const cells = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/gy;
  for (const [, quoted, bare, end] of text.replace(/\r\n?/g, "\n").replace(/\n+$/, "").matchAll(cells)) {
    rows.at(-1).push((quoted?.replaceAll('""', '"') ?? bare).replace(/\s+/g, " ").trim());
    if (!end) break;
    if (end === "\n") rows.push([]);
  }
  return rows;
}

function pasteInto(cell, rows) {
  const table = cell.closest("table");
  const headings = [...table.tHead.rows[0].cells].map((each) => each.textContent.toLowerCase());
  const isHeading = (text, at) => text.length > 2 && headings[cell.cellIndex + at]?.startsWith(text.toLowerCase().split(/ ?[([]/)[0]);
  if (rows.length > 1 && rows[0].every(isHeading)) rows.shift();
  let row = cell.parentElement;
  let leftOver = false;
  for (const texts of rows) {
    row ??= addRow(table);
    texts.forEach((text, at) => {
      const target = row.cells[cell.cellIndex + at];
      if (target) fill(controlOf(target), text);
      else leftOver ||= Boolean(text);
    });
    row = row.nextElementSibling;
  }
  const note = table.closest(".rows").querySelector(".actions span");
  note.setAttribute("role", "status");
  note.className = leftOver ? "error" : "muted";
  note.textContent = `${rows.length} pasted${leftOver ? ", but with more columns than fit. Look them over." : "."}`;
}

document.addEventListener("paste", (event) => {
  const control = document.activeElement;
  const rows = pastedRows(event.clipboardData.getData("text/plain"));
  const cell = control.closest("td[data-pattern]");
  if (rows.flat().length < 2 || !(cell || control.matches("[data-several]"))) return;
  event.preventDefault();
  if (cell) pasteInto(cell, rows);
  else control.value = rows.flat().filter(Boolean).join("; ");
  showTypes();
  changed();
});

function keepDraft() {
  if (!draftKey) return;
  const kept = ([name, value]) => typeof value === "string" && !["_seal", "_folder"].includes(name);
  localStorage.setItem(draftKey, JSON.stringify([...new FormData(sheet)].filter(kept)));
}

function controlNamed(name) {
  const [, start, number, end] = name.match(/^(.*\.)(\d+)(\.[^.]+)$/) ?? [];
  const table = start && all("td[data-pattern]", sheet).find((cell) => cell.dataset.pattern === `${start}+${end}`)?.closest("table");
  while (table && Number(table.dataset.next) <= Number(number)) addRow(table);
  return sheet.querySelector(`[name="${CSS.escape(name)}"]`);
}

function restoreDraft(pairs) {
  for (const box of all("[type=checkbox]", sheet)) {
    box.checked = pairs.some(([name, value]) => name === box.name && value === box.value);
  }
  for (const [name, value] of pairs) {
    const control = controlNamed(name);
    if (!control || control.type === "checkbox" || control.value === value) continue;
    fill(control, value);
    control.closest("details")?.setAttribute("open", "");
    if (control.type !== "hidden") document.getElementById("restored").hidden = false;
  }
}

function changed() {
  keepDraft();
  for (const part of all("[data-while-unchanged]")) part.hidden = true;
  for (const part of all("[data-once-changed]")) part.hidden = false;
  sheet.querySelector(".submit button").classList.add("primary");
}

const ownName = sheet.querySelector("[data-own-name], [name=by]");
if ("posted" in sheet.dataset) {
  keepDraft();
  history.replaceState(null, "", location.href); // A reload then asks for the form, and sends nothing.
} else if (draftKey && localStorage.getItem(draftKey)) {
  restoreDraft(JSON.parse(localStorage.getItem(draftKey)));
}
if (ownName && !ownName.value) ownName.value = localStorage.getItem("name") ?? "";
ownName?.addEventListener("change", () => localStorage.setItem("name", ownName.value));

// A system is asked only about the types of voltage that it has a range for.
function showTypes() {
  const types = all("[name^='ranges.'][name$='.voltage_type']", sheet);
  for (const { value } of types[0]?.options ?? []) {
    const own = value ? all(`[name^="${CSS.escape(value)}."]`, sheet) : [];
    const part = own[0]?.closest("details");
    if (part) part.hidden = !(part.open = types.some((type) => type.value === value) || own.some((each) => each.value));
  }
}
showTypes();
sheet.addEventListener("change", ({ target }) => target.name.endsWith(".voltage_type") && showTypes());
sheet.addEventListener("input", ({ target }) => target.matches("[type=file], [data-own-name]") || changed());
sheet.addEventListener("click", (event) => {
  const adder = event.target.closest("[data-add-row]");
  if (adder) controlOf(addRow(adder.closest(".rows").querySelector("table")).cells[0]).focus();
  if (event.target.closest("[value=discard]") && draftKey && localStorage.getItem(draftKey)) {
    if (!confirm("Discard what you have typed?")) event.preventDefault();
  }
});
