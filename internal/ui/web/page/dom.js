// Builds elements. Strings only ever become text nodes and attribute values.

/** @typedef {Node | string | false | undefined} Child */
/** @typedef {Record<string, string | number | boolean | undefined>} Attributes */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  }
  for (const child of children) {
    if (child) element.append(child);
  }
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} attributes
 * @param {...Child} children
 */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} attributes
 * @param {...Child} children
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/**
 * Returns an element of index.html.
 * @template {Element} E
 * @param {string} id
 * @param {new () => E} type
 */
export function byID(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no #${id}`);
  return element;
}

/**
 * Returns a table. A heading's class is also given to the cells under it.
 * @param {string} name
 * @param {[text: string, kind: string][]} headings
 * @param {Child[][]} rows
 */
export function table(name, headings, rows) {
  return html('table', { class: name },
    html('thead', {}, html('tr', {}, ...headings.map(([text, kind]) => html('th', { scope: 'col', class: kind }, text)))),
    html('tbody', {}, ...rows.map((cells) => html('tr', {}, ...cells.map((cell, i) => html('td', { class: headings[i][1] }, cell))))));
}

/**
 * Returns a message to show in place of results.
 * @param {string} title
 * @param {...Child} rest
 */
export function notice(title, ...rest) {
  return html('div', { class: 'notice' }, html('h2', {}, title), ...rest);
}
