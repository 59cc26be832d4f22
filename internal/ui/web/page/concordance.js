// The concordance view: the matches in their context, aligned in a column.

import { call } from './api.js';
import { chooser, exporter, pager, withArrows } from './controls.js';
import { html, notice, table } from './dom.js';
import { number, shortName } from './format.js';
import { link, query } from './state.js';

/** @typedef {import('./state.js').State} State */

const pageSize = 50;
const contextWords = 16;

/**
 * @param {State} s
 * @param {AbortSignal} signal
 */
export async function concordance(s, signal) {
  if (!s.q.trim()) return welcome(signal);
  const page = await call('kwic', { ...query(s), sort: s.sort, words: contextWords, offset: s.from, limit: pageSize }, signal);
  if (!page.total) return nothing(s, signal);
  const rows = page.items.map((row, i) => [
    number(page.offset + i + 1),
    html('div', {}, html('bdi', {}, row.left.replace(/\s+/g, ' '))),
    link({ at: String(row.pos) }, { dir: 'auto', title: 'Read from here' }, row.match),
    html('div', {}, html('bdi', {}, row.right.replace(/\s+/g, ' '))),
    html('div', { title: `${row.file}, line ${row.line}` }, html('bdi', {}, shortName(row.file)), html('span', {}, `:${row.line}`)),
  ]);
  return html('div', {},
    html('div', { class: 'bar' },
      chooser('Sort by', 'sort', [['', 'Position'], ['left', 'Left context'], ['right', 'Right context']]), exporter('kwic', { ...query(s), sort: s.sort, words: contextWords }), pager(page, pageSize)),
    withArrows(table('kwic', [['#', 'index'], ['Left', 'left'], ['Match', 'match'], ['Right', 'right'], ['Document', 'source']], rows)));
}

/**
 * Shows example queries, made from words of this archive.
 * @param {AbortSignal} signal
 */
async function welcome(signal) {
  const { items } = await call('words', { q: '.{7,12}', syntax: 'regexp', stopwords: 'en', limit: 3 }, signal);
  const [a, b, c] = items.map(({ word }) => [...word]);
  /** @type {[Partial<State>, string][]} */
  const examples = c ? [
    [{ q: a.join('') }, 'a word, or a phrase'],
    [{ q: `${b.slice(0, 4).join('')}*` }, 'any word that starts so'],
    [{ q: [...c.slice(0, 3), ...c.slice(4)].join(''), errors: '1' }, 'with one error allowed'],
    [{ q: `${a.join('')} ${b.join('')}`, slop: '5' }, 'with up to five words between'],
  ] : [];
  return notice('Type to search the archive',
    html('dl', { class: 'examples' }, ...examples.flatMap(([changes, text]) => [html('dt', {}, link(changes, {}, changes.q)), html('dd', {}, text)])),
    html('p', { class: 'quiet' }, 'Press / to return to the query, and the arrow keys to move through results.'));
}

/**
 * Says that there is no match, and offers words that are like the query.
 * @param {State} s
 * @param {AbortSignal} signal
 */
export async function nothing(s, signal) {
  const like = { q: s.q.trim(), errors: s.q.length > 4 ? 2 : 1, ignore_case: 1, ignore_accents: 1, glob: s.glob, limit: 5 };
  const similar = /^[\p{L}\p{M}\p{N}]+$/u.test(like.q) ? (await call('words', like, signal)).items : [];
  return notice('No matches', similar.length > 0
    ? html('p', { class: 'offers' }, 'Words like it: ', ...similar.map(({ word }) => link({ q: word, from: '' }, {}, word)))
    : html('p', {}, 'Try fewer words, or allow some errors or slop.'));
}
