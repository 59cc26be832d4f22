// The best documents for an expression, each with a passage.

import { call } from './api.js';
import { pager, withArrows } from './controls.js';
import { html, notice } from './dom.js';
import { remarks } from './panel.js';
import { marked } from './reader.js';
import { expression, link } from './state.js';

const pageSize = 10;

const syntax = [
  ['storm sea', 'both words'], ['storm OR gale', 'either'], ['storm NOT sea', 'the first without the second'], ['"at sea"', 'a phrase'],
  ['wreck*', 'any word that starts so'], ['tempest~1', 'with one error allowed'], ['(ship OR boat) NEAR/5 rock', 'at most five words apart'],
];

/**
 * @param {import('./state.js').State} s
 * @param {AbortSignal} signal
 */
export async function ranked(s, signal) {
  const help = html('dl', { class: 'examples' }, ...syntax.flatMap(([code, text]) => [html('dt', {}, html('code', {}, code)), html('dd', {}, text)]));
  if (!s.q.trim()) return notice('Type to rank the documents', help);
  const page = await call('search', { ...expression(s), words: 50, offset: s.from, limit: pageSize }, signal);
  if (page.offset + page.items.length === 0) return notice('No document matches', remarks(page.notices), help);
  const hits = page.items.map(({ file, score, passage }) => {
    const at = passage?.pieces.find((piece) => piece.match)?.match ?? passage?.pos;
    return html('li', {},
      html('h3', {}, at ? link({ at: String(at) }, { dir: 'auto' }, file) : html('bdi', {}, file), html('span', { class: 'quiet' }, `score ${score.toFixed(3)}`)),
      passage && html('p', { dir: 'auto' }, marked(passage)));
  });
  return html('div', {}, remarks(page.notices),
    html('div', { class: 'bar' }, html('span', { class: 'quiet' }, 'By BM25. The query takes "phrases", prefix*, fuzzy~1, AND, OR, NOT and NEAR/n.'), pager(page, pageSize)),
    withArrows(html('ol', { class: 'hits', start: page.offset + 1 }, ...hits)));
}
