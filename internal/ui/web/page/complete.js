// Completes the word that is being typed, from the archive's vocabulary.

import { call } from './api.js';
import { byID, html } from './dom.js';
import { number } from './format.js';
import { current, query } from './state.js';

const input = byID('q', HTMLInputElement);
const list = byID('completions', HTMLElement);
let pending = new AbortController();
let chosen = -1;

/** Returns the start of a word that stands before the caret, at the end of the query. */
function stem() {
  return input.selectionStart === input.value.length ? /[\p{L}\p{M}\p{N}]{2,}$/u.exec(input.value)?.[0] ?? '' : '';
}

/** @param {HTMLElement[]} options */
function offer(options) {
  list.replaceChildren(...options);
  list.hidden = options.length === 0;
  input.ariaExpanded = String(!list.hidden);
  choose(-1);
}

function dismiss() {
  pending.abort();
  offer([]);
}

/** @param {number} index */
function choose(index) {
  chosen = index;
  [...list.children].forEach((option, i) => { option.ariaSelected = String(i === index); });
  input.setAttribute('aria-activedescendant', list.children[index]?.id ?? '');
}

async function suggest() {
  pending.abort();
  const { signal } = (pending = new AbortController());
  const start = stem();
  if (!start || /^(AND|OR|NOT|NEAR)$/.test(start)) return offer([]);
  const { ignore_case, ignore_accents } = query(current());
  // Errors are ignored here: the query works without completions, and reports its own errors.
  const page = await call('words', { q: `${start}*`, ignore_case, ignore_accents, limit: 7 }, signal).catch(() => undefined);
  if (signal.aborted) return;
  const words = page?.items ?? [];
  offer(words.every(({ word }) => word.length === start.length) ? [] : words.map(({ word, count }, i) => {
    const option = html('li', { id: `completion-${i}`, role: 'option' }, html('bdi', {}, word), html('span', { class: 'quiet' }, number(count)));
    option.addEventListener('click', () => {
      input.value = input.value.slice(0, input.value.length - stem().length) + word;
      input.dispatchEvent(new Event('input', { bubbles: true }));
      dismiss();
    });
    return option;
  }));
}

input.addEventListener('input', suggest);
input.addEventListener('blur', dismiss);
list.addEventListener('mousedown', (event) => event.preventDefault()); // the query keeps the focus
input.addEventListener('keydown', (event) => {
  const option = list.children[chosen];
  const places = list.children.length + 1; // one for each option, and one for no choice
  if (event.isComposing) return;
  if (!list.hidden && (event.key === 'ArrowDown' || event.key === 'ArrowUp')) {
    event.preventDefault();
    choose((chosen + 1 + places + (event.key === 'ArrowDown' ? 1 : -1)) % places - 1);
  } else if (event.key === 'Enter' && option instanceof HTMLElement) {
    option.click();
  } else if (event.key === 'Enter' || event.key === 'Escape') {
    dismiss();
  }
});
