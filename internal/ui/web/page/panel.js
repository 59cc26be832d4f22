// A part of the page that shows the answer to its latest request.

import { Refusal } from './api.js';
import { html, notice } from './dom.js';

/** @param {unknown} error */
export function sentence(error) {
  const text = error instanceof Error ? error.message : String(error);
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
}

/**
 * Returns the server's notices as paragraphs. A notice says, for example, that punctuation in the query was not matched.
 * @param {string[]} notices
 */
export function remarks(notices = []) {
  return html('div', { class: 'remarks' }, ...notices.map((text) => html('p', {}, sentence(text))));
}

export class Panel {
  #key = '';
  #pending = new AbortController();

  /**
   * @param {HTMLElement} element
   * @param {boolean} reportsErrors If false, an error leaves the panel empty, since another panel reports it.
   */
  constructor(element, reportsErrors) {
    this.element = element;
    this.reportsErrors = reportsErrors;
  }

  /**
   * Shows what load returns, unless the inputs are the same as in the last call. While it loads,
   * the old content stays and is marked as busy. An earlier request that is still running is aborted.
   * @param {{q: string, [other: string]: string | string[] | boolean}} inputs
   * @param {(signal: AbortSignal) => Promise<Node | string>} load
   */
  async show(inputs, load) {
    const key = JSON.stringify(inputs);
    if (key === this.#key) return;
    this.#key = key;
    this.#pending.abort();
    const { signal } = (this.#pending = new AbortController());
    this.element.ariaBusy = 'true';
    const content = await load(signal).catch((/** @type {unknown} */ error) => {
      if (!signal.aborted) this.#key = ''; // the next change tries again
      return this.reportsErrors ? failure(error, inputs.q) : '';
    });
    if (signal.aborted) return;
    const focused = document.activeElement;
    this.element.replaceChildren(content);
    this.element.ariaBusy = 'false';
    if (focused && !focused.isConnected) this.#refocus(focused);
  }

  /** Forgets the inputs, so that the next show loads again even if they are the same. */
  forget() {
    this.#key = '';
  }

  /**
   * Moves the focus from an element that was replaced to the new element with its id, or else to the panel.
   * @param {Element} old
   */
  #refocus(old) {
    const heir = document.getElementById(old.id) ?? this.element;
    if (heir === this.element) heir.tabIndex = -1;
    if (heir instanceof HTMLInputElement && old instanceof HTMLInputElement && old.selectionStart !== null) {
      heir.value = old.value;
      heir.setSelectionRange(old.selectionStart, old.selectionEnd);
    }
    heir.focus({ preventScroll: true });
  }
}

/**
 * @param {unknown} error
 * @param {string} q
 */
function failure(error, q) {
  const at = error instanceof Refusal ? error.character : undefined;
  const retry = html('button', { type: 'button' }, 'Try again');
  retry.addEventListener('click', () => dispatchEvent(new Event('retry')));
  const characters = [...q];
  const content = notice(at ? 'This query cannot be read' : 'That did not work',
    at !== undefined && html('p', { class: 'quoted' },
      characters.slice(Math.max(0, at - 41), at - 1).join(''), html('mark', {}, characters[at - 1] ?? ' '), characters.slice(at, at + 40).join('')),
    html('p', {}, sentence(error)),
    !at && retry);
  content.classList.add('error');
  content.role = 'alert';
  return content;
}
