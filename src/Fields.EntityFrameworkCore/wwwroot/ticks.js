// Adds to a list's checkboxes what only a script can: one for the whole page, ranges with Shift, and a count.

/** @param {HTMLFormElement} form The form around a list. */
function watch(form) {
  const ticks = [...form.querySelectorAll("[name=fields-rows]")];
  const page = form.querySelector("[data-scaffold-page]");
  const all = form.querySelector("[name=fields-all]");
  const status = form.querySelector("[data-scaffold-count]");
  const idle = status.textContent;
  let last = -1;

  const show = () => {
    const count = ticks.filter((tick) => tick.checked).length;
    if (page) {
      page.hidden = false;
      page.checked = count === ticks.length;
      page.indeterminate = count > 0 && !page.checked;
    }
    status.textContent = all.checked ? all.labels[0].textContent.trim()
      : count > 0 ? status.dataset.scaffoldCount.replace("{0}", count) : idle;
  };

  form.addEventListener("click", ({ target, shiftKey }) => {
    const position = ticks.indexOf(target);
    if (position < 0 && target !== page && target !== all) {
      return;
    }

    const range = position < 0 ? ticks : shiftKey && last >= 0 ? ticks.slice(Math.min(last, position), Math.max(last, position) + 1) : [];
    range.forEach((tick) => tick.checked = target.checked);
    all.checked &&= target.checked;
    last = position;
    show();
  });
  addEventListener("pageshow", show);
  show();
}

document.querySelectorAll("form.scaffold-ticked").forEach(watch);
