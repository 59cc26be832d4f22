// Shows a document of any size, as a few chunks around the visible text.

import { call } from './api.js';
import { byID, html } from './dom.js';
import { bytes, counted, number } from './format.js';
import { sentence } from './panel.js';
import { current, expression, go, query } from './state.js';

/** @typedef {import('./state.js').State} State */

const chunkTokens = 2000;
/** Text is loaded this many screens ahead in each direction, and dropped when it is twice as far away. */
const screensAhead = 2;

const dialog = byID('reader', HTMLDialogElement);
const title = byID('reader-title', HTMLElement);
const status = byID('reader-status', HTMLElement);
const slider = byID('reader-place', HTMLInputElement);
const scroller = byID('reader-scroll', HTMLElement);
const text = byID('reader-text', HTMLElement);

/**
 * Returns a passage's text, with its matches marked.
 * @param {import('./api.js').Passage} passage
 */
export function marked(passage) {
  const span = html('span');
  for (const piece of passage.pieces) span.append(piece.match ? html('mark', { 'data-pos': piece.match }, piece.text) : piece.text);
  return span;
}

/** One visit to a document. The loaded chunks cover the positions from first up to end. */
class Reading {
  first = 0;
  end = 0;
  busy = false;

  /**
   * @param {import('./api.js').Doc} doc
   * @param {import('./api.js').Params} marks
   * @param {AbortSignal} signal
   */
  constructor(doc, marks, signal) {
    this.doc = doc;
    this.marks = marks;
    this.signal = signal;
  }

  /**
   * @param {number} pos
   * @param {number} end
   */
  load(pos, end) {
    return call('text', { ...this.marks, pos, tokens: Math.min(end, this.doc.first + this.doc.tokens) - pos }, this.signal);
  }

  /**
   * Shows the text at a position.
   * @param {number} pos
   */
  async open(pos) {
    const passage = await this.load(pos, pos + chunkTokens);
    const chunk = this.chunk(passage);
    text.replaceChildren(chunk);
    [this.first, this.end] = [pos, pos + passage.tokens];
    status.textContent = `${counted(this.doc.words, 'word')}, ${bytes(this.doc.size)}; opened at line ${number(passage.line)}`;
    scroller.scrollTop = 0;
    await this.fill();
    chunk.querySelector(`[data-pos="${pos}"]`)?.classList.add('focus');
    scroller.scrollTop += chunk.getBoundingClientRect().top - scroller.getBoundingClientRect().top - scroller.clientHeight / 3;
  }

  /** @param {import('./api.js').Passage} passage */
  chunk(passage) {
    return Object.assign(marked(passage), { pos: passage.pos, end: passage.pos + passage.tokens });
  }

  chunks() {
    return /** @type {ReturnType<Reading['chunk']>[]} */ ([...text.children]);
  }

  /** Loads what is near the screen, and drops what is far from it. */
  async fill() {
    if (this.busy) return;
    this.busy = true;
    try {
      for (;;) {
        const near = screensAhead * scroller.clientHeight;
        if (this.end < this.doc.first + this.doc.tokens && scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight < near) {
          const chunk = this.chunk(await this.load(this.end, this.end + chunkTokens));
          text.append(chunk);
          this.end = chunk.end;
        } else if (this.first > this.doc.first && scroller.scrollTop < near) {
          const chunk = this.chunk(await this.load(Math.max(this.doc.first, this.first - chunkTokens), this.first));
          holdStill(this.chunks()[0], () => text.prepend(chunk));
          this.first = chunk.pos;
        } else {
          return this.trim(2 * near);
        }
      }
    } finally {
      this.busy = false;
    }
  }

  /** @param {number} far */
  trim(far) {
    const screen = scroller.getBoundingClientRect();
    const chunks = this.chunks();
    while (chunks.length > 1 && chunks[chunks.length - 1].getBoundingClientRect().top > screen.bottom + far) chunks.pop()?.remove();
    while (chunks.length > 1 && chunks[0].getBoundingClientRect().bottom < screen.top - far) holdStill(chunks[1], () => chunks.shift()?.remove());
    [this.first, this.end] = [chunks[0].pos, chunks[chunks.length - 1].end];
    const share = (scroller.scrollTop + scroller.clientHeight / 3) / scroller.scrollHeight;
    if (!slider.matches(':active, :focus')) slider.valueAsNumber = Number(slider.max) * (this.first - this.doc.first + share * (this.end - this.first)) / this.doc.tokens;
  }
}

/**
 * Keeps the end of a chunk where it is on the screen, while the text above it changes.
 * @param {Element} chunk
 * @param {() => void} change
 */
function holdStill(chunk, change) {
  const before = chunk.getBoundingClientRect().bottom;
  change();
  scroller.scrollTop += chunk.getBoundingClientRect().bottom - before;
}

let pending = new AbortController();
let shown = '';
/** @type {Reading | undefined} */
let reading;

/**
 * Opens, moves or closes the reader, as the state says.
 * @param {State} s
 */
export async function reader(s) {
  if (s.at === shown) return;
  shown = s.at;
  pending.abort();
  const { signal } = (pending = new AbortController());
  reading = undefined;
  if (!s.at) return dialog.close();
  if (!dialog.open) {
    title.textContent = 'Document';
    text.replaceChildren();
    dialog.showModal();
  }
  status.textContent = 'Loading…';
  try {
    const [doc] = (await call('documents', { pos: s.at }, signal)).items;
    title.textContent = doc.file;
    // A query that cannot be parsed marks nothing, but the document still opens.
    const wanted = s.view === 'ranked' ? { ...expression(s), expression: 1 } : s.syntax === 'lines' ? {} : query(s);
    const marks = await call('text', { ...wanted, pos: s.at, tokens: 1 }, signal).then(() => wanted, () => ({}));
    const visit = new Reading(doc, marks, signal);
    await visit.open(Number(s.at));
    reading = visit;
    await visit.fill();
  } catch (error) {
    report(error, signal);
  }
}

/**
 * @param {unknown} error
 * @param {AbortSignal} signal
 */
function report(error, signal) {
  if (signal.aborted) return;
  status.textContent = sentence(error);
  shown = '?'; // so that the same place can be tried again
}

scroller.addEventListener('scroll', () => {
  const { signal } = pending;
  reading?.fill().catch((/** @type {unknown} */ error) => report(error, signal));
});
slider.addEventListener('change', () => {
  if (!reading) return;
  const { first, tokens } = reading.doc;
  go({ at: String(first + Math.floor((tokens - 1) * slider.valueAsNumber / Number(slider.max))) }, true);
});
byID('reader-close', HTMLElement).addEventListener('click', () => dialog.close());
dialog.addEventListener('click', (event) => { if (event.target === dialog) dialog.close(); });
dialog.addEventListener('close', () => { if (current().at && !dialog.open) go({ at: '' }, true); });
