// Drops the second click of a double click on an action's button.
//
// The server runs a repeated post only once. But after a quick answer the click would land on the next page, as a new post.

document.addEventListener("click", (event) => {
  if (event.detail > 1 && event.target.closest("form[data-scaffold-once] button")?.type === "submit") {
    event.preventDefault();
  }
});
