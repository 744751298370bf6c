// Draws an indicator's control chart, and spending against the budget.

const WORSE = "#b42318";

const numbered = (rows, name) => rows.map((row, x) => ({ x, y: row[name], label: row.label }));

function series(label, data, look) {
  return { label, data, showLine: true, borderColor: INK, backgroundColor: INK, borderWidth: 2, pointRadius: 0, ...look };
}

function guide(label, data, look) {
  return series(label, data, { borderColor: MUTED, borderWidth: 1, pointStyle: "line", pointHitRadius: 0, ...look });
}

// The rows are periods, one after another. A set in which nothing is known is left out.
function addTimeChart(box, title, rows, sets) {
  const { currency } = box.dataset;
  const plain = new Intl.NumberFormat(Chart.defaults.locale, { maximumSignificantDigits: 5 });
  const format = currency ? moneyFormat(currency) : plain.format;
  addChart(box, {
    title,
    sets: sets.filter((set) => set.data.some(({ y }) => y !== null)),
    x: {
      min: -0.5,
      max: rows.length - 0.5,
      afterBuildTicks: (axis) => (axis.ticks = rows.map((_, value) => ({ value }))),
      ticks: { autoSkipPadding: 12, callback: (x) => rows[x].label.replace(/^\d+ (\w+ )?(\d{4} )?to /, "…") },
    },
    y: { ticks: { callback: (value) => format(value), maxTicksLimit: 7 } },
    tip: ({ label, y }) => `${label}: ${format(y)}`,
  });
}

whenInSight(".control-chart", (box) => {
  const { points } = JSON.parse(box.dataset.points);
  const values = numbered(points, "value");
  const isBetter = (signal) => /above|rising/.test(signal) === (box.dataset.better === "higher");
  const signals = (better) => values.filter(({ x }) => points[x].signal && isBetter(points[x].signal) === better);
  const whole = points.map((point) => (point.is_partial ? { ...point, target: null } : point));
  const limit = { borderDash: [5, 4], stepped: "middle" };
  addTimeChart(box, box.dataset.title, points, [
    { label: "Worse than usual", data: signals(false), backgroundColor: WORSE, pointStyle: "triangle", pointRadius: 8 },
    { label: "Better than usual", data: signals(true), backgroundColor: LIMIT, pointStyle: "rectRot", pointRadius: 8 },
    series("Value", values, { pointRadius: points.length > 60 ? 1 : 3 }),
    guide("Mean", numbered(points, "centre"), { stepped: "middle" }),
    guide("Limits", numbered(points, "high"), limit),
    guide(undefined, numbered(points, "low"), limit),
    guide("Target", numbered(whole, "target"), { borderColor: LIMIT, borderWidth: 1.5, stepped: "middle" }),
  ]);
});

whenInSight(".budget-chart", (box) => {
  const { lines } = JSON.parse(box.dataset.lines);
  addTimeChart(box, "Running total, at the end of each period", lines, [
    series("Spent", numbered(lines, "actual_so_far"), { pointRadius: 3 }),
    guide("Budget", numbered(lines, "budget_so_far"), { borderColor: LIMIT, borderWidth: 1.5, borderDash: [5, 4] }),
  ]);
});
