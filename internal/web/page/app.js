// The page's entry point. It connects the form and the panels to the state, and redraws them when
// the state changes.

import { call } from './api.js';
import { collocates } from './collocates.js';
import './complete.js';
import { concordance } from './concordance.js';
import { documents } from './documents.js';
import { byID, html } from './dom.js';
import { bytes, counted, number } from './format.js';
import { lines } from './lines.js';
import { overview } from './overview.js';
import { Panel, remarks } from './panel.js';
import { maxRivals, plot } from './plot.js';
import { ranked } from './ranked.js';
import { reader } from './reader.js';
import { current, go, link, query } from './state.js';
import { tree } from './tree.js';

/** @typedef {import('./state.js').State} State */

const views = [
  { id: '', title: 'Concordance', load: concordance, figures: true },
  { id: 'collocates', title: 'Collocates', load: collocates, figures: true },
  { id: 'ranked', title: 'Ranked', load: ranked, figures: false },
  { id: 'documents', title: 'Documents', load: documents, figures: false },
  { id: 'overview', title: 'Overview', load: overview, figures: false },
];

/** How long typing must pause before the state changes, in milliseconds. Browsers limit how often the address may change. */
const typingPause = 80;

const form = byID('query', HTMLFormElement);
const input = byID('q', HTMLInputElement);
const fields = [...form.elements].flatMap((e) => e instanceof HTMLInputElement || e instanceof HTMLSelectElement ? [e] : []);
const panel = (/** @type {string} */ id) => new Panel(byID(id, HTMLElement), id === 'view');
const panels = { extent: panel('extent'), count: panel('count'), plot: panel('plot'), tree: panel('tree'), view: panel('view') };
let typing = 0;

function render() {
  const s = current();
  const view = views.find(({ id }) => id === s.view) ?? views[0];
  // A pattern for lines has no words to count, so it has one view in place of those that have figures.
  const byLines = view.figures && s.syntax === 'lines';
  const counts = view.figures && !byLines && s.q.trim() !== '';
  if (!typing) fillForm();
  byID('phrasing', HTMLFieldSetElement).disabled = view.id === 'ranked';
  for (const field of fields) field.disabled = byLines && !['q', 'case', 'syntax', 'glob'].includes(field.name);
  byID('figures', HTMLElement).hidden = !counts;
  const focused = document.activeElement?.id ?? '';
  byID('views', HTMLElement).replaceChildren(...views.filter(({ id }) => s.syntax !== 'lines' || id !== 'collocates').map(({ id, title }) =>
    link({ view: id, sort: '', from: '' }, { id: `view-${id}`, 'aria-current': id === view.id && 'page' }, s.syntax === 'lines' && !id ? 'Lines' : title)));
  if (focused.startsWith('view-')) byID(focused, HTMLElement).focus();

  panels.extent.show({ q: s.q }, extent);
  panels.count.show({ ...query(s), counts }, async (signal) => {
    /** @type {string[] | undefined} */
    let notices;
    try {
      if (!counts) return '';
      const [answer, { words }] = await Promise.all([call('count', query(s), signal), call('stats', {}, signal)]);
      ({ notices } = answer);
      return matches(s, answer.count, words);
    } finally {
      if (!signal.aborted) byID('notices', HTMLElement).replaceChildren(remarks(notices));
    }
  });
  if (counts) {
    panels.plot.show({ ...query(s), vs: s.vs }, (signal) => plot(s, signal));
    panels.tree.show(query(s), (signal) => tree(s, signal));
  }
  panels.view.show({ ...s, at: '' }, (signal) => (byLines ? lines : view.load)(s, signal));
  reader(s);
}

/** @param {AbortSignal} signal */
async function extent(signal) {
  const stats = await call('stats', {}, signal);
  byID('name', HTMLElement).textContent = stats.name;
  document.title = [current().q, stats.name].filter(Boolean).join(' · ');
  return `${counted(stats.documents, 'document')} · ${counted(stats.words, 'word')} · ${bytes(stats.text_bytes + stats.binary_bytes)} in ${bytes(stats.archive_bytes)}`;
}

/**
 * @param {State} s
 * @param {number} count
 * @param {number} words The number of words in the archive.
 */
function matches(s, count, words) {
  return html('span', {}, html('strong', {}, counted(count, 'match', 'matches')),
    count > 0 && !s.glob && html('span', { class: 'quiet optional' }, ` · ${number(1e6 * count / words)} per million words`));
}

function fillForm() {
  const params = new URLSearchParams(location.search);
  for (const field of fields) {
    const value = params.get(field.name) ?? '';
    if (field instanceof HTMLInputElement && field.type === 'checkbox') field.checked = value !== '';
    else if (field.value !== value) field.value = value;
  }
}

/** The field whose change made the last step in the history. Its next changes replace that step. */
let lastField = /** @type {EventTarget | null} */ (null);

form.addEventListener('input', ({ target }) => {
  clearTimeout(typing);
  typing = setTimeout(() => {
    const values = fields.map((f) => [f.name, f instanceof HTMLInputElement && f.type === 'checkbox' ? (f.checked ? '1' : '') : f.value]);
    const listing = target === input && ['documents', 'overview'].includes(current().view);
    go({ ...Object.fromEntries(values), from: '', ...(listing && { view: '' }) }, target === lastField);
    [typing, lastField] = [0, target];
  }, typingPause);
});
form.addEventListener('submit', (event) => event.preventDefault());

byID('compare', HTMLFormElement).addEventListener('submit', (event) => {
  event.preventDefault();
  const rival = byID('rival', HTMLInputElement);
  if (rival.value.trim()) go({ vs: [...new Set([...current().vs, rival.value.trim()])].slice(-maxRivals) });
  rival.value = '';
});

addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.ctrlKey || event.metaKey || event.target instanceof HTMLInputElement) return;
  event.preventDefault();
  input.focus();
  input.select();
});

function retry() {
  for (const p of Object.values(panels)) p.forget();
  render();
}

const unlock = byID('unlock', HTMLDialogElement);
addEventListener('unauthorized', () => {
  if (unlock.open) return;
  if (sessionStorage.getItem('token')) byID('unlock-hint', HTMLElement).textContent = 'That token was refused. Check it, and try again.';
  unlock.showModal();
});
byID('unlock-form', HTMLFormElement).addEventListener('submit', (event) => {
  event.preventDefault();
  sessionStorage.setItem('token', byID('token', HTMLInputElement).value);
  unlock.close();
  retry();
});

addEventListener('retry', retry);
for (const change of ['statechange', 'popstate']) {
  addEventListener(change, () => {
    lastField = null;
    render();
  });
}
render();
