// Marks in two texts the words that they share.
import { el } from '../common/dom.js';
import { fold } from '../common/format.js';
import { labelOf } from '../common/words.js';

/** @import { Norm } from '../common/documents.js' */

const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const LONG_WORD = /[\p{L}\p{M}\p{N}]{4,}/gu;
const SAMPLED = 300;
const COMMON_SHARE = 0.1;
const COMMON_AT_LEAST = 5;

/**
 * @param {string} text
 * @param {string[]} words As they stand in it.
 */
export function marked(text, words) {
  const patterns = words.filter(Boolean).toSorted((a, b) => b.length - a.length).map((shared) => {
    const literal = shared.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
    return UNSPACED.test(shared) ? literal : `(?<![\\p{L}\\p{N}])${literal}(?![\\p{L}\\p{N}])`;
  });
  // Neighbouring words make one mark, so that a shared passage reads as one.
  const word = `(?:${patterns.join('|')})`;
  const pieces = patterns.length === 0 ? [text] : text.split(new RegExp(`(${word}(?: ?${word})*)`, 'u'));
  return pieces.map((piece, at) => (at % 2 === 1 ? el('mark', {}, piece) : piece));
}

/**
 * For a pair that was not suggested: the longer words of both, but for those that many proposals use.
 * @param {Norm[]} pair
 * @param {Norm[]} all
 */
export function sharedWords(pair, all) {
  /** @param {Norm} norm */
  const wordsOf = (norm) => `${labelOf(norm)} ${norm.description ?? ''}`.match(LONG_WORD) ?? [];
  /** @param {Norm} norm */
  const vocabularyOf = (norm) => new Set(wordsOf(norm).map(fold));
  const sample = all.slice(0, SAMPLED).map(vocabularyOf);
  const common = Math.max(COMMON_AT_LEAST, COMMON_SHARE * sample.length);
  const vocabularies = pair.map(vocabularyOf);
  return [...new Set(pair.flatMap(wordsOf))].filter((word) => {
    const folded = fold(word);
    return vocabularies.every((words) => words.has(folded)) && sample.filter((words) => words.has(folded)).length <= common;
  });
}
