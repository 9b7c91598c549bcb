// Live results for the workbench. The form itself is never replaced, so typing and focus are left alone.
"use strict";

(() => {
  const TYPING_PAUSE_MS = 200;
  const byId = (id) => document.getElementById(id);
  const form = byId("workbench");
  const state = byId("results-state");
  const results = byId("results");

  let version = 0; // of the inputs: an answer is shown only if they have not changed since it was asked for
  let timer;
  const askedAt = new WeakMap();

  function changed(pause) {
    version += 1;
    state.textContent = "";
    form.classList.add("numbers-stale", "pictures-stale");
    clearTimeout(timer);
    timer = setTimeout(() => ["numbers", "pictures"].forEach((id) => htmx.trigger(byId(id), "refresh")), pause);
  }

  form.addEventListener("input", ({ target }) => {
    if (target.closest('#save, [name$="shape_name"]') && !target.hasAttribute("aria-invalid")) return;
    if (target.name.endsWith("-parallel")) target.setAttribute("value", target.value.trim()); // see `is_several`
    sayUnitChange(target);
    rememberShape(target);
    changed(TYPING_PAUSE_MS);
  });

  // Answers

  let openFolds = [];
  let focusTop;

  form.addEventListener("htmx:beforeRequest", ({ detail }) => askedAt.set(detail.xhr, version));

  form.addEventListener("htmx:beforeSwap", ({ detail }) => {
    if (askedAt.get(detail.xhr) !== version) detail.shouldSwap = false;
    openFolds = [...results.querySelectorAll("details[id][open]")].map(({ id }) => id);
    focusTop = document.activeElement.getBoundingClientRect().top;
  });

  form.addEventListener("htmx:afterRequest", ({ detail, target }) => {
    if (askedAt.get(detail.xhr) !== version) return;
    if (!detail.successful) {
      if (target.id === "numbers") state.textContent = "These results are out of date. Press Calculate to try again.";
      return;
    }
    for (const id of openFolds) byId(id)?.setAttribute("open", "");
    if (target.id === "numbers") showFeedback(JSON.parse(byId("feedback").textContent));
    form.classList.remove(`${target.id}-stale`);
  });

  function showFeedback({ problems, notes, values }) {
    for (const [name, value] of Object.entries(values)) setValue(name, value);
    for (const slot of form.querySelectorAll(".field-error")) slot.textContent = "";
    for (const marked of form.querySelectorAll("[aria-invalid], .is-invalid")) {
      marked.removeAttribute("aria-invalid");
      marked.classList.remove("is-invalid");
    }
    for (const { id, message } of problems) {
      const slot = byId(`${id}_error`);
      if (!slot) continue;
      slot.textContent = message;
      byId(id).setAttribute("aria-invalid", "true");
      slot.closest("details")?.setAttribute("open", "");
    }
    // With problems the old notes keep their room, unseen, so that the fields do not jump about.
    if (!problems.length) {
      for (const slot of form.querySelectorAll("[data-note]")) slot.textContent = notes[slot.id.slice("note-".length)] ?? "";
    }
    const focused = document.activeElement;
    if (focused.closest(".workbench-inputs .card")) scrollBy({ top: focused.getBoundingClientRect().top - focusTop, behavior: "instant" });
  }

  // Fields

  function sayUnitChange(control) {
    const group = control.closest(".quantity");
    if (!group) return;
    group.parentElement.querySelector(".unit-changed")?.remove();
    const number = group.querySelector("input").value.trim();
    if (control.tagName !== "SELECT" || !number) return;
    const line = Object.assign(document.createElement("p"), { className: "field-note unit-changed", role: "status" });
    line.textContent = `Now ${number} ${control.selectedOptions[0].text}. The number was not converted.`;
    group.after(line);
  }

  // The server converts between ratios and dimensions. Its answers are only ever for the inputs as they stand.
  function setValue(name, value) {
    if (!form.elements[name]) form.append(Object.assign(document.createElement("input"), { type: "hidden", name }));
    const control = form.elements[name];
    const wasSelected = control === document.activeElement && control.selectionEnd > control.selectionStart;
    control.value = value;
    if (wasSelected) control.select(); // she has tabbed here, and is about to type over it
  }

  // She may move on from a named shape before the server has heard of it.
  function rememberShape({ name, value, selectedOptions }) {
    const stage = name.match(/^(stages-\d)-configuration$/)?.[1];
    if (!stage || form.elements[`${stage}-edited`].value || selectedOptions[0].parentElement.label === "Your own") return;
    form.elements[`${stage}-origin`].value = value;
  }

  // Buttons and links

  form.addEventListener("submit", (event) => {
    if (event.submitter?.value === "calculate") {
      event.preventDefault();
      changed(0);
      return;
    }
    const open = [...form.querySelectorAll("details.fold[open]")].map(({ id }) => id);
    form.elements.open_folds.value = ["-", ...open].join(" ");
    // A button that changes the form comes back to where she was, rather than to the top.
    const { submitter } = event;
    if (submitter?.closest("#results, .advice-slot")) sessionStorage.setItem("workbench-scroll", scrollY);
  });

  form.addEventListener("click", (event) => {
    const link = event.target.closest('.workbench-problems a, a[href="#save"]');
    const field = link && byId(link.hash === "#save" ? "id_name" : link.hash.slice(1));
    if (!field) return;
    event.preventDefault();
    reveal(field);
  });

  function reveal(field) {
    field.closest("details")?.setAttribute("open", "");
    field.scrollIntoView({ block: "center", behavior: "instant" });
    field.focus({ preventScroll: true });
  }

  // After Back, the browser puts back what was typed, but the results are those the page first came with.
  const isEdited = (control) =>
    control.options
      ? [...control.options].some((option) => option.defaultSelected && !option.selected)
      : control.type === "checkbox"
        ? control.checked !== control.defaultChecked
        : control.defaultValue !== undefined && control.value !== control.defaultValue;

  addEventListener("pageshow", () => {
    const top = sessionStorage.getItem("workbench-scroll");
    sessionStorage.removeItem("workbench-scroll");
    if (top) scrollTo({ top: Number(top), behavior: "instant" });
    const refused = form.querySelector('[data-refused] a[href^="#"]');
    if (refused) reveal(byId(refused.hash.slice(1)));
    setTimeout(() => [...form.elements].some(isEdited) && changed(0));
  });
})();
