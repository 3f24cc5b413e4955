// Builds elements from text and other elements. Nothing is ever parsed as markup, so users' text stays text.

/** @typedef {Node | string | false | null | undefined} Child What is not a node or a text is left out. */

/** @param {Child[]} children */
const present = (children) => /** @type {(Node | string)[]} */ (children.filter(Boolean));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @param {...Child} children
 */
export function el(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...present(children));
  return /** @type {HTMLElementTagNameMap[Tag]} */ (element);
}

/**
 * @param {Element} parent
 * @param {...Child} children
 */
export function fill(parent, ...children) {
  parent.replaceChildren(...present(children));
}

/**
 * Replaces the view, and moves the focus to its heading so that a screen reader starts there.
 * @param {HTMLElement} main
 * @param {string} title
 * @param {...Child} children
 */
export function show(main, title, ...children) {
  document.title = `${title} · NormCloud`;
  const heading = el('h1', { tabIndex: -1 }, title);
  fill(main, heading, ...children);
  heading.focus({ preventScroll: true });
}

/**
 * @param {string} title
 * @param {...Child} children
 */
export const card = (title, ...children) => el('section', { className: 'card', ariaLabel: title }, el('h2', {}, title), ...children);

/** @param {...Child} children */
export const actions = (...children) => el('div', { className: 'actions' }, ...children);

/** @param {...Child} children */
export const hint = (...children) => el('p', { className: 'hint' }, ...children);

/**
 * @param {string} summary
 * @param {...Child} children
 */
export const disclosure = (summary, ...children) => el('details', {}, el('summary', {}, summary), ...children);

/**
 * @param {Child} label
 * @param {HTMLElement} control
 */
export const field = (label, control) => el('label', { className: 'field' }, el('span', {}, label), control);

/**
 * @param {string} label
 * @param {HTMLInputElement} checkbox
 */
export const choice = (label, checkbox) => el('label', { className: 'choice' }, checkbox, label);

/** @param {[value: string, label: string][]} options */
export const select = (options) => el('select', {}, ...options.map(([value, label]) => el('option', { value }, label)));

/**
 * @param {string} label
 * @param {() => unknown} onclick
 * @param {Partial<HTMLButtonElement>} [properties]
 */
export const button = (label, onclick, properties = {}) => el('button', { type: 'button', onclick, ...properties }, label);

/** @param {[term: string, detail: Child][]} entries Those without a detail are left out. */
export const facts = (entries) => el('dl', { className: 'facts' },
  ...entries.filter(([, detail]) => detail).map(([term, detail]) => el('div', {}, el('dt', {}, term), el('dd', {}, detail))));

/**
 * A link to a proposal's own page, where its address is one that a browser can only show.
 * @param {string | undefined} url
 */
export const portalLink = (url = '') =>
  /^https?:\/\//i.test(url) && el('a', { href: url, target: '_blank', rel: 'noreferrer' }, 'See it on the portal');

/**
 * A bar that repeats a figure written beside it, and so is hidden from screen readers.
 * @param {number} part
 * @param {number} whole
 */
export function bar(part, whole) {
  const filled = el('span');
  filled.style.width = `${whole > 0 ? Math.min(100, 100 * part / whole) : 0}%`;
  return el('span', { className: 'bar', ariaHidden: 'true' }, filled);
}

/**
 * Opens a modal dialog that leaves the document when it closes.
 * @param {Partial<HTMLDialogElement>} properties
 * @param {...Child} children
 */
export function openDialog(properties, ...children) {
  const dialog = el('dialog', properties, ...children);
  dialog.addEventListener('close', () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
