// Keeps each [data-counter-for] equal to the length of the control that it names.

for (const counter of document.querySelectorAll("[data-counter-for]")) {
  const control = document.getElementById(counter.dataset.counterFor);
  control.addEventListener("input", () => {
    counter.textContent = control.value.length;
  });
}
