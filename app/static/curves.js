// Draws a package's cost curves once they come into sight.

const INK = "#1d2939";
const MUTED = "#667085";
const GRID = "#eaecf0";
const LIMIT = "#1e7a46";
const TODAY = "#b54708";

const COMMA = document.documentElement.dataset.decimalMark === "comma";
const marked = (digits) => (COMMA ? digits.replace(".", ",") : digits);

Chart.defaults.animation = false;
Chart.defaults.locale = COMMA ? "de" : "en";
Chart.defaults.color = MUTED;
Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;

function moneyFormat(currency) {
  const digits = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
  const sign = /\p{L}$/u.test(currency) ? `${currency} ` : currency;
  return (amount) => `${amount < 0 ? "−" : ""}${sign}${marked(digits.format(Math.abs(amount)))}`;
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
  const canvas = box.appendChild(document.createElement("div")).appendChild(document.createElement("canvas"));
  canvas.role = "img";
  canvas.ariaLabel = [title, ...sets.map((set) => set.label).filter(Boolean)].join(". ");
  const legend = { usePointStyle: true, boxHeight: 8, filter: (item) => item.text };
  new Chart(canvas, {
    type: "scatter",
    data: { datasets: sets },
    options: {
      maintainAspectRatio: false,
      interaction: { mode: "nearest", intersect: false },
      scales: {
        x: { min: 0, max: end, title: { display: true, text: axis }, grid: { color: GRID }, ticks: { includeBounds: false } },
        y: { max: most, grid: { color: GRID }, ticks: { callback: money, maxTicksLimit: 6, includeBounds: false } },
      },
      plugins: {
        title: { display: true, text: title, align: "start", color: INK },
        legend: { position: "bottom", labels: legend, onClick: null },
        tooltip: { displayColors: false, callbacks: { label: ({ raw }) => `Day ${raw.x.toFixed(0)}: ${money(raw.y)}` } },
      },
    },
  });
}

async function load(box) {
  box.dataset.loaded = "";
  const response = await fetch(box.dataset.curve).catch(() => null);
  if (!response?.ok) {
    box.textContent = response ? (await response.json()).detail : "The curve could not be loaded.";
    delete box.dataset.loaded;
    return;
  }
  const curve = await response.json();
  const end = curve.days.at(-1);
  box.textContent = "";
  if (curve.cost_of_waiting) {
    const sets = datasets(box, curve, curve.cost_of_waiting, { value: 0 });
    draw(box, { title: "Cost of waiting", axis: "Days since it was done", sets, end });
  }
  // Doing a package at every stop can cost so much that the rest of the curve would look flat.
  const never = curve.yearly_cost_run_to_failure;
  const today = curve.yearly_cost[curve.days.indexOf(curve.days_since_done)];
  const ceiling = 1.15 * Math.max(never ?? 0, today, curve.yearly_cost.at(-1), 1.5 * Math.min(...curve.yearly_cost));
  draw(box, {
    title: "Cost a year",
    axis: "If done at the first stop after this many days",
    sets: datasets(box, curve, curve.yearly_cost, { label: "Run to failure", value: never }),
    end,
    most: curve.yearly_cost[0] > ceiling ? ceiling : undefined,
  });
}

function loadOpened() {
  for (const chart of Object.values(Chart.instances)) if (!chart.canvas.isConnected) chart.destroy();
  for (const box of document.querySelectorAll(".curves:not([data-loaded])")) {
    if (!box.closest("details:not([open])")) load(box);
  }
}

document.addEventListener("toggle", loadOpened, true);
document.addEventListener("htmx:after:settle", loadOpened);
loadOpened();
