// Draws a lifetime's survival curve, probability plot and hazard from its report.

const LINES = {
  estimate: { label: "Estimate", borderColor: "#175cb0", borderDash: [7, 4] },
  fit: { label: "History", borderColor: MUTED, borderDash: [2, 3] },
  blend: { label: "Blend" },
};
const SHARES = [1e-6, 1e-5, 1e-4, 0.001, 0.003, 0.01, 0.03, 0.1, 0.2, 0.5, 0.9, 0.999];

const figure = (value) => marked(value < 0.001 && value > 0 ? value.toExponential(0) : COMPACT.format(value));
const percent = (share) => `${marked(String(Number((100 * share).toPrecision(3))))}%`;
// On Weibull paper a Weibull lifetime is a straight line.
const onPaper = (survival) => Math.log(-Math.log(survival));
const offPaper = (height) => -Math.expm1(-Math.exp(height));

function points(ages, values, convert) {
  return ages.map((x, index) => ({ x, y: convert(values[index]) })).filter(({ y }) => Number.isFinite(y));
}

function lines(report, field, convert) {
  const known = Object.keys(LINES).filter((name) => report[name]);
  return known.map((name) => ({
    ...LINES[name],
    ...(name === report.source && { borderColor: INK, borderDash: [] }),
    ...(known.length === 1 && name === "fit" && { label: "Fit" }),
    data: points(report.ages, report[name][field], convert),
    showLine: true,
    borderWidth: 2,
    pointRadius: 0,
    pointStyle: "line",
  }));
}

function band(report, convert) {
  const curve = report[report.source];
  if (!curve?.survival_low) return [];
  const edge = (values) => ({
    data: points(report.ages, values, (share) => convert(Math.min(Math.max(share, 1e-12), 1 - 1e-12))),
    showLine: true,
    borderWidth: 0,
    pointRadius: 0,
    pointHitRadius: 0,
  });
  const filled = { label: "95% range", fill: "+1", backgroundColor: "#1d29391a", pointStyle: "rect" };
  return [{ ...edge(curve.survival_low), ...filled }, edge(curve.survival_high)];
}

function survivalPlot(report, age) {
  const { start, start_survival, ages, survival } = report.observed;
  const same = (share) => share;
  const steps = points([start, ...ages, report.oldest_age], [start_survival, ...survival, survival.at(-1) ?? start_survival], same);
  const seen = { label: "On record", data: steps, showLine: true, stepped: true, pointRadius: 0, pointStyle: "line" };
  return {
    title: "Share still working",
    sets: [
      ...lines(report, "survival", same),
      ...(report.lives ? [{ ...seen, borderColor: "#7a5af8", borderWidth: 1.5 }] : []),
      ...band(report, same),
    ],
    x: age,
    y: { min: 0, max: 1, ticks: { callback: percent, stepSize: 0.25, includeBounds: true } },
    tip: ({ x, y }) => `${percent(y)} last beyond ${figure(x)} ${report.measure}`,
  };
}

// A few round numbers that lie well apart on a logarithmic axis.
function roundAges(min, max) {
  const [span, found] = [Math.log10(max / min), []];
  const leads = span > 2.5 ? [1] : span > 0.9 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 7];
  for (let power = Math.floor(Math.log10(min)); 10 ** power <= max; power++) found.push(...leads.map((lead) => lead * 10 ** power));
  return found.filter((value) => min <= value && value <= max);
}

function probabilityPlot(report, age) {
  const seen = points(report.observed.ages, report.observed.plotted, (failed) => onPaper(1 - failed));
  if (!seen.length) return null;
  const [min, max] = [Math.min(seen[0].y - 0.7, onPaper(0.95)), Math.max(seen.at(-1).y + 0.5, onPaper(0.85))];
  const heights = SHARES.map((share) => onPaper(1 - share)).filter((height) => min <= height && height <= max);
  return {
    title: "Probability plot: share failed",
    sets: [
      { label: "On record", data: seen, backgroundColor: "#7a5af8", borderColor: "#fff", pointRadius: seen.length > 60 ? 2 : 4, borderWidth: 0 },
      ...lines(report, "survival", onPaper),
      ...band(report, onPaper),
    ],
    x: {
      ...age,
      type: "logarithmic",
      min: Math.max(0.7 * seen[0].x, report.ages[0]),
      max: Math.min(age.max, 1.5 * report.oldest_age),
      afterBuildTicks: (axis) => (axis.ticks = roundAges(axis.min, axis.max).map((value) => ({ value }))),
    },
    y: {
      min,
      max,
      afterBuildTicks: (axis) => (axis.ticks = heights.map((value) => ({ value }))),
      ticks: { callback: (height) => percent(offPaper(height)) },
    },
    tip: ({ x, y }) => `${percent(offPaper(y))} fail by ${figure(x)} ${report.measure}`,
  };
}

function hazardPlot(report, age) {
  const curve = report[report.source];
  if (!curve) return null;
  const per = 10 ** Math.floor(Math.log10(Math.min(curve.median_life, age.max)));
  // Where hardly a part is left, or none has had time to fail, the hazard can dwarf the rest.
  const usual = curve.hazard.filter((_, index) => curve.survival[index] > 0.01 && report.ages[index] > age.max / 100);
  return {
    title: `Hazard: failures per ${figure(per)} ${report.measure} at each age`,
    sets: lines(report, "hazard", (rate) => rate * per),
    x: age,
    y: { min: 0, max: usual.length ? 1.25 * per * Math.max(...usual) : undefined, ticks: { callback: figure, maxTicksLimit: 6 } },
    tip: ({ x, y }) => `${figure(y)} at ${figure(x)} ${report.measure}`,
  };
}

whenInSight("[data-report]", (box) => {
  const report = JSON.parse(box.dataset.report);
  const age = { text: `Age, ${report.measure}`, min: 0, max: report.ages.at(-1), ticks: { callback: figure, maxTicksLimit: 8 } };
  for (const plot of "all" in box.dataset ? [survivalPlot, probabilityPlot, hazardPlot] : [survivalPlot]) {
    const chart = plot(report, age);
    if (chart) addChart(box, chart);
  }
});
