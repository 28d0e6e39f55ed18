// The search box of an association. It asks the form's own page for matches; see CandidateSearch.cs.

const delay = 250;

/** @type {WeakMap<HTMLElement, AbortController>} */
const running = new WeakMap();

/**
 * @param {EventTarget | null} target
 * @returns {HTMLElement | null} The search widget around an event's target.
 */
function widgetOf(target) {
  return target instanceof Element ? target.closest("[data-fields-search]") : null;
}

/**
 * @param {HTMLElement} widget
 * @param {string} status
 * @param {Iterable<Element>} matches
 */
function show(widget, status, matches) {
  widget.querySelector("[role=status]").textContent = status;
  widget.querySelector(".fields-matches").replaceChildren(...matches);
}

/**
 * @param {HTMLElement} widget
 * @returns {HTMLInputElement} The widget's search box.
 */
function boxOf(widget) {
  return widget.querySelector("input[type=search]");
}

/** @param {HTMLElement} widget */
function close(widget) {
  running.get(widget)?.abort();
  boxOf(widget).value = "";
  show(widget, "", []);
}

/**
 * @param {HTMLElement} widget
 * @param {string} words
 */
async function search(widget, words) {
  running.get(widget)?.abort();
  const controller = new AbortController();
  running.set(widget, controller);
  await new Promise((resolve) => setTimeout(resolve, delay));

  const url = new URL(location.origin + widget.dataset.page);
  url.searchParams.set("fields-search", widget.dataset.fieldsSearch);
  url.searchParams.set("fields-q", words);
  try {
    const response = await fetch(url, { signal: controller.signal, mode: "same-origin" });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    // An empty list of rows has the widget only inside the template for a new row.
    const roots = [page, ...[...page.querySelectorAll("template")].map((template) => template.content)];
    const selector = `[data-fields-search="${CSS.escape(widget.dataset.fieldsSearch)}"]`;
    const answer = roots.map((root) => root.querySelector(selector)).find(Boolean);
    if (answer) {
      show(widget, answer.querySelector("[role=status]").textContent, [...answer.querySelector(".fields-matches").children]);
    } else {
      show(widget, widget.dataset.failed, []);
    }
  } catch {
    if (!controller.signal.aborted) {
      show(widget, widget.dataset.failed, []);
    }
  }
}

/**
 * @param {HTMLSelectElement} select
 * @param {HTMLButtonElement} match
 * @returns {HTMLSelectElement} The select, with the match selected.
 */
function selectOption(select, match) {
  const option = [...select.options].find((each) => each.value === match.value)
    ?? select.appendChild(new Option(match.textContent, match.value));
  option.selected = true;
  return select;
}

/**
 * @param {HTMLElement} widget
 * @param {HTMLButtonElement} match
 * @returns {HTMLInputElement} The match's checkbox or radio button, ticked.
 */
function tick(widget, match) {
  const { control, name } = widget.dataset;
  let input = [...widget.querySelectorAll(`input[type=${control}]`)].find((each) => each.value === match.value);
  if (!input) {
    input = Object.assign(document.createElement("input"), { type: control, name, value: match.value });
    const label = Object.assign(document.createElement("label"), { className: "fields-added" });
    label.append(input, match.textContent);
    boxOf(widget).before(label);
  }
  input.checked = true;
  return input;
}

document.addEventListener("input", ({ target }) => {
  const widget = widgetOf(target);
  if (widget && target === boxOf(widget)) {
    if (target.value) {
      search(widget, target.value);
    } else {
      close(widget);
    }
  }
});

document.addEventListener("click", ({ target }) => {
  const widget = widgetOf(target);
  if (widget && target.matches(".fields-matches button")) {
    const select = widget.querySelector("select");
    const control = select ? selectOption(select, target) : tick(widget, target);
    close(widget);
    control.dispatchEvent(new Event("change", { bubbles: true }));
    control.focus();
  }
});

document.addEventListener("keydown", (event) => {
  const widget = widgetOf(event.target);
  const stops = widget ? [boxOf(widget), ...widget.querySelectorAll(".fields-matches button")] : [];
  const position = stops.indexOf(event.target);
  if (position < 0 || event.isComposing) {
    return;
  }

  if (event.key === "Enter" && position === 0) {
    // Enter in a text box would submit the form.
    event.preventDefault();
    search(widget, event.target.value);
  } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    event.preventDefault();
    stops[position + (event.key === "ArrowDown" ? 1 : -1)]?.focus();
  } else if (event.key === "Escape") {
    close(widget);
    stops[0].focus();
  }
});
