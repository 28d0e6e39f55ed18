// Adds and removes rows, and helps validation, the error summary and file inputs. Forms submit without it.

const CONTROLS = 'input:not([type=hidden]), select, textarea';

/** @type {WeakSet<HTMLFormElement>} The forms whose mistakes the server reports. */
const reportedByServer = new WeakSet();

/**
 * @param {Element} list An element with `data-fields-rows`.
 * @returns {Element} The parent of its rows: the body of its table, or else itself.
 */
function bodyOf(list) {
  return list.querySelector(':scope > table > tbody') ?? list;
}

/**
 * @param {Element} list An element with `data-fields-rows`.
 * @returns {HTMLElement[]} Its own rows, not those of lists inside them.
 */
function rowsOf(list) {
  return [...bodyOf(list).querySelectorAll(':scope > [data-fields-row]')];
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
  list.querySelector(':scope > table')?.toggleAttribute('hidden', rowsOf(list).length === 0);
  rowsOf(list).forEach((row, position) => {
    const before = row.dataset.fieldsLabel;
    const after = list.dataset.fieldsLabel.replace('{n}', String(position + 1));
    if (before === after) {
      return;
    }
    row.dataset.fieldsLabel = after;
    for (const element of [row, row.querySelector(':scope > [data-fields-remove], :scope > td > [data-fields-remove]')]) {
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
  const template = bodyOf(list).querySelector(':scope > template');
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
  const list = row.closest('[data-fields-rows]');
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

  for (const mark of [root, ...root.querySelectorAll('[data-fields-errors]')].filter((each) => each.matches('[data-fields-errors]'))) {
    const form = mark.closest('form');
    if (form?.getAttribute('method')?.toLowerCase() === 'post' && !form.hasAttribute('novalidate')) {
      form.setAttribute('novalidate', '');
      reportedByServer.add(form);
    }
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

/**
 * @param {HTMLInputElement} control A control that the browser finds invalid.
 * @returns {boolean} Whether the server will find the same.
 */
function isCheckedByServer(control) {
  const { badInput, customError, patternMismatch, stepMismatch, valueMissing } = control.validity;
  const isForBrowser = patternMismatch && new FormData(control.form).getAll('__Limits').includes(`browser||${control.name}`);
  if (badInput || customError || isForBrowser || (stepMismatch && !control.matches('[type=number][step]'))) {
    return false;
  }
  return control.matches(valueMissing ? '[data-fields-checked], [data-val-required]' : '[data-fields-checked]');
}

/**
 * A browser points out one mistake at a time, in its own words, so a form with a summary goes to the server as it is.
 * The browser still stops what the server would not notice, and a form whose chosen file a refusal would lose.
 * @param {HTMLFormElement} form A form that is being submitted.
 * @returns {HTMLInputElement | undefined} The control to stop at.
 */
function obstacleIn(form) {
  const hasFile = [...form.querySelectorAll('input[type=file]')].some((input) => input.files.length > 0);
  return [...document.querySelectorAll(':is(input, select, textarea):invalid')]
    .find((control) => control.form === form && (hasFile || !isCheckedByServer(control)));
}

document.addEventListener('submit', (event) => {
  const form = event.target;
  const isOurs = reportedByServer.has(form) && !event.submitter?.formNoValidate && !globalThis.jQuery?.data(form, 'validator');
  const obstacle = isOurs ? obstacleIn(form) : undefined;
  if (obstacle) {
    event.preventDefault();
    event.stopImmediatePropagation();
    obstacle.reportValidity();
  }
}, { capture: true });

document.addEventListener('click', (event) => {
  const source = event.target.closest?.('[data-fields-add], [data-fields-remove], [data-fields-summary] a');
  if (source?.matches('[data-fields-add]')) {
    addRow(source.parentElement);
  } else if (source?.matches('[data-fields-remove]')) {
    removeRow(source.closest('[data-fields-row]'));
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
