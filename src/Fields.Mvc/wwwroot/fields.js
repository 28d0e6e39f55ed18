// Adds and removes rows, and helps the error summary, file inputs and jQuery Validation. Forms submit without it.

const CONTROLS = 'input:not([type=hidden]), select, textarea';

/**
 * @param {Element} list An element with `data-fields-rows`.
 * @returns {HTMLElement[]} Its own rows, not those of lists inside them.
 */
function rowsOf(list) {
  return [...list.querySelectorAll(':scope > [data-fields-row]')];
}

/**
 * Replaces text in the attributes of everything under a root, blank rows of inner lists included.
 * @param {DocumentFragment} root What to change.
 * @param {string} token The stand-in for the row's index.
 * @param {string} index The index.
 */
function fillIndex(root, token, index) {
  for (const element of root.querySelectorAll('*')) {
    for (const attribute of element.attributes) {
      if (attribute.value.includes(token)) {
        attribute.value = attribute.value.replaceAll(token, index);
      }
    }
    if (element instanceof HTMLTemplateElement) {
      fillIndex(element.content, token, index);
    }
  }
}

/**
 * Numbers the rows' labels from 1 again. Their indices never change, since the server goes by those.
 * @param {HTMLElement} list An element with `data-fields-rows`.
 */
function renumber(list) {
  rowsOf(list).forEach((row, position) => {
    const before = row.dataset.fieldsLabel;
    const after = list.dataset.fieldsLabel.replace('{n}', String(position + 1));
    if (before === after) {
      return;
    }
    row.dataset.fieldsLabel = after;
    for (const element of [row, row.querySelector(':scope > [data-fields-remove]')]) {
      element.ariaLabel &&= element.ariaLabel.replace(before, () => after);
    }
    const caption = row.querySelector('legend, label');
    const text = [...(caption?.childNodes ?? [])].find((node) => node.nodeValue?.includes(before));
    if (text) {
      text.nodeValue = text.nodeValue.replace(before, () => after);
    }
  });
}

/** @param {HTMLElement} list An element with `data-fields-rows`. */
function addRow(list) {
  const template = list.querySelector(':scope > template');
  const used = rowsOf(list).map((row) => Number(row.dataset.fieldsRow) + 1);
  const index = Math.max(Number(list.dataset.fieldsNext ?? 0), ...used);
  list.dataset.fieldsNext = String(index + 1);

  const copy = document.importNode(template.content, true);
  fillIndex(copy, list.dataset.fieldsRows, String(index));
  const row = copy.firstElementChild;
  template.before(copy);
  renumber(list);
  enhance(row);
  validateWithJQuery(row);
  row.querySelector(CONTROLS)?.focus();
  row.dispatchEvent(new CustomEvent('fields:added', { bubbles: true }));
}

/** @param {HTMLElement} row An element with `data-fields-row`. */
function removeRow(row) {
  const list = row.parentElement;
  const rows = rowsOf(list);
  const next = rows[rows.indexOf(row) + 1];
  row.remove();
  renumber(list);
  (next?.querySelector(CONTROLS) ?? list.querySelector(':scope > [data-fields-add]'))?.focus();
  list.dispatchEvent(new CustomEvent('fields:removed', { bubbles: true }));
}

/** @param {Element} root Markup that has just joined the page. */
function enhance(root) {
  for (const button of root.querySelectorAll('[data-fields-add][hidden], [data-fields-remove][hidden]')) {
    button.hidden = false;
  }

  // The server does this too, except for a form that Html.BeginForm wrote.
  for (const input of root.querySelectorAll('[data-fields-file]')) {
    input.form?.setAttribute('enctype', 'multipart/form-data');
  }

  // The summary is written before the fields, so the server cannot know that one of them is missing.
  for (const link of root.querySelectorAll('[data-fields-summary] a')) {
    if (!targetOf(link)) {
      link.replaceWith(...link.childNodes);
    }
  }
}

/**
 * @param {Element} link A link of the error summary.
 * @returns {HTMLElement | null} The control or fieldset that it leads to.
 */
function targetOf(link) {
  return document.getElementById(decodeURIComponent(link.getAttribute('href').slice(1)));
}

/** @param {Element} row A new row, which jQuery Validation did not see when the page loaded. */
function validateWithJQuery(row) {
  const $ = globalThis.jQuery;
  for (const control of $?.validator?.unobtrusive ? row.querySelectorAll('[data-val=true]') : []) {
    if (control.form) {
      $.validator.unobtrusive.parseElement(control);
      const { rules, messages } = $(control.form).data('unobtrusiveValidation').options;
      $(control).rules('add', { ...rules[control.name], messages: messages[control.name] });
    }
  }
}

/** jQuery Validation throws at the step of a time, and refuses a number with an exponent. The browser can check both. */
function correctJQuery() {
  const methods = globalThis.jQuery?.validator?.methods;
  for (const name of methods ? ['step', 'number'] : []) {
    const usual = methods[name];
    methods[name] = function (value, control, parameter) {
      return control.matches('[data-fields-native]')
        ? !control.validity.stepMismatch && !control.validity.badInput
        : usual.call(this, value, control, parameter);
    };
  }
}

document.addEventListener('click', (event) => {
  const source = event.target.closest?.('[data-fields-add], [data-fields-remove], [data-fields-summary] a');
  if (source?.matches('[data-fields-add]')) {
    addRow(source.parentElement);
  } else if (source?.matches('[data-fields-remove]')) {
    removeRow(source.parentElement);
  } else if (source && targetOf(source)) {
    // A plain jump would leave the label above the top of the window.
    event.preventDefault();
    const target = targetOf(source);
    target.scrollIntoView({ block: 'center' });
    (target.matches(CONTROLS) ? target : target.querySelector(`${CONTROLS}, button`))?.focus({ preventScroll: true });
  }
});

correctJQuery();
enhance(document.documentElement);
document.querySelector('[data-fields-summary]')?.focus();

// Forms can arrive later, by fetch.
new MutationObserver((changes) => {
  for (const node of changes.flatMap((change) => [...change.addedNodes])) {
    if (node instanceof Element && node.isConnected) {
      enhance(node);
    }
  }
}).observe(document.documentElement, { childList: true, subtree: true });
