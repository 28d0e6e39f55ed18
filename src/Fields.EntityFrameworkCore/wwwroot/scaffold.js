// Keeps what was typed in a scaffold's form across Back and Forward, and sends a form only once for a double click.
//
// A browser would put old values beside the stamp of a newer row, and ticks by their position, so the forms turn that off.
// This puts back only what the user changed, by name. If someone else has changed the same field meanwhile,
// it puts back the old stamp too, and the server shows the conflict.

const STAMP = "__Version";
const SENT = "fields-sent";
const GUARD = 5000;

/** @typedef {Record<string, string[]>} Values What a form would post, by name. */

/**
 * @typedef {object} Draft
 * @property {Values} was The form as the server drew it.
 * @property {Values} now The form as the user left it.
 * @property {Record<string, Record<string, string>>} labels The labels of rows that were chosen by a search.
 * @property {string} stamp The version that `was` is of.
 */

/**
 * @param {HTMLFormElement} form A form.
 * @returns {HTMLElement[]} Its controls, without those that hold secrets, files or the library's own notes.
 */
function controlsOf(form) {
  return [...form.querySelectorAll("input[name], select[name], textarea[name]")]
    .filter((control) => !control.name.startsWith("__") && !["password", "file", "submit", "button"].includes(control.type));
}

/**
 * @param {HTMLFormElement} form A form.
 * @param {boolean} asDrawn Whether to pass over what has been typed.
 * @returns {Values} Its values.
 */
function valuesOf(form, asDrawn) {
  const values = Object.create(null);
  for (const control of controlsOf(form)) {
    const list = values[control.name] ??= [];
    if (control instanceof HTMLSelectElement) {
      const chosen = [...control.options].filter((option) => asDrawn ? option.defaultSelected : option.selected);
      list.push(...(chosen.length > 0 || control.multiple ? chosen : [...control.options].slice(0, 1)).map((option) => option.value));
    } else if (control.type === "checkbox" || control.type === "radio") {
      list.push(...(asDrawn ? control.defaultChecked : control.checked) ? [control.value] : []);
    } else {
      list.push(asDrawn ? control.defaultValue : control.value);
    }
  }
  return values;
}

/**
 * @param {Values} one Some values.
 * @param {Values} other Others.
 * @returns {Set<string>} The fields in which they differ. A list of rows counts as one field, since its names go by position.
 */
function differences(one, other) {
  const text = (values) => JSON.stringify([...values ?? []].sort());
  return new Set(Object.keys({ ...one, ...other }).filter((name) => text(one[name]) !== text(other[name])).map(fieldOf));
}

/**
 * @param {string} name A control's name.
 * @returns {string} The field that it is a part of.
 */
function fieldOf(name) {
  return name.replace(/(\[.*|\.Index)$/, "");
}

/**
 * Adds and removes rows with the list's own buttons, until it has the given ones.
 * @param {HTMLFormElement} form A form.
 * @param {string} name The name under which the list posts its rows' indices.
 * @param {string[]} wanted The indices.
 */
function restoreRows(form, name, wanted) {
  const selector = `input[name="${CSS.escape(name)}"]`;
  const list = [...form.querySelectorAll("template")].find((blank) => blank.content.querySelector(selector))?.closest("[data-fields-rows]");
  const own = (root, button) => [...root.querySelectorAll(button)].find((each) => each.closest("[data-fields-rows]") === list);
  const last = () => Math.max(-1, ...[...form.querySelectorAll(selector)].map((input) => Number(input.value)));
  for (let left = list ? Math.max(-1, ...wanted.map(Number)) - last() : 0; left > 0; left--) {
    own(list, "[data-fields-add]")?.click();
  }
  for (const input of list ? form.querySelectorAll(selector) : []) {
    if (!wanted.includes(input.value)) {
      own(input.closest("[data-fields-row]"), "[data-fields-remove]")?.click();
    }
  }
}

/**
 * @param {HTMLFormElement} form A form.
 * @param {string} name A name.
 * @param {Draft} draft What to give its controls.
 */
function restoreValue(form, name, draft) {
  const values = draft.now[name] ?? [];
  const search = form.querySelector(`[data-fields-search][data-name="${CSS.escape(name)}"]`);
  for (const value of search ? values : []) {
    search.dispatchEvent(new CustomEvent("fields:choose", { bubbles: true, detail: { value, text: draft.labels[name]?.[value] ?? value } }));
  }

  const left = [...values];
  for (const control of controlsOf(form).filter((each) => each.name === name)) {
    if (control instanceof HTMLSelectElement) {
      [...control.options].forEach((option) => option.selected = values.includes(option.value));
    } else if (control.type === "checkbox" || control.type === "radio") {
      control.checked = values.includes(control.value);
      left.splice(0, control.checked ? 1 : 0);
    } else {
      control.value = left.shift() ?? "";
    }
    ["input", "change"].forEach((type) => control.dispatchEvent(new Event(type, { bubbles: true })));
  }
}

/**
 * @param {HTMLFormElement} form A form as the server has just drawn it.
 * @param {Values} drawn Its values.
 * @param {Draft} draft What the user had made of it before.
 * @param {boolean} wasSent Whether the server may have saved the draft without the answer arriving.
 * @returns {boolean} Whether the form now has the draft's stamp.
 */
function restore(form, drawn, draft, wasSent) {
  const unsaved = differences(draft.now, drawn);
  const fields = [...differences(draft.was, draft.now)].filter((field) => unsaved.has(field));
  const names = Object.keys({ ...drawn, ...draft.now }).filter((name) => fields.includes(fieldOf(name)));
  const isIndex = (name) => name.endsWith(".Index");
  names.filter(isIndex).sort((one, other) => one.length - other.length).forEach((name) => restoreRows(form, name, draft.now[name] ?? []));
  names.filter((name) => !isIndex(name)).forEach((name) => restoreValue(form, name, draft));

  const byOthers = differences(draft.was, drawn);
  const isOld = fields.some((field) => wasSent || byOthers.has(field));
  if (isOld) {
    form.elements[STAMP].value = draft.stamp;
  }
  return isOld;
}

/**
 * @param {HTMLFormElement} form A form.
 * @returns {Draft["labels"]} The labels of what its searches hold.
 */
function labelsOf(form) {
  return Object.fromEntries([...form.querySelectorAll("[data-fields-search]")].map((search) => [
    search.dataset.name,
    Object.fromEntries([...search.querySelectorAll("input[name], option")]
      .map((each) => [each.value, each.dataset.text ?? (each.labels?.[0] ?? each).textContent.trim()])),
  ]));
}

/**
 * @param {string} key A key of the tab's storage, which may be off or full.
 * @param {unknown} [value] What to store. Null removes it.
 * @returns {any} What was there.
 */
function stored(key, value) {
  try {
    const before = JSON.parse(sessionStorage.getItem(key));
    if (value === null) {
      sessionStorage.removeItem(key);
    } else if (value !== undefined) {
      sessionStorage.setItem(key, JSON.stringify(value));
    }
    return before;
  } catch {
    return null;
  }
}

/**
 * @param {HTMLFormElement} form A scaffold's form.
 * @param {string} key Where its draft is kept.
 */
function watch(form, key) {
  let was = valuesOf(form, true);
  let sentAt = -GUARD;
  const draft = stored(key, null);
  if (draft && performance.getEntriesByType("navigation")[0]?.type === "back_forward"
    && restore(form, was, draft, stored(SENT)?.includes(key) ?? false)) {
    // The draft's own fields keep their old starting point, so that another Back finds the same conflict.
    const own = differences(draft.was, draft.now);
    const entries = (values, isOwn) => Object.entries(values).filter(([name]) => own.has(fieldOf(name)) === isOwn);
    was = Object.fromEntries([...entries(was, false), ...entries(draft.was, true)]);
  }

  addEventListener("pagehide", () => {
    const now = valuesOf(form, false);
    stored(key, differences(was, now).size > 0 ? { was, now, labels: labelsOf(form), stamp: form.elements[STAMP].value } : null);
  });
  addEventListener("pageshow", () => sentAt = -GUARD);
  form.addEventListener("input", () => sentAt = -GUARD);
  addEventListener("submit", (event) => {
    if (event.target !== form || event.defaultPrevented) {
      return;
    }
    if (performance.now() - sentAt < GUARD) {
      event.preventDefault();
    } else {
      sentAt = performance.now();
      stored(SENT, [...stored(SENT) ?? [], key]);
    }
  });
}

/** @returns {string} What tells this entry of the tab's history from the others. */
function entryId() {
  const id = globalThis.navigation?.currentEntry?.id ?? history.state?.fieldsDraft;
  if (id) {
    return id;
  }

  // Giving the answer to a post a state would make a reload fetch a fresh form, without what was posted.
  const fieldsDraft = `${Date.now()}-${Math.random()}`;
  if (!document.querySelector("[data-fields-summary] li")) {
    history.replaceState({ ...history.state, fieldsDraft }, "");
  }
  return fieldsDraft;
}

/** Watches each form of the page that has a stamp. */
function start() {
  // A confirmation means that what was sent is saved, so Back must not offer it again.
  for (const key of document.querySelector(".scaffold-message") ? stored(SENT, null) ?? [] : []) {
    stored(key, null);
  }

  const forms = [...document.forms].filter((form) => form.elements[STAMP] instanceof HTMLInputElement);
  for (const [position, form] of forms.entries()) {
    form.setAttribute("autocomplete", "off");
    watch(form, `fields-draft-${entryId()}-${position}`);
  }
}

// The scripts of rows and of searches come later in the page.
if (performance.getEntriesByType("navigation")[0]?.domContentLoadedEventStart > 0) {
  start();
} else {
  document.addEventListener("DOMContentLoaded", start);
}
