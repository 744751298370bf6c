// Draws a model's cost curve, and shows the fields that its form's choices call for.

function isOn(points, { x, y }) {
  const next = points.findIndex((point) => point.x >= x * 0.999999);
  const [left, right] = [points[Math.max(next - 1, 0)], points[next]];
  if (!right) return true;
  const between = left === right ? left.y : left.y + ((right.y - left.y) * (x - left.x)) / (right.x - left.x);
  return Math.abs(between - y) < 0.01 * y;
}

function drawCurve(box) {
  const { curve, yearly_cost: best, yearly_cost_run_to_failure: never } = JSON.parse(box.dataset.answer);
  const money = moneyFormat(box.dataset.currency);
  const xs = [...curve.points, curve.today ?? curve.points[0]].map(({ x }) => x);
  const [first, last] = [Math.min(...xs), Math.max(...xs)];
  const margin = curve.is_whole ? (last - first || 1) / 2 / xs.length : 0;
  const [start, end] = [curve.is_whole ? Math.max(first - margin, 0) : 0, last + margin];
  // Very short intervals cost so much that the rest of the curve would look flat.
  const costs = curve.points.map(({ y }) => y);
  const wanted = Math.max(1.6 * best, curve.today?.y ?? 0, Math.min(Math.max(never ?? 0, costs.at(-1)), 4 * best));
  const top = 1.1 * Math.min(wanted, Math.max(...costs, never ?? 0, curve.today?.y ?? 0));

  const sets = [];
  if (curve.best) sets.push(marker("Best", curve.best, LIMIT, "rectRot"));
  if (curve.today) sets.push(marker(isOn(curve.points, curve.today) ? "Today" : "Today, by another kind of rule", curve.today, TODAY, "circle"));
  if (never !== null && never < top) sets.push(dashed("Run to failure", [start, end].map((x) => ({ x, y: never }))));
  const line = { showLine: true, borderWidth: 2, pointRadius: 0, pointStyle: "line" };
  if (curve.best) {
    const data = curve.points.map(({ x, y, is_allowed }) => ({ x, y: is_allowed && y <= 1.02 * best ? y : null }));
    const look = { borderColor: `${LIMIT}55`, borderWidth: 9, borderCapStyle: "round", pointHoverRadius: 0 };
    if (data.filter(({ y }) => y !== null).length > 1) sets.push({ label: "Within 2%", data, ...line, ...look });
  }
  const dots = curve.is_whole ? { pointRadius: 3, pointStyle: "circle", backgroundColor: INK, borderWidth: 1 } : {};
  const allowed = curve.points.map(({ x, y, is_allowed }) => ({ x, y: is_allowed ? y : null }));
  sets.push({ data: allowed, ...line, borderColor: INK, ...dots });
  if (allowed.some(({ y }) => y === null)) sets.push({ label: "Not allowed", data: curve.points, ...line, borderColor: "#c3cad6" });
  const areCounts = curve.is_whole && xs.every(Number.isInteger);
  addChart(box, {
    title: "Cost a year",
    sets,
    x: { min: start, max: end, text: curve.x_label, ticks: areCounts ? { precision: 0 } : {} },
    y: { min: 0, max: top || undefined, ticks: { callback: money, maxTicksLimit: 6 } },
    tip: ({ x, y }) => `${marked(String(Number(x.toPrecision(3))))}: ${money(y)}`,
  });
}

whenInSight(".cost-curve", drawCurve);

document.addEventListener("change", ({ target }) => {
  for (const part of target.form?.querySelectorAll("[data-when]") ?? []) {
    if (part.dataset.when === target.name) part.hidden = !part.dataset.is.split(" ").includes(target.value);
  }
});

// The address is what gets shared, so it is kept to the fields in sight.
document.getElementById("inputs")?.addEventListener("formdata", ({ target, formData }) => {
  for (const field of target.querySelectorAll("[hidden] [name]")) formData.delete(field.name);
  for (const field of document.querySelectorAll(".keep .field [name]")) {
    if (field.value !== (field.defaultValue ?? "")) formData.set(field.name, field.value);
  }
});

// A study keeps the inputs of the answer that is shown, and those are no longer the form's.
document.getElementById("inputs")?.addEventListener("input", () => {
  if (!document.getElementById("answer")) return;
  document.getElementById("result").classList.add("outdated");
  document.querySelector(".keep button")?.toggleAttribute("disabled", true);
  document.querySelector(".keep [role=status]")?.removeAttribute("hidden");
});
