// Reads the value back from each example, through the browser's own parsers, and compares it with what was typed.

/**
 * @param {string} css A string as the browser serializes it: in double quotes, with backslash escapes.
 * @returns {string} Its text.
 */
function cssText(css) {
  return css.slice(1, -1).replace(/\\(?:([0-9a-f]{1,6}) ?|(.))/gs, (_, hex, other) => other ?? String.fromCodePoint(parseInt(hex, 16)));
}

/** @type {Record<string, (element: HTMLElement) => unknown>} */
const readers = {
  Text: (element) => element.textContent,
  Attribute: (element) => element.title,
  Unquoted: (element) => element.title,
  TextArea: (element) => element.defaultValue,
  Query: (element) => new URL(element.href).searchParams.get("q"),
  Link: (element) => element.getAttribute("href"),
  ScriptString: () => window.fromString,
  ScriptTemplate: () => window.fromTemplate,
  ScriptValue: () => window.fromValue,
  Handler: (element) => {
    element.click();
    return element.value;
  },
  Json: (element) => JSON.parse(element.textContent).name,
  StyleAttribute: (element) => cssText(element.style.content),
  StyleSheet: (element) => cssText(element.sheet.cssRules[0].style.content),
  Frame: (element) => new DOMParser().parseFromString(element.srcdoc, "text/html").querySelector("p").textContent,
};

/** @type {Record<string, string>} */
const reasons = {
  blocked: "A value cannot start a URL with a scheme that runs code, or one that the settings do not allow. The log names the scheme.",
  literal: "Text that spells a number, true, false or null is written without quotes, as stock Razor writes it. Put quotes around it to get a string.",
  guarded: "HTML could misread this value, so the script got it escaped for HTML, as with stock Razor. The setting ScriptStrings decides that.",
  changed: "This place cannot carry the value exactly.",
};

/**
 * @param {unknown} arrived
 * @param {string} typed
 * @returns {string} What became of the value.
 */
function verdictOf(arrived, typed) {
  if (arrived === typed) {
    return "intact";
  }
  if (arrived === "about:invalid#blocked") {
    return "blocked";
  }
  if (typeof arrived !== "string") {
    return arrived === undefined ? "changed" : "literal";
  }
  return new DOMParser().parseFromString(`<body>${arrived}`, "text/html").body.textContent === typed ? "guarded" : "changed";
}

const typed = new URLSearchParams(location.search).get("value") ?? document.getElementById("value").defaultValue;
for (const section of document.querySelectorAll("[data-place]")) {
  const arrived = readers[section.dataset.place](section.querySelector(".example").firstElementChild);
  const verdict = section.querySelector(".verdict");
  const reason = section.querySelector(".reason");
  section.querySelector("samp").textContent = String(arrived);
  verdict.textContent = verdict.dataset.verdict = verdictOf(arrived, typed);
  reason.textContent = reasons[verdict.textContent] ?? "";
  reason.hidden = !reason.textContent;
}
