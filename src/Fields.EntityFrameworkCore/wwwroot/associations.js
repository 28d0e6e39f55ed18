// The combobox of an association. It asks the form's own page for matches; see Combobox.cs.

const delay = 250;

/** @type {WeakMap<HTMLElement, AbortController>} */
const running = new WeakMap();

/** @type {WeakMap<HTMLElement, string>} The words that a widget's list answers. */
const answered = new WeakMap();

/**
 * @typedef {object} Parts
 * @property {HTMLElement} widget The element around the others.
 * @property {HTMLInputElement} box The text box.
 * @property {HTMLElement} list The listbox.
 * @property {HTMLInputElement | null} held The hidden input that posts a single choice.
 */

/**
 * @param {EventTarget | null} target An event's target.
 * @returns {Parts | null} The widget around it.
 */
function partsOf(target) {
  const widget = target instanceof Element ? target.closest("[data-fields-search]") : null;
  return widget && {
    widget,
    box: widget.querySelector("[role=combobox]"),
    list: widget.querySelector("[role=listbox]"),
    held: widget.querySelector(":scope > input[data-text]"),
  };
}

/**
 * @param {Parts} parts The widget.
 * @param {Element | undefined} option The option that Enter would take.
 */
function highlight({ box, list }, option) {
  for (const each of list.children) {
    each.setAttribute("aria-selected", String(each === option));
  }
  if (option) {
    box.setAttribute("aria-activedescendant", option.id);
    option.scrollIntoView({ block: "nearest" });
  } else {
    box.removeAttribute("aria-activedescendant");
  }
}

/**
 * @param {Parts} parts The widget.
 * @param {string} status What to announce.
 * @param {Element[]} options What to list. With none, the list closes.
 */
function show(parts, status, options) {
  const { widget, box, list } = parts;
  options.forEach((option, position) => option.id = `${list.id}-${position}`);
  widget.querySelector("[role=status]").textContent = status;
  list.replaceChildren(...options);
  list.hidden = options.length === 0;
  box.setAttribute("aria-expanded", String(!list.hidden));
  highlight(parts, undefined);
}

/** @param {Parts} parts A widget, whose search ends. */
function close(parts) {
  running.get(parts.widget)?.abort();
  answered.delete(parts.widget);
  show(parts, "", []);
}

/**
 * @param {Parts} parts The widget.
 * @returns {boolean} Whether its text is not that of its choice.
 */
function isUnchosen({ box, held }) {
  return box.value !== (held?.dataset.text ?? "");
}

/** @param {Parts} parts A widget, which keeps the form from being sent as if its text were a choice. */
function check(parts) {
  parts.box.setCustomValidity(isUnchosen(parts) ? parts.widget.dataset.unchosen : "");
  parts.box.toggleAttribute("data-fields-checked", !isUnchosen(parts));
}

/**
 * @param {Parts} parts The widget.
 * @param {string} words What to look for.
 * @param {number} wait Milliseconds in which more may be typed.
 * @returns {Promise<Element[]>} The options, or none if the search failed or was overtaken.
 */
async function search(parts, words, wait) {
  const { widget } = parts;
  running.get(widget)?.abort();
  const controller = new AbortController();
  running.set(widget, controller);
  await new Promise((resolve) => setTimeout(resolve, wait));

  const url = new URL(location.origin + widget.dataset.page);
  url.searchParams.set("fields-search", widget.dataset.fieldsSearch);
  url.searchParams.set("fields-q", words);
  const html = await fetch(url, { signal: controller.signal, mode: "same-origin" }).then((response) => response.text()).catch(() => "");
  if (controller.signal.aborted) {
    return [];
  }

  // An empty list of rows has the widget only inside the template for a new row.
  const page = new DOMParser().parseFromString(html, "text/html");
  const roots = [page, ...[...page.querySelectorAll("template")].map((template) => template.content)];
  const answer = roots.map((root) => root.querySelector(`[data-fields-search="${CSS.escape(widget.dataset.fieldsSearch)}"]`)).find(Boolean);
  const options = [...answer?.querySelectorAll("[role=option]") ?? []];
  show(parts, answer?.querySelector("[role=status]").textContent ?? widget.dataset.failed, options);
  answered.set(widget, answer && words);
  return options;
}

/**
 * @param {Parts} parts The widget of a collection.
 * @param {string} value The row's value.
 * @param {string} text Its label.
 * @returns {HTMLElement} The control in which it is now chosen.
 */
function addMember({ widget, box }, value, text) {
  const select = widget.querySelector("select");
  if (select) {
    ([...select.options].find((each) => each.value === value) ?? select.appendChild(new Option(text, value))).selected = true;
    return select;
  }

  let input = [...widget.querySelectorAll("input[type=checkbox]")].find((each) => each.value === value);
  if (!input) {
    input = Object.assign(document.createElement("input"), { type: "checkbox", name: widget.dataset.name, value });
    const label = Object.assign(document.createElement("label"), { className: "fields-added" });
    label.append(input, text);
    box.before(label);
  }
  input.checked = true;
  return input;
}

/**
 * @param {Parts} parts The widget.
 * @param {string} value The row's value, or nothing to clear a single choice.
 * @param {string} text Its label.
 */
function choose(parts, value, text) {
  const { box, held } = parts;
  if (held) {
    held.value = value;
    held.dataset.text = text;
  }
  const control = held ?? addMember(parts, value, text);
  box.value = held ? text : "";
  close(parts);
  check(parts);
  control.dispatchEvent(new Event("change", { bubbles: true }));
}

/** @param {Parts} parts A widget, which takes its highlighted option or its only match. */
async function accept(parts) {
  const { widget, box, list } = parts;
  const highlighted = list.querySelector("[aria-selected=true]");
  const options = highlighted ? [highlighted] : answered.get(widget) === box.value ? [...list.children] : await search(parts, box.value, 0);
  if (options.length === 1) {
    choose(parts, options[0].dataset.value, options[0].textContent);
  }
}

/**
 * @param {Parts} parts The widget.
 * @param {number} step 1 for the next option, and -1 for the one before.
 */
async function move(parts, step) {
  const { box, list } = parts;
  const options = list.hidden ? await search(parts, isUnchosen(parts) ? box.value : "", 0) : [...list.children];
  const position = options.findIndex((option) => option.getAttribute("aria-selected") === "true");
  if (options.length > 0) {
    highlight(parts, options.at(position < 0 ? Math.min(step, 0) : (position + step) % options.length));
  }
}

document.addEventListener("input", ({ target }) => {
  const parts = partsOf(target);
  if (target !== parts?.box) {
    return;
  }

  if (target.value) {
    highlight(parts, undefined);
    search(parts, target.value, delay);
  } else if (parts.held) {
    choose(parts, "", "");
  } else {
    close(parts);
  }
  check(parts);
});

document.addEventListener("keydown", (event) => {
  const parts = partsOf(event.target);
  if (event.target !== parts?.box || event.isComposing) {
    return;
  }

  if (event.key === "Enter" && (isUnchosen(parts) || !parts.list.hidden)) {
    // Enter in a text box would submit the form.
    event.preventDefault();
    accept(parts);
  } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    event.preventDefault();
    move(parts, event.key === "ArrowDown" ? 1 : -1);
  } else if (event.key === "Escape") {
    parts.box.value = parts.held?.dataset.text ?? "";
    close(parts);
    check(parts);
  }
});

// The focus stays in the box while the list is used.
document.addEventListener("mousedown", (event) => {
  if (partsOf(event.target)?.list.contains(event.target)) {
    event.preventDefault();
  }
});

document.addEventListener("click", ({ target }) => {
  const parts = partsOf(target);
  if (parts && target.matches("[role=option]")) {
    choose(parts, target.dataset.value, target.textContent);
  }
});

document.addEventListener("focusin", ({ target }) => {
  if (target === partsOf(target)?.box) {
    target.select();
  }
});

// The status line stays, so that nothing moves under a click that has begun.
document.addEventListener("focusout", ({ target }) => {
  const parts = partsOf(target);
  if (target === parts?.box) {
    running.get(parts.widget)?.abort();
    answered.delete(parts.widget);
    show(parts, parts.widget.querySelector("[role=status]").textContent, []);
  }
});

// scaffold.js puts a choice back after Back.
document.addEventListener("fields:choose", ({ target, detail }) => choose(partsOf(target), detail.value, detail.text));
