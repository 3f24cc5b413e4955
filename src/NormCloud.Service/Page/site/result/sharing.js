// The ways in which a result leaves the page, and how long the service keeps it.
import { getFile } from '../common/api.js';
import { actions, button, card, disclosure, el, hint, select } from '../common/dom.js';
import { save } from '../common/download.js';
import { actionButton } from '../common/notices.js';
import { nameOf } from '../common/words.js';
import { publishing } from './publishing.js';

/** @import { JobStatus, Result } from '../common/documents.js' */

/** @type {[code: string, name: string][]} */
const LANGUAGES = [['en', 'English'], ['ca', 'Català'], ['de', 'Deutsch'], ['es', 'Español'], ['fr', 'Français']];

/**
 * A plain link could not carry the key, so the file is fetched first.
 * @param {JobStatus} job
 * @param {HTMLElement} outlet
 * @param {HTMLSelectElement} [language]
 * @returns {(label: string, part: string, ending: string) => HTMLElement}
 */
export const downloadsOf = (job, outlet, language) => (label, part, ending) => actionButton(label, outlet,
  async () => save(await getFile(job.id, language ? `${part}&locale=${language.value}` : part), nameOf(job) + ending));

/**
 * @param {JobStatus} job
 * @param {Result} result
 */
export function sharingCard(job, result) {
  const outlet = el('div');
  const language = select(LANGUAGES);
  language.value = job.publication?.locale ?? 'en';
  language.ariaLabel = 'Language of the report and the files';
  const download = downloadsOf(job, outlet, language);
  const element = card('Share this result',
    actions(
      el('div', { className: 'field' }, language),
      download('Download the report', 'result?format=html', '.html'),
      download('Download CSV', 'result?format=csv', '.csv'),
      download('Download xlsx', 'result?format=xlsx', '.xlsx'),
      button('Print', () => print())),
    publishing(job, language, result.totals.voters !== undefined, outlet),
    disclosure('Back into your portal',
      hint('Decidim’s proposals take each reason as an answer. For Decidim’s budgets and for Consul, mark the winners from the list.'),
      actions(
        download('Download answers for Decidim', 'result?format=decidim', ' answers.csv'),
        download('Download the list of winners', 'result?format=winners', ' winners.txt'))),
    outlet);
  element.classList.add('sharing');
  return element;
}
