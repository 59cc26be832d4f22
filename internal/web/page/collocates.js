// The collocates view: the words that occur near the query's matches.

import { call } from './api.js';
import { nothing } from './concordance.js';
import { chooser, pager, withArrows } from './controls.js';
import { html, notice, table } from './dom.js';
import { number } from './format.js';
import { link, query } from './state.js';

const pageSize = 50;

/**
 * @param {import('./state.js').State} s
 * @param {AbortSignal} signal
 */
export async function collocates(s, signal) {
  if (!s.q.trim()) return notice('Type a query to see its collocates', html('p', {}, 'They are the words that occur around its matches.'));
  if ((await call('count', query(s), signal)).count === 0) return nothing(s, signal);
  const window = Number(s.window) || 5;
  const page = await call('words', {
    ...query(s), q: '', near: s.q, window, sort: s.sort || 'log_dice', offset: s.from, limit: pageSize,
  }, signal);
  const measure = (/** @type {import('./api.js').Word} */ w) => (s.sort ? w.count : w.log_dice) ?? 0;
  const most = Math.max(...page.items.map(measure));
  const rows = page.items.map((w, i) => [
    number(page.offset + i + 1),
    link({ q: `${s.q} ${w.word}`, slop: String(window - 1), order: '1', view: '', sort: '', from: '' }, { dir: 'auto', title: 'Show them together' }, w.word),
    number(w.count), number(w.overall ?? 0), w.log_dice?.toFixed(2),
    html('meter', { max: most, value: measure(w), 'aria-hidden': 'true' }),
  ]);
  return html('div', {},
    html('div', { class: 'bar' },
      chooser('Sort by', 'sort', [['', 'Association'], ['count', 'Count']]),
      chooser('Words on each side', 'window', [['1', '1'], ['3', '3'], ['', '5'], ['10', '10']]), pager(page, pageSize)),
    rows.length === 0 ? notice('No words are near the matches') : withArrows(table('list',
      [['#', 'index'], ['Word', 'word'], ['Nearby', 'figure'], ['Overall', 'figure'], ['logDice', 'figure'], ['', 'wide']], rows)));
}
