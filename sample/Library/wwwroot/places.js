// Reads the value back from each example, through the browser's own parsers, and compares it with what was typed.

/**
 * @param {string} css A string as the browser serializes it: in double quotes, with backslash escapes.
 * @returns {string} Its text.
 */
function cssText(css) {
  return css.slice(1, -1).replace(/\\(?:([0-9a-f]{1,6}) ?|(.))/gs, (_, hex, other) => other ?? String.fromCodePoint(parseInt(hex, 16)));
}

/**
 * @param {string} url
 * @returns {string} The URL with its percent-encoding undone.
 */
function decoded(url) {
  return new URLSearchParams(`url=${url.replace(/[+&]/g, encodeURIComponent)}`).get("url");
}

/** @type {Record<string, (element: HTMLElement) => unknown>} */
const readers = {
  Text: (element) => element.textContent,
  Attribute: (element) => element.title,
  Unquoted: (element) => element.title,
  TextArea: (element) => element.defaultValue,
  Query: (element) => new URL(element.href).searchParams.get("q"),
  Link: (element) => decoded(element.getAttribute("href")),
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

/**
 * @param {string} place
 * @param {unknown} arrived
 * @param {string} typed
 * @returns {string} What became of the value.
 */
function verdictOf(place, arrived, typed) {
  if (arrived === (place === "Link" ? decoded(typed) : typed)) {
    return "intact";
  }
  if (arrived === "about:invalid#blocked") {
    return "blocked";
  }
  // As a JavaScript value, text that spells a number, true, false or null is written without quotes.
  return typeof arrived !== "string" && arrived !== undefined ? "literal" : "changed";
}

const typed = new URLSearchParams(location.search).get("value") ?? document.getElementById("value").defaultValue;
for (const section of document.querySelectorAll("[data-place]")) {
  const { place } = section.dataset;
  const arrived = readers[place](section.querySelector("[hidden]").firstElementChild);
  const verdict = section.querySelector(".verdict");
  section.querySelector("samp").textContent = String(arrived);
  verdict.textContent = verdict.dataset.verdict = verdictOf(place, arrived, typed);
}
