// Figures are written as the service's own sentences write them, whatever the browser's locale.
const whole = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const cents = new Intl.NumberFormat('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const share = new Intl.NumberFormat('en', {
  style: 'percent',
  maximumFractionDigits: 1,
  maximumSignificantDigits: 2,
  roundingPriority: 'morePrecision',
});
const dateAndTime = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** @param {number | undefined} value */
export const amount = (value) => (value === undefined ? '' : (Number.isInteger(value) ? whole : cents).format(value));

/**
 * @param {number | undefined} value
 * @param {string | undefined} currency
 */
export const money = (value, currency) => (value !== undefined && currency ? `${amount(value)}\u00a0${currency}` : amount(value));

/** @param {number} fraction */
export const percent = (fraction) => share.format(fraction);

/**
 * How near a score is to a bound on it, rounded down so that it never flatters.
 * @param {number} score
 * @param {number} bound
 */
export const nearness = (score, bound) => `${bound > 0 ? Math.max(0, Math.floor(1e4 * score / bound) / 100) : 100}%`;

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
 * Tells whether a folded text holds every word that was typed.
 * @param {string} typed
 * @returns {(folded: string) => boolean}
 */
export function searchFor(typed) {
  const words = fold(typed).split(/\s+/).filter(Boolean);
  return (folded) => words.every((word) => folded.includes(word));
}

/** @param {string} text */
export const quote = (text) => `“${shorten(text, 80)}”`;

/**
 * @param {string} text
 * @param {number} most
 */
export function shorten(text, most) {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join('').trimEnd()}…` : text;
}
