import { el, field } from './dom.js';

/** @import { Child } from './dom.js' */

// "1.200" and "1,200" mean different sums in different countries, so a mark may only come before the cents.
const UNAMBIGUOUS = /^(\d{1,13}|\d{1,3}( \d{3}){1,3})([.,]\d{1,2})?$/;

let fields = 0;

/**
 * A field for an amount, which its form refuses to submit while the amount could be misread.
 * @param {Partial<HTMLInputElement>} [properties]
 */
export function amountInput(properties = {}) {
  const input = el('input', { inputMode: 'decimal', autocomplete: 'off', ...properties });
  input.addEventListener('input', () => input.setCustomValidity(faultOf(tidy(input.value))));
  return input;
}

/**
 * Labels an input, and says under it why its text is refused.
 * @param {string} label
 * @param {HTMLInputElement} input
 * @param {...Child} notes
 */
export function checkedField(label, input, ...notes) {
  const refusal = el('p', { className: 'refusal', id: `refusal-${++fields}`, ariaLive: 'polite' });
  const explain = () => {
    refusal.textContent = input.validationMessage;
  };
  input.setAttribute('aria-describedby', refusal.id);
  input.addEventListener('change', explain);
  input.addEventListener('invalid', explain);
  // Half an amount is no fault, so typing only ever takes a refusal away.
  input.addEventListener('input', () => input.validity.valid && explain());
  return el('div', { className: 'noted' }, field(label, input), refusal, ...notes);
}

/**
 * @param {HTMLInputElement} input A valid one.
 * @returns {number | null} Null where it is empty.
 */
export function readAmount(input) {
  const text = tidy(input.value).replaceAll(' ', '').replace(',', '.');
  return text === '' ? null : Number(text);
}

/** @param {number | null | undefined} value */
export function writeAmount(value) {
  return value?.toLocaleString('en', { maximumFractionDigits: 20 }).replaceAll(',', ' ') ?? '';
}

/** @param {string} text */
const tidy = (text) => text.trim().replace(/\s/g, ' ');

/** @param {string} text */
function faultOf(text) {
  if (text === '' || UNAMBIGUOUS.test(text)) {
    return '';
  }

  if (/^\d{1,3}([.,]\d{3})+([.,]\d{1,2})?$/.test(text)) {
    const spaced = text.replace(/[.,](?=\d{3})/g, ' ');
    return `A point or a comma marks thousands in some countries and cents in others. If you mean ${spaced}, write it so.`;
  }

  if (/^[-−]/.test(text)) {
    return 'It cannot be below zero.';
  }

  if (/[^\d., ]/.test(text)) {
    return 'Write the amount in digits alone, without a currency or a word, like 1 200 000.';
  }

  return /^\d{14}/.test(text.replaceAll(' ', ''))
    ? 'It has too many digits. Check it, or count in a larger unit.'
    : 'Write it like 1200000 or 1 200 000.50: spaces between thousands, and at most two places for the cents.';
}
