// Draws what a stop would save at other lengths.

async function drawLengths(box) {
  const found = await fetched(box, box.dataset.lengths);
  if (!found) return;
  const money = moneyFormat(box.dataset.currency);
  const verdict = box.appendChild(document.createElement("p"));
  verdict.role = "status";
  verdict.textContent = found.verdict + (found.proven_best ? "" : " The search ran out of time at some lengths.");

  const steps = found.lengths.map((one) => ({ x: one.hours, y: one.saving }));
  const end = Math.max(1.05 * steps.at(-1).x, 1.25 * found.hours);
  const savingAt = (hours) => steps.findLast((step) => step.x <= hours + 1e-6).y;
  const [now, top] = [savingAt(found.hours), steps.at(-1).y];
  const sets = [marker(`This stop: ${marked(String(found.hours))} h`, { x: found.hours, y: now }, TODAY, "circle")];
  if (found.extension) {
    const { hours } = found.extension;
    sets.push(marker(`Best: ${marked(String(hours))} h`, { x: hours, y: savingAt(hours) }, LIMIT, "rectRot"));
  }
  if (found.production_loss_per_hour !== null) {
    const data = [found.hours, end].map((x) => ({ x, y: now + (x - found.hours) * found.production_loss_per_hour }));
    sets.push(dashed("What a longer stop must save to pay", data));
  }
  const data = [...steps, { x: end, y: top }];
  sets.push({ data, showLine: true, stepped: true, borderColor: INK, borderWidth: 2, pointRadius: 0 });
  addChart(box, {
    title: "Saving against waiting",
    sets,
    x: { min: 0, max: end, text: "Hours of the stop" },
    y: { max: top > 0 ? 1.15 * top : undefined, ticks: { callback: money, maxTicksLimit: 6 } },
    tip: ({ x, y }) => `${marked(x.toFixed(2))} h: ${money(y)}`,
  });
}

whenInSight(".lengths", drawLengths);
