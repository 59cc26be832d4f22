// The lines that a pattern in ripgrep's syntax matches.

import { call } from './api.js';
import { pager, withArrows } from './controls.js';
import { html, notice, table } from './dom.js';
import { shortName } from './format.js';
import { remarks } from './panel.js';
import { link } from './state.js';

const pageSize = 50;

const syntax = [['err != nil', 'any string, punctuation included'], ['ERROR.*refused', 'anything between'], ['\\d+\\.\\d+', 'digits around a full stop'], ['^Chapter \\w+$', 'a whole line']];

/**
 * @param {import('./state.js').State} s
 * @param {AbortSignal} signal
 */
export async function lines(s, signal) {
  const help = html('dl', { class: 'examples' }, ...syntax.flatMap(([code, text]) => [html('dt', {}, html('code', {}, code)), html('dd', {}, text)]));
  if (!s.q) return notice('Type a pattern for a line', help);
  const page = await call('lines', { q: s.q, ignore_case: s.case ? '' : '1', crlf: '1', glob: s.glob, offset: s.from, limit: pageSize }, signal);
  if (page.total === 0) return notice('No line matches', remarks(page.notices), help);
  const rows = page.items.map(({ file, line, pos, cut, pieces }) => [
    link({ at: String(pos) }, { title: `Read ${file} from line ${line}` }, html('bdi', {}, shortName(file)), `:${line}`),
    html('div', { dir: 'auto' }, ...pieces.map(({ text, match }) => match ? html('mark', {}, text) : text), cut && html('span', { class: 'quiet' }, ' (a part of a long line)')),
  ]);
  return html('div', {}, remarks(page.notices),
    html('div', { class: 'bar' }, html('span', { class: 'quiet' }, 'The lines that match, as wtc rg finds them.'), pager(page, pageSize)),
    withArrows(table('lines', [['Document', 'source'], ['Line', 'line']], rows)));
}
