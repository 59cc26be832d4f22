// The page's state, all of which is kept in the URL.

import { html } from './dom.js';

/**
 * @typedef {object} State An empty string stands for the default value.
 * @property {string} q
 * @property {string} case
 * @property {string} accents
 * @property {string} exact
 * @property {string} syntax
 * @property {string} errors
 * @property {string} slop
 * @property {string} order
 * @property {string} hyphens
 * @property {string} within
 * @property {string} glob
 * @property {string[]} vs The queries that the plot compares.
 * @property {string} view
 * @property {string} sort
 * @property {string} from The first row shown, from 0.
 * @property {string} window The number of words on each side of a match that count as its collocates.
 * @property {string} least How often a collocate must be seen.
 * @property {string} n The number of words in an n-gram.
 * @property {string} stop The stop words that a list leaves out.
 * @property {string} name What the documents' names must contain.
 * @property {string} at The position that the reader is open at.
 */

/** @returns {State} */
export function current() {
  const params = new URLSearchParams(location.search);
  const get = (/** @type {string} */ name) => params.get(name) ?? '';
  return {
    q: get('q'), case: get('case'), accents: get('accents'), exact: get('exact'), syntax: get('syntax'), errors: get('errors'), slop: get('slop'),
    order: get('order'), hyphens: get('hyphens'), within: get('within'), glob: get('glob'), vs: params.getAll('vs'), view: get('view'), sort: get('sort'),
    from: get('from'), window: get('window'), least: get('least'), n: get('n'), stop: get('stop'), name: get('name'), at: get('at'),
  };
}

/**
 * Returns parameters without those that are empty.
 * @param {Record<string, string | number | string[]>} values
 */
export function encode(values) {
  return new URLSearchParams(Object.entries(values).flatMap(([name, value]) =>
    [value].flat().filter((one) => one !== '').map((one) => [name, String(one)])));
}

/** @param {Partial<State>} changes */
function address(changes) {
  const search = encode({ ...current(), ...changes }).toString();
  return search ? `?${search}` : location.pathname;
}

/**
 * Changes the state. With replace, the change adds no entry to the browser's history.
 * @param {Partial<State>} changes
 */
export function go(changes, replace = false) {
  history[replace ? 'replaceState' : 'pushState'](null, '', address(changes));
  dispatchEvent(new Event('statechange'));
}

/**
 * Returns a link that changes the state. It can also be opened in another tab.
 * @param {Partial<State>} changes
 * @param {import('./dom.js').Attributes} attributes
 * @param {...import('./dom.js').Child} children
 */
export function link(changes, attributes, ...children) {
  const a = html('a', { href: address(changes), ...attributes }, ...children);
  a.addEventListener('click', (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    go(changes);
  });
  return a;
}

/**
 * Returns the API's parameters for the query.
 * @param {State} s
 */
export function query(s) {
  return {
    q: s.q, ignore_case: s.case ? '' : '1', ignore_accents: s.accents, syntax: s.syntax, errors: s.errors, slop: s.slop,
    exact: s.exact, any_order: s.order, join_hyphens: s.hyphens, within: s.within, glob: s.glob,
  };
}

/**
 * Returns the API's parameters for the query as an expression.
 * @param {State} s
 */
export function expression(s) {
  return { q: s.q, case_sensitive: s.case, ignore_accents: s.accents, exact: s.exact, glob: s.glob };
}

/**
 * Returns the API's parameters that every statistic takes.
 * @param {State} s
 */
export function folding(s) {
  return { ignore_case: s.case ? '' : '1', ignore_accents: s.accents, glob: s.glob, stopwords: s.stop };
}

/**
 * Returns the API's parameters that merge into one row the spellings that the query treats as equal, such as "the"
 * and "The". A row's count is then the number of matches that a click on the row finds.
 * @param {State} s
 */
export function merging(s) {
  return { merge_case: s.case ? '' : '1', merge_accents: s.accents };
}

/** The changes to the state that show the concordance, and reset the options to match a plain word or phrase. */
export const plainQuery = { view: '', sort: '', from: '', syntax: '', errors: '', slop: '', order: '', exact: '', hyphens: '', within: '' };
