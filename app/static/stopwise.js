// Small conveniences. Every page works without them.

document.addEventListener("click", ({ target }) => {
  if (target.closest("[data-print]")) print();
  if (!target.closest(".menu")) closeMenu();
  if (target.closest("[data-tick-all]")) {
    for (const box of target.closest("section").querySelectorAll("input[name^='done.']")) box.checked = true;
  }
});

document.addEventListener("keydown", ({ key }) => key === "Escape" && closeMenu());

function closeMenu() {
  document.querySelector(".menu")?.removeAttribute("open");
}

// A double click would drop the first reply, which may be the only one to show a token or set a cookie.
addEventListener("submit", (event) => {
  const form = event.target;
  if (event.defaultPrevented || form.method !== "post") return;
  if (form.matches(".sending")) return event.preventDefault();
  form.classList.add("sending");
  if (!form.querySelector("[type=file]")) setTimeout(() => form.classList.remove("sending"), 10_000);
});
addEventListener("pageshow", () => document.querySelector(".sending")?.classList.remove("sending"));

// The clipboard API needs HTTPS, which plant networks often lack.
document.addEventListener("click", ({ target }) => {
  if (!target.matches("[data-copy]")) return;
  getSelection().selectAllChildren(target.previousElementSibling);
  if (document.execCommand("copy")) target.textContent = "Copied";
});

// A report's component belongs to the unit that was chosen before.
document.addEventListener("change", ({ target }) => {
  if (target.matches(".scope select")) for (const field of target.form.querySelectorAll("[data-of-unit]")) field.remove();
});

// A half-typed year such as 0002 is a date to the browser, but not one to search on.
document.addEventListener(
  "input",
  (event) => {
    if (event.target.matches("[data-when-valid]") && !event.target.validity.valid) event.stopPropagation();
  },
  true,
);

// Left to itself, htmx starts on a timer, and misses whatever is typed before that.
document.addEventListener("DOMContentLoaded", () => htmx.process(document.body));

const offline = document.getElementById("offline");
document.addEventListener("htmx:error", ({ detail }) => {
  if (detail.error?.name !== "AbortError") offline.hidden = false;
});
document.addEventListener("htmx:after:request", () => (offline.hidden = true));

document.querySelector(".is-invalid")?.focus();
