import { el } from './dom.js';

// "1.200" and "1,200" mean different sums in different countries, so a mark may only come before the cents.
const UNAMBIGUOUS = /^(\d{1,13}|\d{1,3}( \d{3}){1,3})([.,]\d{1,2})?$/;

/**
 * A field for a sum of money, which its form refuses to submit while the sum could be misread.
 * @param {Partial<HTMLInputElement>} [properties]
 */
export function amountInput(properties = {}) {
  const input = el('input', { inputMode: 'decimal', autocomplete: 'off', ...properties });
  input.addEventListener('input', () => {
    const text = tidy(input.value);
    input.setCustomValidity(text === '' || UNAMBIGUOUS.test(text) ? '' : 'Write the sum like 1200000 or 1 200 000.50, with a mark only before the cents.');
  });
  return input;
}

/**
 * @param {HTMLInputElement} input A valid one.
 * @returns {number | undefined} Nothing where it is empty.
 */
export function readAmount(input) {
  const text = tidy(input.value).replaceAll(' ', '').replace(',', '.');
  return text === '' ? undefined : Number(text);
}

/** @param {number | undefined} value */
export function writeAmount(value) {
  return value?.toLocaleString('en', { maximumFractionDigits: 20 }).replaceAll(',', ' ') ?? '';
}

/** @param {string} text */
const tidy = (text) => text.trim().replace(/\s/g, ' ');
