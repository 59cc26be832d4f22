// Where in the collection the matches fall: a strip for each query.

import { call } from './api.js';
import { html, svg } from './dom.js';
import { counted, number, percent } from './format.js';
import { sentence } from './panel.js';
import { current, go, link, query } from './state.js';

/** @typedef {import('./api.js').Bin} Bin */

export const maxRivals = 4;
const binCount = 160;
const height = 100;

/**
 * @param {import('./state.js').State} s
 * @param {AbortSignal} signal
 */
export async function plot(s, signal) {
  const queries = [s.q, ...s.vs.slice(0, maxRivals)];
  const answers = await Promise.allSettled(queries.map((q) => call('plot', { ...query(s), q, bins: binCount }, signal)));
  const most = Math.max(1, ...answers.flatMap((a) => a.status === 'fulfilled' ? a.value.bins.map((bin) => bin.count) : []));
  const readout = html('p', { id: 'readout', class: 'quiet' });
  const hint = `The collection from start to end; the tallest bar is ${counted(most, 'match', 'matches')}. Choose a bar to go there.`;
  const tell = (text = hint) => { readout.textContent = text; };
  tell();
  const strips = answers.map((answer, i) => html('div', { class: `strip series-${i}` },
    html('div', { class: 'legend' },
      html('bdi', { title: queries[i] }, queries[i]),
      answer.status === 'fulfilled' && html('span', { class: 'quiet' }, number(answer.value.count)),
      i > 0 && link({ vs: s.vs.filter((_, j) => j !== i - 1) }, { 'aria-label': `Stop comparing with ${queries[i]}` }, '×')),
    answer.status === 'fulfilled' ? strip(i, queries[i], answer.value.bins, most, tell) : html('p', { class: 'quiet' }, sentence(answer.reason))));
  return html('div', { class: 'strips' }, ...strips, readout);
}

/**
 * Returns the bars of one query. They work as a slider, whose value is a bin.
 * @param {number} series
 * @param {string} q
 * @param {Bin[]} bins
 * @param {number} most
 * @param {(text?: string) => void} tell
 */
function strip(series, q, bins, most, tell) {
  const cursor = svg('rect', { class: 'cursor', width: 1, height });
  const bars = svg('svg', {
    id: `strip-${series}`, viewBox: `0 0 ${bins.length || 1} ${height}`, preserveAspectRatio: 'none', tabindex: 0,
    role: 'slider', 'aria-label': `Where ${q} occurs`, 'aria-valuemin': 0, 'aria-valuemax': bins.length - 1, 'aria-valuenow': 0,
  }, cursor, ...bins.map(({ count }, i) => {
    const tall = Math.max(4, height * count / most);
    return count > 0 && svg('rect', { x: i + 0.1, y: height - tall, width: 0.8, height: tall });
  }));
  const filled = bins.flatMap((bin, i) => bin.count > 0 ? [i] : []);
  let at = filled[0];
  const point = (/** @type {number | undefined} */ i) => {
    if (i === undefined) return;
    at = i;
    bars.ariaValueNow = String(i);
    bars.ariaValueText = `${counted(bins[i].count, 'match', 'matches')} at ${percent(i, bins.length)}, from ${bins[i].file} on`;
    cursor.setAttribute('x', String(i));
    tell(bars.ariaValueText);
  };
  const pointAt = (/** @type {MouseEvent} */ event) => {
    const box = bars.getBoundingClientRect();
    const x = (event.clientX - box.left) / box.width * bins.length - 0.5;
    point([...filled].sort((i, j) => Math.abs(i - x) - Math.abs(j - x))[0]);
  };
  const visit = () => {
    if (filled.length === 0) return;
    const before = bins.slice(0, at).reduce((sum, bin) => sum + bin.count, 0);
    // A compared query changes places with the main one.
    const s = current();
    go({ q, vs: s.vs.map((other, i) => i === series - 1 ? s.q : other), view: '', sort: '', from: before ? String(before) : '' });
  };
  bars.addEventListener('pointermove', pointAt);
  bars.addEventListener('click', (event) => { pointAt(event); visit(); });
  bars.addEventListener('focus', () => point(at));
  for (const leave of ['pointerleave', 'blur']) bars.addEventListener(leave, () => tell());
  bars.addEventListener('keydown', (event) => {
    const place = filled.indexOf(at);
    const to = { ArrowRight: place + 1, ArrowLeft: place - 1, Home: 0, End: filled.length - 1, Enter: place }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    point(filled[to]);
    if (event.key === 'Enter') visit();
  });
  return bars;
}
