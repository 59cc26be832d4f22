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
import { hits, keywords, ngrams, words } from './statistics.js';
import { tree } from './tree.js';

const everyField = ['q', 'case', 'accents', 'exact', 'syntax', 'errors', 'slop', 'order', 'hyphens', 'within', 'glob'];
const wordFields = ['q', 'case', 'accents', 'syntax', 'errors', 'glob'];

/**
 * The page's views. In each, fields names the fields of the form that stay enabled. figures says that the count, the
 * plot and the tree of the query's matches are shown too. needsWords says that the view counts words, and so is not
 * offered when the query is a pattern for lines.
 */
const views = [
  { id: '', title: 'Concordance', load: concordance, figures: true, fields: everyField },
  { id: 'hits', title: 'By document', load: hits, figures: true, fields: everyField, needsWords: true },
  { id: 'collocates', title: 'Collocates', load: collocates, figures: true, fields: everyField, needsWords: true },
  { id: 'words', title: 'Words', load: words, fields: wordFields, needsWords: true },
  { id: 'ngrams', title: 'N-grams', load: ngrams, fields: wordFields, needsWords: true },
  { id: 'keywords', title: 'Keywords', load: keywords, fields: ['q', 'case', 'accents', 'glob'], needsWords: true },
  { id: 'ranked', title: 'Ranked', load: ranked, fields: ['q', 'case', 'accents', 'exact', 'glob'] },
  { id: 'documents', title: 'Documents', load: documents, fields: everyField },
  { id: 'overview', title: 'Overview', load: overview, fields: everyField },
];

/** How long typing must pause before the state changes, in milliseconds. Browsers limit how often the address may change. */
const typingPause = 80;

const form = byID('query', HTMLFormElement);
const input = byID('q', HTMLInputElement);
const path = byID('path', HTMLDetailsElement);
const fields = [...form.elements].flatMap((e) => e instanceof HTMLInputElement || e instanceof HTMLSelectElement ? [e] : []);
const panel = (/** @type {string} */ id) => new Panel(byID(id, HTMLElement), id === 'view');
const panels = { extent: panel('extent'), count: panel('count'), plot: panel('plot'), tree: panel('tree'), view: panel('view') };
let typing = 0;

function render() {
  const s = current();
  const view = views.find(({ id }) => id === s.view) ?? views[0];
  // A pattern for lines, as in wtc rg, has no words to count. So the view of matching lines takes the place of the
  // concordance, and of every view that counts words.
  const byLines = (view.figures || view.needsWords) && s.syntax === 'lines';
  const counts = view.figures === true && !byLines && s.q.trim() !== '';
  if (!typing) fillForm();
  for (const field of fields) field.disabled = !(byLines ? ['q', 'case', 'syntax', 'glob'] : view.fields).includes(field.name);
  const chosen = fields.filter((f) => f !== input && (f instanceof HTMLInputElement && f.type === 'checkbox' ? f.checked : f.value)).length;
  byID('options-title', HTMLElement).textContent = chosen ? `Options (${chosen} set)` : 'Options';
  byID('figures', HTMLElement).hidden = path.hidden = !counts;
  const focused = document.activeElement?.id ?? '';
  byID('views', HTMLElement).replaceChildren(...views.filter(({ needsWords }) => s.syntax !== 'lines' || !needsWords).map(({ id, title }) =>
    link({ view: id, sort: '', from: '' }, { id: `view-${id}`, 'aria-current': id === view.id && 'page' }, s.syntax === 'lines' && !id ? 'Lines' : title)));
  if (focused.startsWith('view-')) byID(focused, HTMLElement).focus();

  panels.extent.show({ q: s.q }, extent);
  panels.count.show({ ...query(s), counts }, async (signal) => {
    /** @type {string[] | undefined} */
    let notices;
    try {
      if (!counts) return '';
      const [answer, stats] = await Promise.all([call('count', query(s), signal), call('stats', { glob: s.glob }, signal)]);
      ({ notices } = answer);
      return matches(answer.count, stats.words_picked ?? stats.words);
    } finally {
      if (!signal.aborted) byID('notices', HTMLElement).replaceChildren(remarks(notices));
    }
  });
  if (counts) {
    panels.plot.show({ ...query(s), vs: s.vs }, (signal) => plot(s, signal));
    if (path.open) panels.tree.show(query(s), (signal) => tree(s, signal));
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
 * @param {number} count
 * @param {number} searched The number of words in the documents that were searched.
 */
function matches(count, searched) {
  return html('span', {}, html('strong', {}, counted(count, 'match', 'matches')),
    count > 0 && searched > 0 && html('span', { class: 'quiet optional' }, ` · ${number(1e6 * count / searched)} per million words`));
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
    const listing = target === input && ['keywords', 'documents', 'overview'].includes(current().view);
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

// A narrow screen starts with the options folded, so that results are in view.
const narrow = matchMedia('(max-width: 860px)');
const foldOptions = () => { byID('options', HTMLDetailsElement).open = !narrow.matches; };
narrow.addEventListener('change', foldOptions);
foldOptions();

path.addEventListener('toggle', render);
addEventListener('retry', retry);
for (const change of ['statechange', 'popstate']) {
  addEventListener(change, () => {
    lastField = null;
    render();
  });
}
render();
