// What all charts share: their look, and being drawn once they come into sight.

const INK = "#1d2939";
const MUTED = "#667085";
const GRID = "#eaecf0";
const LIMIT = "#1e7a46";
const TODAY = "#b54708";

const COMMA = document.documentElement.dataset.decimalMark === "comma";
const marked = (digits) => (COMMA ? digits.replace(".", ",") : digits);
const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

Chart.defaults.animation = false;
Chart.defaults.locale = COMMA ? "de" : "en";
Chart.defaults.color = MUTED;
Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;

function moneyFormat(currency) {
  const sign = /\p{L}$/u.test(currency) ? `${currency} ` : currency;
  return (amount) => `${amount < 0 ? "−" : ""}${sign}${marked(COMPACT.format(Math.abs(amount)))}`;
}

function marker(label, point, backgroundColor, pointStyle) {
  return { label, data: [point], backgroundColor, borderColor: "#fff", pointStyle, pointRadius: 7, pointHoverRadius: 7 };
}

function dashed(label, data) {
  const look = { borderColor: MUTED, borderDash: [4, 4], borderWidth: 1, pointRadius: 0, pointStyle: "line" };
  return { label, data, showLine: true, ...look };
}

// A set without a label stays out of the legend. `tip` gives the text for a point.
function addChart(box, { title, sets, x, y, tip }) {
  const canvas = box.appendChild(document.createElement("div")).appendChild(document.createElement("canvas"));
  canvas.role = "img";
  canvas.ariaLabel = [title, ...sets.map((set) => set.label).filter(Boolean)].join(". ");
  const axis = ({ text, ticks, ...rest }) => ({
    title: { display: Boolean(text), text },
    grid: { color: GRID },
    ticks: { includeBounds: false, maxRotation: 0, ...ticks },
    ...rest,
  });
  const legend = { usePointStyle: true, boxHeight: 8, filter: (item) => item.text };
  new Chart(canvas, {
    type: "scatter",
    data: { datasets: sets },
    options: {
      maintainAspectRatio: false,
      interaction: { mode: "nearest", intersect: false },
      scales: { x: axis(x), y: axis(y) },
      plugins: {
        title: { display: true, text: title, align: "start", color: INK },
        legend: { position: "bottom", labels: legend, onClick: null },
        tooltip: { displayColors: false, callbacks: { label: ({ raw }) => tip(raw) } },
      },
    },
  });
}

function whenInSight(selector, draw) {
  const drawOpened = () => {
    for (const chart of Object.values(Chart.instances)) if (!chart.canvas.isConnected) chart.destroy();
    for (const box of document.querySelectorAll(`${selector}:not([data-loaded])`)) {
      if (box.closest("details:not([open])")) continue;
      box.dataset.loaded = "";
      draw(box);
    }
  };
  document.addEventListener("toggle", drawOpened, true);
  document.addEventListener("htmx:after:settle", drawOpened);
  drawOpened();
}
