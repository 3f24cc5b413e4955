// On paper nothing can be paged or unfolded, so all of it is laid out while the page prints.
const EVENT = 'printing';

/**
 * @param {HTMLElement} element
 * @param {(printing: boolean) => void} redraw Called before and after printing, while the element is on the page.
 */
export function whenPrinting(element, redraw) {
  element.dataset.printing = '';
  element.addEventListener(EVENT, (event) => redraw(/** @type {CustomEvent<boolean>} */ (event).detail));
}

/** @param {HTMLElement} main */
export function printWhole(main) {
  /** @type {Element[]} */
  let unfolded = [];

  /** @param {boolean} printing */
  function lay(printing) {
    for (const element of main.querySelectorAll('[data-printing]')) {
      element.dispatchEvent(new CustomEvent(EVENT, { detail: printing }));
    }

    if (printing) {
      unfolded = [...main.querySelectorAll('details:not([open])')];
    }

    unfolded.forEach((details) => details.toggleAttribute('open', printing));
  }

  addEventListener('beforeprint', () => lay(true));
  addEventListener('afterprint', () => lay(false));
}
