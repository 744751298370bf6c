// Draws a package's cost curves.

const LIMIT = "#1e7a46";
const TODAY = "#b54708";

function moneyFormat(currency) {
  const sign = /\p{L}$/u.test(currency) ? `${currency} ` : currency;
  return (amount) => `${amount < 0 ? "−" : ""}${sign}${marked(COMPACT.format(Math.abs(amount)))}`;
}

function datasets(box, curve, values, level) {
  const points = curve.days.map((x, index) => ({ x, y: values[index] }));
  const marker = (label, days, color, pointStyle) => ({
    label: `${label}: day ${marked(days.toFixed(days < 10 ? 1 : 0))}`,
    data: points.filter((point) => point.x === days),
    backgroundColor: color,
    borderColor: "#fff",
    pointStyle,
    pointRadius: 7,
    pointHoverRadius: 7,
  });
  const sets = [marker(box.dataset.today, curve.days_since_done, TODAY, "circle")];
  if (curve.control_limit_days !== null) sets.push(marker("Limit", curve.control_limit_days, LIMIT, "rectRot"));
  if (level.value !== null) {
    const data = [0, curve.days.at(-1)].map((x) => ({ x, y: level.value }));
    const dashed = { borderColor: MUTED, borderDash: [4, 4], borderWidth: 1, pointRadius: 0, pointStyle: "line" };
    sets.push({ label: level.label, data, showLine: true, ...dashed });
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
  const response = await fetch(box.dataset.curve).catch(() => null);
  if (!response?.ok) {
    box.textContent = response ? (await response.json()).detail : "The curve could not be loaded.";
    delete box.dataset.loaded;
    return;
  }
  const curve = await response.json();
  const end = curve.days.at(-1);
  const days = curve.days_of_use ? "days of use" : "days";
  box.textContent = "";
  if (curve.cost_of_waiting) {
    const sets = datasets(box, curve, curve.cost_of_waiting, { value: 0 });
    draw(box, { title: "Cost of waiting", axis: `D${days.slice(1)} since it was done`, sets, end });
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
