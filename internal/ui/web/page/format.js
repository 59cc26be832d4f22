// Formats numbers, sizes and percentages for display.

/** @param {number} n */
export function number(n) {
  return n.toLocaleString('en', { maximumFractionDigits: n < 10 ? 2 : 0 });
}

/**
 * @param {number} n
 * @param {string} one
 */
export function counted(n, one, many = `${one}s`) {
  return `${number(n)} ${n === 1 ? one : many}`;
}

/** @param {number} n */
export function bytes(n) {
  const units = ['B', 'kB', 'MB', 'GB', 'TB'];
  const power = Math.min(Math.floor(Math.log10(Math.max(n, 1)) / 3), units.length - 1);
  return `${(n / 1000 ** power).toFixed(power ? 1 : 0)} ${units[power]}`;
}

/**
 * @param {number} part
 * @param {number} whole
 */
export function percent(part, whole) {
  return `${(whole ? 100 * part / whole : 0).toFixed(1)}%`;
}

/**
 * Returns a document's name without its folders. A name that is a URL stays whole.
 * @param {string} name
 */
export function shortName(name) {
  return name.includes('://') ? name : name.slice(name.lastIndexOf('/') + 1);
}
