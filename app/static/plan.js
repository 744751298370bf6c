// Replans as the planner types and chooses. Each request carries the whole form, so none can undo another.

let pause;

function replanIn(milliseconds) {
  clearTimeout(pause);
  pause = setTimeout(() => htmx.trigger("#ask", "replan"), milliseconds);
}

document.addEventListener("input", ({ target }) => {
  // A half-typed year such as 0002 is a date to the browser, but not one to plan on.
  if (target.form?.id === "ask" && target.validity.valid) replanIn(target.matches("[type=checkbox], select") ? 0 : 400);
});

document.addEventListener("submit", (event) => {
  if (event.target.id !== "ask") return;
  clearTimeout(pause);
  if (event.submitter?.formMethod === "post") return;
  event.preventDefault();
  replanIn(0);
});

// A package that has just been given its data moves to another list.
document.addEventListener("htmx:after:swap", () => {
  const row = document.querySelector("[data-reveal]");
  row?.removeAttribute("data-reveal");
  row?.scrollIntoView({ block: "center" });
});
