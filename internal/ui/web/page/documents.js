// The list of documents.

import { call } from './api.js';
import { pager, withArrows } from './controls.js';
import { html, notice, table } from './dom.js';
import { bytes, number } from './format.js';
import { go, link } from './state.js';

const pageSize = 50;

/**
 * @param {import('./state.js').State} s
 * @param {AbortSignal} signal
 */
export async function documents(s, signal) {
  const page = await call('documents', { q: s.name, offset: s.from, limit: pageSize }, signal);
  const filter = html('input', { id: 'filter', type: 'text', value: s.name, placeholder: 'Part of a name', 'aria-label': 'Part of a name', autocomplete: 'off' });
  filter.addEventListener('input', () => go({ name: filter.value, from: '' }, true));
  const rows = page.items.map((doc, i) => [
    number(page.offset + i + 1),
    doc.tokens > 0 ? link({ at: String(doc.first) }, { dir: 'auto' }, doc.file) : html('bdi', {}, doc.file),
    ['text', 'record'].includes(doc.kind) ? number(doc.words) : doc.kind, bytes(doc.size), doc.modified?.slice(0, 10),
  ]);
  return html('div', {},
    html('div', { class: 'bar' }, filter, pager(page, pageSize)),
    rows.length === 0 ? notice(s.name ? 'No name holds that' : 'No documents') : withArrows(table('list',
      [['#', 'index'], ['Name', 'name'], ['Words', 'figure'], ['Size', 'figure'], ['Modified', 'figure optional']], rows)));
}
