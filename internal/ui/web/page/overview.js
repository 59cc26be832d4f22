// The archive's size, and where its bytes go.

import { call } from './api.js';
import { html, table } from './dom.js';
import { bytes, counted, number, percent } from './format.js';

/**
 * @param {import('./state.js').State} _
 * @param {AbortSignal} signal
 */
export async function overview(_, signal) {
  const s = await call('stats', {}, signal);
  const original = s.text_bytes + s.binary_bytes;
  const facts = [
    ['Documents', number(s.documents)], ['Words', number(s.words)], ['Original files', bytes(original)],
    ['Archive, index included', bytes(s.archive_bytes)], ['Share of the original', percent(s.archive_bytes, original)],
  ];
  /** @type {[string, number][]} */
  const parts = [
    ['Codewords', s.codeword_bytes], ['Rank and select directories', s.directory_bytes], ['Vocabulary', s.vocabulary_bytes],
    ['Documents and lines', s.table_bytes], ['Binary files and encodings', s.data_bytes], ['Superseded by changes', s.unused_bytes],
    ['Checksums and headers', s.other_bytes],
  ];
  return html('div', {},
    html('dl', { class: 'facts' }, ...facts.map(([name, value]) => html('div', { class: 'card' }, html('dt', {}, name), html('dd', {}, value)))),
    table('list', [['Where the bytes go', 'word'], ['Size', 'figure'], ['Share', 'figure'], ['', 'wide']],
      parts.filter(([, size]) => size > 0).map(([name, size]) =>
        [name, bytes(size), percent(size, s.archive_bytes), html('meter', { max: s.archive_bytes, value: size, 'aria-hidden': 'true' })])),
    html('p', { class: 'quiet' },
      `${counted(s.tokens, 'token')} and ${counted(s.vocabulary_entries, 'vocabulary entry', 'vocabulary entries')} in ${counted(s.segments, 'segment')}. `,
      s.saved_bytes > 0 ? `Packing its pages saves ${bytes(s.saved_bytes)}. ` : '',
      `The code is ${s.coder}, and the layout ${s.layout}. Programs can use `, html('a', { href: 'api/v1/openapi.yaml' }, 'the JSON API'), '.'));
}
