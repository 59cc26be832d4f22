// A drawing of the nodes that hold the first match's codeword.

import { call } from './api.js';
import { html, svg } from './dom.js';
import { counted } from './format.js';
import { query } from './state.js';

const width = 280;
const barHeight = 18;
const rowHeight = 32;

/**
 * @param {import('./state.js').State} s
 * @param {AbortSignal} signal
 */
export async function tree(s, signal) {
  const [first] = (await call('locate', { ...query(s), limit: 1 }, signal)).items;
  if (!first) return html('p', { class: 'quiet' }, 'It has none, as nothing matches.');
  const { token, steps } = await call('path', { pos: first.pos }, signal);
  if (steps.length === 0) return html('p', { class: 'quiet' }, 'This archive is flat: it has no tree.');

  // A node's width grows with the logarithm of its length.
  const widths = steps.map((step) => width * (0.45 + 0.55 * Math.log(step.length + 1) / Math.log(steps[0].length + 1)));
  const hex = (/** @type {number} */ byte) => byte.toString(16).padStart(2, '0');
  const rows = steps.map((step, i) => {
    const [left, y] = [(width - widths[i]) / 2, i * rowHeight];
    const x = left + 12 + (widths[i] - 24) * step.offset / step.length;
    const [below, spread] = [y + rowHeight, (widths[i + 1] ?? 40) / 2];
    const onLeft = x < width / 2;
    return svg('g', {},
      svg('path', { class: 'funnel', d: `M${x} ${y + barHeight}L${width / 2 - spread} ${below}H${width / 2 + spread}Z` }),
      svg('rect', { class: 'node', x: left, y, width: widths[i], height: barHeight, rx: 3 }),
      svg('text', { x: onLeft ? left + widths[i] - 6 : left + 6, y: y + 13, 'text-anchor': onLeft ? 'end' : 'start' },
        `${i ? '' : 'root: '}${counted(step.length, 'byte')}`),
      svg('rect', { class: 'byte', x: x - 12, y, width: 24, height: barHeight, rx: 3 }),
      svg('text', { class: 'value', x, y: y + 13, 'text-anchor': 'middle' }, hex(step.byte)));
  });
  const code = steps.map((step) => hex(step.byte)).join(' ');
  return html('figure', {},
    svg('svg', { viewBox: `0 0 ${width} ${steps.length * rowHeight}`, role: 'img', 'aria-label': `The codeword ${code}, a byte in each node` }, ...rows),
    html('figcaption', {}, html('bdi', {}, token),
      html('span', { class: 'quiet' },
        `This one spelling occurs ${counted(steps[steps.length - 1].count, 'time')} in its segment: as often as the byte ${code.slice(-2)} in the last node. The query may match others too.`)));
}
