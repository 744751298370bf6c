// The keys of the search box: "/" goes to it, the arrows move through its results, and Escape puts them away.

const findBox = document.getElementById("find");
const firstFound = document.getElementById("first-found");

document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  if (key === "/" && !target.closest("input, select, textarea")) {
    event.preventDefault();
    findBox.focus();
    findBox.select();
  }
  if (target !== findBox && !target.closest(".found")) return;
  if (key === "Escape") {
    firstFound.replaceChildren();
    findBox.focus();
  }
  const step = { ArrowDown: 1, ArrowUp: -1 }[key];
  if (!step) return;
  event.preventDefault();
  const stops = [findBox, ...document.querySelectorAll(".found a")].filter((one) => one.offsetParent);
  stops.at((stops.indexOf(target) + step) % stops.length).focus();
});

// A screen reader is told how many were found, and not the whole list at every key.
findBox.addEventListener("htmx:finally:request", () => {
  const count = findBox.value.trim() && document.querySelector(".found [data-count]");
  document.getElementById("found-count").textContent = count ? count.textContent.replace(/^Show (all )?/, "") : "";
});
