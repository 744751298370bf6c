// Draws a package's cost curves. The plan's curve of lengths uses the same parts.

// Empties the box, or says in it why there is nothing to draw.
async function fetched(box, address) {
  const response = await fetch(address).catch(() => null);
  const content = await response?.json();
  box.textContent = response?.ok ? "" : (content?.detail ?? "The curve could not be loaded.");
  if (response?.ok) return content;
  delete box.dataset.loaded;
}

function datasets(box, curve, values, level) {
  const points = curve.days.map((x, index) => ({ x, y: values[index] }));
  const onDay = (label, days, ...look) =>
    marker(`${label}: day ${marked(days.toFixed(days < 10 ? 1 : 0))}`, points.find(({ x }) => x === days), ...look);
  const sets = [onDay(box.dataset.today, curve.days_since_done, TODAY, "circle")];
  if (curve.control_limit_days !== null) sets.push(onDay("Limit", curve.control_limit_days, LIMIT, "rectRot"));
  if (level.value !== null) {
    const data = [0, curve.days.at(-1)].map((x) => ({ x, y: level.value }));
    sets.push(dashed(level.label, data));
  }
  return [...sets, { data: points, showLine: true, borderColor: INK, borderWidth: 2, pointRadius: 0 }];
}

function draw(box, { title, axis, sets, end, most }) {
  const money = moneyFormat(box.dataset.currency);
  addChart(box, {
    title,
    sets,
    x: { min: 0, max: end, text: axis },
    y: { max: most, ticks: { callback: money, maxTicksLimit: 6 } },
    tip: ({ x, y }) => `Day ${x.toFixed(0)}: ${money(y)}`,
  });
}

async function load(box) {
  const curve = await fetched(box, box.dataset.curve);
  if (!curve) return;
  const end = curve.days.at(-1);
  const days = curve.days_of_use ? "days of use" : "days";
  if (curve.cost_of_waiting) {
    const sets = datasets(box, curve, curve.cost_of_waiting, { value: 0 });
    const axis = curve.by_age ? `Age of its oldest part, in ${days}` : `D${days.slice(1)} since it was done`;
    draw(box, { title: "Cost of waiting", axis, sets, end });
  }
  // Doing a package at every stop can cost so much that the rest of the curve would look flat.
  const never = curve.yearly_cost_run_to_failure;
  const today = curve.yearly_cost[curve.days.indexOf(curve.days_since_done)];
  const ceiling = 1.15 * Math.max(never ?? 0, today, curve.yearly_cost.at(-1), 1.5 * Math.min(...curve.yearly_cost));
  draw(box, {
    title: "Cost a year",
    axis: `If done at the first stop after this many ${days}`,
    sets: datasets(box, curve, curve.yearly_cost, { label: "Run to failure", value: never }),
    end,
    most: curve.yearly_cost[0] > ceiling ? ceiling : undefined,
  });
}

whenInSight(".curves", load);
