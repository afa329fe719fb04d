// What every page may use: search, sorting, dropping of files, copying and printing.
"use strict";
const all = (selector, root = document) => [...root.querySelectorAll(selector)];

for (const input of all("[data-filter]")) {
  const rows = all(input.dataset.filter);
  const filter = () => {
    const words = input.value.toLowerCase().split(/\s+/).filter(Boolean);
    for (const row of rows) {
      const text = row.textContent.toLowerCase();
      row.hidden = !words.every((word) => text.includes(word));
    }
    const found = rows.filter((row) => !row.hidden).length;
    input.nextElementSibling.textContent = words.length ? `${found} of ${rows.length}` : "";
  };
  input.addEventListener("input", filter);
  input.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  addEventListener("pageshow", filter);
}

const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });
for (const button of all("th [data-sort]")) {
  button.addEventListener("click", () => {
    const heading = button.closest("th");
    const body = heading.closest("table").tBodies[0];
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    const key = (row) => {
      const cell = row.cells[heading.cellIndex];
      return cell.dataset.key ?? cell.textContent.trim();
    };
    for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const emptyLast = (a, b) => !key(a) - !key(b);
    body.append(...[...body.rows].sort((a, b) => emptyLast(a, b) || sign * collator.compare(key(a), key(b))));
  });
}

for (const input of all(".drop input")) {
  const zone = input.closest(".drop");
  const send = () => {
    const size = [...input.files].reduce((sum, file) => sum + file.size, 0);
    const error = zone.querySelector(".error");
    error.hidden = size <= Number(document.body.dataset.largestUpload);
    if (!error.hidden) {
      error.textContent = `That is more than ${document.body.dataset.uploadLimit}. Choose a smaller file.`;
      input.value = "";
    } else if (input.files.length) {
      input.form.requestSubmit(zone.querySelector("button"));
    }
  };
  input.addEventListener("change", send);
  // A file that misses the zone must not replace the page, and with it what was typed.
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    zone.classList.add("over");
  });
  addEventListener("dragleave", () => zone.classList.remove("over"));
  addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    zone.classList.remove("over");
    input.files = event.dataTransfer.files;
    send();
  });
}

addEventListener("submit", (event) => {
  const form = event.target;
  if (form.method !== "post") return;
  if (form.getAttribute("aria-busy")) event.preventDefault();
  form.setAttribute("aria-busy", "true");
  setTimeout(() => form.removeAttribute("aria-busy"), 4000);
});
addEventListener("pageshow", () => all("[aria-busy]").forEach((form) => form.removeAttribute("aria-busy")));

addEventListener("change", ({ target }) => {
  if (!target.matches("[data-refresh]")) return;
  sessionStorage.setItem("focus", target.id);
  target.form.requestSubmit(target.form.querySelector("[data-refresher]"));
});
document.getElementById(sessionStorage.getItem("focus"))?.focus();
sessionStorage.removeItem("focus");

addEventListener("click", async ({ target }) => {
  if (target.closest("[data-back]")) history.back();
  if (target.closest("[data-print]")) print();
  const link = target.closest("a[href^='#']");
  const aim = link && document.getElementById(decodeURIComponent(link.hash.slice(1)));
  aim?.closest("details")?.setAttribute("open", "");
  const copier = target.closest("[data-copy]");
  if (copier) {
    await navigator.clipboard.writeText(document.getElementById(copier.dataset.copy).textContent);
    copier.textContent = "✓ Copied";
  }
});

for (const notice of all("[data-forget]")) localStorage.removeItem(`draft-${notice.dataset.forget}`);
