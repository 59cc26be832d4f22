// Calls the API. The types are those of openapi.yaml.

import { encode } from './state.js';

/**
 * @template T
 * @typedef {{total?: number, offset: number, next: number | null, items: T[], notices?: string[]}} Page
 */
/** @typedef {{pos: number, file: string, line: number}} Place */
/** @typedef {Place & {left: string, match: string, right: string}} Row */
/** @typedef {{first: number, tokens: number, count: number, file: string}} Bin */
/** @typedef {Place & {tokens: number, pieces: {text: string, match?: number}[]}} Passage */
/** @typedef {{score: number, file: string, passage?: Passage}} Hit */
/** @typedef {{word: string, count: number} & Partial<Record<'overall' | 'log_dice' | 'mi' | 'll' | 'per_million' | 'documents' | 'dp', number>>} Word */
/** @typedef {{file: string, kind: string, size: number, modified?: string, first: number, tokens: number, words: number}} Doc */
/** @typedef {{length: number, offset: number, count: number, byte: number}} Step */
/**
 * @typedef {Record<'name' | 'coder' | 'layout', string> & Record<'documents' | 'segments' | 'tokens' | 'words' | 'vocabulary_entries' |
 *   `${'text' | 'binary' | 'archive' | 'codeword' | 'directory' | 'vocabulary' | 'table' | 'data' | 'unused' | 'other' | 'saved'}_bytes`, number>} Stats
 */
/**
 * @typedef {object} Answers
 * @property {{count: number, notices?: string[]}} count
 * @property {Page<Place>} locate
 * @property {Page<Row>} kwic
 * @property {{count: number, bins: Bin[]}} plot
 * @property {Passage} text
 * @property {{token: string, steps: Step[]}} path
 * @property {Page<Hit>} search
 * @property {Page<Place & {cut?: boolean, pieces: {text: string, match?: boolean}[]}>} lines
 * @property {Page<Word>} words
 * @property {Page<{count: number, words: string}>} ngrams
 * @property {Page<{score: number, count: number, other: number, word: string, log_ratio: number}>} keywords
 * @property {Page<{file: string, count: number, words: number, per_million: number, before: number}>} hits
 * @property {Page<Doc>} documents
 * @property {Stats & {words_picked?: number}} stats
 */
/** @typedef {Parameters<typeof encode>[0]} Params */

/** A refusal by the server. */
export class Refusal extends Error {
  /** @param {{error: string, character?: number, problem?: string}} failure */
  constructor(failure) {
    super(failure.problem ?? failure.error);
    this.character = failure.character;
  }
}

/**
 * Returns the response to a call that succeeds. Without the right token, it also sends the
 * window an "unauthorized" event.
 * @param {string} route
 * @param {Params} params
 * @param {AbortSignal} [signal]
 */
export async function request(route, params, signal) {
  const token = sessionStorage.getItem('token');
  const response = await fetch(`api/v1/${route}?${encode(params)}`, { signal, headers: token ? { Authorization: `Bearer ${token}` } : {} })
    .catch((/** @type {Error} */ error) => {
      throw signal?.aborted ? error : new Error('the server does not answer; check that wtc serve is running');
    });
  if (response.status === 401) dispatchEvent(new Event('unauthorized'));
  if (!response.ok) throw new Refusal(await response.json().catch(() => ({ error: `the server answers with status ${response.status}` })));
  return response;
}

/**
 * @template {keyof Answers} R
 * @param {R} route
 * @param {Params} params
 * @param {AbortSignal} [signal]
 * @returns {Promise<Answers[R]>}
 */
export async function call(route, params, signal) {
  return (await request(route, params, signal)).json();
}
