// Figures are written as the service's own sentences write them, whatever the browser's locale.
const whole = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const cents = new Intl.NumberFormat('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const significant = new Intl.NumberFormat('en', { maximumSignificantDigits: 6 });
const share = new Intl.NumberFormat('en', { style: 'percent', maximumFractionDigits: 1, maximumSignificantDigits: 2, roundingPriority: 'morePrecision' });
const dateAndTime = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** @param {number | undefined} value */
export const amount = (value) => (value === undefined ? '' : (Number.isInteger(value) ? whole : cents).format(value));

/** @param {number | undefined} value */
export const score = (value) => (value === undefined ? '' : significant.format(value));

/** @param {number} fraction */
export const percent = (fraction) => share.format(fraction);

/** @param {string} timestamp */
export const moment = (timestamp) => dateAndTime.format(new Date(timestamp));

/** @param {number} value */
export const seconds = (value) => `${value < 10 ? Math.max(value, 0.01).toFixed(2) : whole.format(value)} s`;

/**
 * @param {number} value
 * @param {(size: number) => string} [format]
 */
export const signed = (value, format = amount) => (value === 0 ? 'no change' : `${value > 0 ? '+' : '−'}${format(Math.abs(value))}`);

/**
 * @param {number} number
 * @param {string} noun
 */
export const count = (number, noun) => `${whole.format(number)} ${noun}${number === 1 ? '' : 's'}`;

/**
 * Lower case without accents, so that "malaga" finds "Málaga" and "lodz" finds "Łódź".
 * @param {string} text
 */
export const fold = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ł', 'l');

/**
 * @param {string} text
 * @param {number} most
 */
export function shorten(text, most) {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join('').trimEnd()}…` : text;
}
