// The controls that several views share.

import { request } from './api.js';
import { html } from './dom.js';
import { number } from './format.js';
import { sentence } from './panel.js';
import { current, go, link } from './state.js';

/** @typedef {import('./state.js').State} State */

/**
 * Returns a link for each value that one field of the state can take.
 * @param {string} label
 * @param {'sort' | 'window' | 'n' | 'stop' | 'least'} name
 * @param {[value: string, text: string][]} choices
 */
export function chooser(label, name, choices) {
  return html('div', { class: 'chooser', role: 'group', 'aria-label': label }, html('span', { class: 'quiet' }, label),
    ...choices.map(([value, text]) =>
      link({ [name]: value, from: '' }, { id: `${name}-${value}`, 'aria-current': current()[name] === value && 'true' }, text)));
}

/**
 * Returns the links to other pages of a list, and a field for typing a page number.
 * @param {Omit<import('./api.js').Page<unknown>, 'items'> & {items: {length: number}}} page
 * @param {number} size
 */
export function pager({ total, offset, next, items }, size) {
  const from = (/** @type {number} */ row) => ({ from: row > 0 ? String(row) : '' });
  /** @type {(id: string, label: string, text: string, row: number | null) => HTMLElement} */
  const step = (id, label, text, row) => row === null
    ? html('a', { id, role: 'link', tabindex: -1, 'aria-label': label, 'aria-disabled': 'true' }, text)
    : link(from(row), { id, 'aria-label': label, title: label }, text);
  const pages = Math.ceil((total ?? 0) / size);
  const field = html('input', { id: 'page', type: 'number', min: 1, max: pages, value: Math.floor(offset / size) + 1, 'aria-label': 'Page' });
  field.addEventListener('change', () => go(from((Math.min(Math.floor(field.valueAsNumber) || 1, pages) - 1) * size)));
  const rows = `${number(offset + 1)}–${number(offset + items.length)}`;
  return html('div', { class: 'pager' },
    items.length > 0 && html('span', { id: 'rows', class: 'quiet' }, total === undefined ? rows : `${rows} of ${number(total)}`),
    step('first', 'First page', '«', offset > 0 ? 0 : null),
    step('previous', 'Previous page', '‹', offset > 0 ? offset - size : null),
    pages > 1 && field,
    step('next', 'Next page', '›', next),
    total !== undefined && step('last', 'Last page', '»', next === null ? null : (pages - 1) * size));
}

/**
 * Lets the arrow keys move between the rows of a list, of which only one is a tab stop.
 * @template {HTMLElement} E
 * @param {E} list
 */
export function withArrows(list) {
  const links = [...list.querySelectorAll('a')];
  links.forEach((a, i) => { a.tabIndex = i ? -1 : 0; });
  list.addEventListener('keydown', (event) => {
    const at = links.findIndex((a) => a === document.activeElement);
    const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: links.length - 1 }[event.key];
    if (to === undefined || !links[to]) return;
    event.preventDefault();
    links.forEach((a, i) => { a.tabIndex = i === to ? 0 : -1; });
    links[to].focus();
  });
  list.addEventListener('click', ({ target }) => {
    if (target instanceof Element && !target.closest('a') && getSelection()?.isCollapsed) target.closest('tbody tr, li')?.querySelector('a')?.click();
  });
  return list;
}

/**
 * Returns a button that saves a route's whole answer as CSV.
 * @param {'kwic' | 'words' | 'ngrams' | 'keywords' | 'hits'} route
 * @param {import('./api.js').Params} params
 */
export function exporter(route, params, label = 'Export CSV') {
  const button = html('button', { id: 'export', type: 'button' }, label);
  const status = html('span', { class: 'quiet', role: 'status' });
  button.addEventListener('click', async () => {
    if (button.ariaDisabled) return;
    button.ariaDisabled = 'true';
    status.textContent = 'Exporting…';
    try {
      // The byte-order mark tells a spreadsheet that the file is UTF-8.
      const csv = await (await request(`${route}.csv`, params)).blob();
      const href = URL.createObjectURL(new Blob(['\ufeff', csv], { type: 'text/csv' }));
      html('a', { href, download: `${route === 'kwic' ? 'concordance' : route}.csv` }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      status.textContent = '';
    } catch (error) {
      status.textContent = `The export failed. ${sentence(error)}`;
    }
    button.ariaDisabled = null;
  });
  return html('div', { class: 'chooser' }, button, status);
}

/** Returns the choice of whether a list leaves out English stop words. */
export function stopChooser() {
  return chooser('English stop words', 'stop', [['', 'Show'], ['en', 'Hide']]);
}

/**
 * Returns a bar whose length shows a value.
 * @param {number} value
 * @param {number} max
 */
export function gauge(value, max) {
  return html('meter', { max, value, 'aria-hidden': 'true' });
}
