import { card, disclosure, el, hint } from '../common/dom.js';
import { amount, count } from '../common/format.js';
import { table } from '../common/table.js';
import { measure } from '../common/words.js';

/** @import { Result, SweepPoint } from '../common/documents.js' */

const STATUSES = {
  optimal: 'proved best',
  feasible: 'not proved best',
  counted: 'counted',
  infeasible: 'too little for what is required',
  skipped: 'time ran out before its turn',
};

/**
 * @param {Result} result
 * @param {SweepPoint[]} sweep
 * @param {AbortSignal} signal
 */
export function sweepCard(result, sweep, signal) {
  const points = sweep.toSorted((a, b) => a.budget - b.budget);
  const label = measure(result.settings.representation);
  const canvas = el('canvas', { role: 'img', ariaLabel: `${label} at each budget. The table below has the figures.` });
  const frame = el('div', { className: 'chart' }, canvas);
  const figures = disclosure('The figures', table([
    { title: 'Budget', cell: ({ budget }) => amount(budget) },
    { title: label, className: 'number', cell: ({ totals }) => amount(totals?.representation) },
    { title: 'Selected', className: 'number', cell: ({ selectedCount }) => amount(selectedCount) },
    { title: 'Outcome', cell: ({ status }) => STATUSES[status] },
  ], points, { stacked: true }));

  import('../libraries/chart.js').then(() => {
    if (!signal.aborted) {
      const chart = draw(canvas, result, points);
      signal.addEventListener('abort', () => chart.destroy());
    }
  }, () => {
    frame.replaceWith(hint('The chart’s library did not load.'));
    figures.open = true;
  });

  const unproved = points.filter(({ status }) => status === 'feasible').length;
  const skipped = points.filter(({ status }) => status === 'skipped').length;
  return card('What other budgets would buy', frame,
    unproved > 0 && hint(`Solving stopped before a proof at ${count(unproved, 'budget')}, drawn hollow; more may be possible there.`),
    skipped > 0 && hint(`Solving stopped before it reached ${count(skipped, 'budget')}.`),
    figures);
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Result} result
 * @param {SweepPoint[]} points
 */
function draw(canvas, { settings, totals }, points) {
  const style = getComputedStyle(canvas);
  const [accent, ink, rule] = ['--accent', '--ink', '--rule'].map((name) => style.getPropertyValue(name));
  const solved = points.flatMap((point) =>
    (point.totals ? [{ x: point.budget, y: point.totals.representation, proved: point.status !== 'feasible' }] : []));
  const present = settings.budget === undefined ? [] : [{ x: settings.budget, y: totals.representation }];
  /** @param {string} text */
  const axis = (text) => ({
    type: /** @type {const} */ ('linear'),
    title: { display: true, text },
    grid: { color: rule },
    ticks: { maxTicksLimit: 9, maxRotation: 0, format: { notation: /** @type {const} */ ('compact'), maximumSignificantDigits: 4 } },
  });

  const { Chart } = globalThis;
  Chart.defaults.color = style.color;
  Chart.defaults.font = { ...Chart.defaults.font, family: style.fontFamily, size: 0.85 * parseFloat(style.fontSize) };
  return new Chart(canvas, {
    type: 'line',
    data: {
      datasets: [
        ...present.map((point) => ({
          label: 'This decision',
          data: [point],
          pointStyle: 'rectRot',
          pointRadius: 9,
          pointHoverRadius: 10,
          backgroundColor: ink,
          borderColor: ink,
        })),
        {
          label: 'At each budget',
          data: solved,
          borderColor: accent,
          pointRadius: 4,
          pointBackgroundColor: solved.map(({ proved }) => (proved ? accent : 'white')),
        },
      ],
    },
    options: {
      locale: 'en',
      animation: false,
      maintainAspectRatio: false,
      interaction: { mode: 'nearest', intersect: false },
      scales: { x: axis('Budget'), y: axis(measure(settings.representation)) },
      plugins: {
        legend: { align: 'end', labels: { usePointStyle: true, boxHeight: 8 } },
        tooltip: {
          callbacks: {
            title: ([item]) => `Budget ${amount(item?.parsed.x ?? undefined)}`,
            label: ({ parsed }) => amount(parsed.y ?? undefined),
          },
        },
      },
    },
  });
}
