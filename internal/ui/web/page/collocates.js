// The collocates view: the words that occur near the query's matches.

import { call } from './api.js';
import { nothing } from './concordance.js';
import { chooser, exporter, gauge, pager, stopChooser, withArrows } from './controls.js';
import { html, notice, table } from './dom.js';
import { number } from './format.js';
import { link, merging, query } from './state.js';

const pageSize = 50;

/**
 * @param {import('./state.js').State} s
 * @param {AbortSignal} signal
 */
export async function collocates(s, signal) {
  if (!s.q.trim()) return notice('Type a query to see its collocates', html('p', {}, 'They are the words that occur around its matches.'));
  if ((await call('count', query(s), signal)).count === 0) return nothing(s, signal);
  const window = Number(s.window) || 5;
  const sort = s.sort === 'count' || s.sort === 'mi' || s.sort === 'll' ? s.sort : 'log_dice';
  const params = { ...query(s), ...merging(s), q: '', near: s.q, window, sort, min_count: s.least, stopwords: s.stop };
  const page = await call('words', { ...params, offset: s.from, limit: pageSize }, signal);
  const most = Math.max(...page.items.map((w) => w[sort] ?? 0));
  const rows = page.items.map((w, i) => [
    number(page.offset + i + 1),
    link({ q: `${s.q} ${w.word}`, slop: String(window - 1), order: '1', view: '', sort: '', from: '' }, { dir: 'auto', title: 'Show them together' }, w.word),
    number(w.count), number(w.overall ?? 0), w.log_dice?.toFixed(2), w.mi?.toFixed(2), w.ll?.toFixed(2), gauge(w[sort] ?? 0, most),
  ]);
  return html('div', {},
    html('div', { class: 'bar' },
      chooser('Sort by', 'sort', [['', 'logDice'], ['mi', 'MI'], ['ll', 'Log-likelihood'], ['count', 'Count']]),
      chooser('Words on each side', 'window', [['1', '1'], ['3', '3'], ['', '5'], ['10', '10']]),
      chooser('Seen at least', 'least', [['', '1'], ['5', '5'], ['20', '20']]), stopChooser(), exporter('words', params), pager(page, pageSize)),
    rows.length === 0 ? notice('No words are near the matches') : withArrows(table('list', [
      ['#', 'index'], ['Word', 'word'], ['Nearby', 'figure'], ['Overall', 'figure optional'],
      ['logDice', sort === 'mi' || sort === 'll' ? 'figure optional' : 'figure'], ['MI', sort === 'mi' ? 'figure' : 'figure optional'],
      ['LL', sort === 'll' ? 'figure' : 'figure optional'], ['', 'wide'],
    ], rows)));
}
