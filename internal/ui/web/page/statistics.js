// The views that list words, runs of words, keywords, and each document's matches.

import { call } from './api.js';
import { nothing } from './concordance.js';
import { chooser, exporter, gauge, pager, stopChooser, withArrows } from './controls.js';
import { html, notice, table } from './dom.js';
import { number } from './format.js';
import { remarks } from './panel.js';
import { folding, link, merging, plainQuery, query } from './state.js';

/** @typedef {import('./state.js').State} State */
/** @typedef {import('./dom.js').Child} Child */

const pageSize = 50;
const exportedNGrams = 10_000;

/**
 * Returns a page of a list, under its controls. Each row gets its number, and a bar for its value.
 * @template T
 * @param {import('./api.js').Page<T>} page
 * @param {Child[]} controls
 * @param {[text: string, kind: string][]} headings
 * @param {(item: T) => Child[]} cells
 * @param {(item: T) => number} value
 */
function listing(page, controls, headings, cells, value) {
  const most = Math.max(...page.items.map(value));
  const rows = page.items.map((item, i) => [number(page.offset + i + 1), ...cells(item), gauge(value(item), most)]);
  return html('div', {}, remarks(page.notices), html('div', { class: 'bar' }, ...controls, pager(page, pageSize)),
    rows.length === 0 ? notice('There is nothing to list') : withArrows(table('list', [['#', 'index'], ...headings, ['', 'wide']], rows)));
}

/** @param {string} text */
function toConcordance(text) {
  return link({ ...plainQuery, q: text }, { dir: 'auto', title: 'Show its matches' }, text);
}

/**
 * @param {State} s
 * @param {AbortSignal} signal
 */
export async function words(s, signal) {
  const params = { ...folding(s), ...merging(s), q: s.q.trim(), syntax: s.syntax, errors: s.errors, stats: '1' };
  return listing(await call('words', { ...params, offset: s.from, limit: pageSize }, signal),
    [html('span', { class: 'quiet' }, params.q ? 'The words that match the query' : 'All words'), stopChooser(), exporter('words', params)],
    [['Word', 'word'], ['Count', 'figure'], ['Per million', 'figure'], ['Documents', 'figure optional'], ['DP', 'figure optional']],
    (w) => [toConcordance(w.word), number(w.count), number(w.per_million ?? 0), number(w.documents ?? 0), w.dp?.toFixed(2)], (w) => w.count);
}

/**
 * @param {State} s
 * @param {AbortSignal} signal
 */
export async function ngrams(s, signal) {
  const params = { ...folding(s), q: s.q.trim(), syntax: s.syntax, errors: s.errors, n: s.n || 3 };
  return listing(await call('ngrams', { ...params, offset: s.from, limit: pageSize }, signal),
    [chooser('Words', 'n', [['2', '2'], ['', '3'], ['4', '4'], ['5', '5'], ['6', '6']]), stopChooser(),
      exporter('ngrams', { ...params, top: exportedNGrams }, `Export the first ${number(exportedNGrams)}`)],
    [[params.q ? 'Runs that hold the query' : 'Runs of words', 'phrase'], ['Count', 'figure']],
    (gram) => [toConcordance(gram.words), number(gram.count)], (gram) => gram.count);
}

/**
 * @param {State} s
 * @param {AbortSignal} signal
 */
export async function keywords(s, signal) {
  if (!s.glob) return notice('Pick some documents under Files', html('p', {}, 'Their keywords are the words that mark them out from the rest.'));
  return listing(await call('keywords', { ...folding(s), offset: s.from, limit: pageSize }, signal),
    [stopChooser(), exporter('keywords', folding(s))],
    [['Word', 'word'], ['Here', 'figure'], ['Elsewhere', 'figure optional'], ['Log-likelihood', 'figure'], ['Log ratio', 'figure optional']],
    (k) => [toConcordance(k.word), number(k.count), number(k.other), k.score.toFixed(2), k.log_ratio.toFixed(2)], (k) => k.score);
}

/**
 * @param {State} s
 * @param {AbortSignal} signal
 */
export async function hits(s, signal) {
  if (!s.q.trim()) return notice('Type a query to see its matches in each document');
  const params = { ...query(s), sort: s.sort || 'count' };
  const page = await call('hits', { ...params, offset: s.from, limit: pageSize }, signal);
  if (!page.total) return nothing(s, signal);
  return listing({ ...page, notices: [] }, // the count's panel already shows the notices
    [chooser('Sort by', 'sort', [['', 'Matches'], ['per_million', 'Rate'], ['position', 'Position']]), exporter('hits', params)],
    [['Document', 'name'], ['Matches', 'figure'], ['Words', 'figure optional'], ['Per million', 'figure']],
    (h) => [link({ view: '', sort: '', from: h.before ? String(h.before) : '' }, { dir: 'auto' }, h.file), number(h.count), number(h.words), number(h.per_million)],
    (h) => s.sort === 'per_million' ? h.per_million : h.count);
}
