// Takes a file, and leads on to a review of its relations or straight to a result.
import { submit } from '../common/api.js';
import { holding, LABELS } from '../common/controls.js';
import { card, el, fill, show } from '../common/dom.js';
import { actionButton } from '../common/notices.js';
import { attach } from '../common/upload.js';
import { settingsLink } from '../common/words.js';
import { startReview } from '../review/start-review.js';
import { JobForm } from '../settings/job-form.js';
import { addAsFields } from '../settings/patches.js';
import { Settings } from '../settings/settings.js';
import { filePicker } from './file-picker.js';
import { ReadingOptions } from './reading-options.js';
import { SideFiles } from './side-files.js';

/** @import { JobStatus, Patch } from '../common/documents.js' */

/**
 * The last file with its settings, which Back returns to. It stays in memory: a file can hold voters' details.
 * @type {{mark: number, file: File, form: JobForm} | undefined}
 */
let draft;

/**
 * @param {HTMLElement} main
 * @param {AbortSignal} signal
 */
export function showStart(main, signal) {
  const { mark, job } = history.state ?? {};
  const returned = draft?.mark === mark ? draft : undefined;
  if (!returned && job) {
    // The page was reloaded or has another file by now, but the service has this one.
    location.replace(settingsLink(job));
    return;
  }

  const chosen = el('div', {}, returned?.form.element);

  /** @param {File} file */
  function take(file) {
    // A file of the same name is a correction, and keeps its settings.
    if (draft?.form.element.isConnected && draft.file.name === file.name) {
      draft.file = file;
    } else {
      draft = newDraft(file);
      fill(chosen, draft.form.element);
    }

    history.replaceState({ mark: draft.mark }, '');
    void draft.form.check();
  }

  show(main, 'New decision',
    el('p', { className: 'lead' },
      'Find the set of proposals that represents citizens best within the budget, with a reason for every proposal that is left out.'),
    el('div', { className: 'card' }, ...filePicker(returned?.file, take, signal)),
    chosen);
}

/** @param {File} file */
function newDraft(file) {
  const settings = new Settings(file.name.replace(/(?<=.)\.\w+$/, ''), undefined, true);
  const reading = new ReadingOptions();
  const sideFiles = new SideFiles();

  /** @param {Patch} patch */
  async function bodyUnder(patch) {
    const data = new FormData();
    reading.addTo(data);
    addAsFields(data, patch);
    await sideFiles.addTo(data);
    await attach(data, 'file', made.file);
    return data;
  }

  /** @param {JobStatus} job */
  function remember(job) {
    if (form.element.isConnected) {
      history.replaceState({ mark: made.mark, job: job.id }, '');
    }

    return job;
  }

  /** @param {Patch} patch */
  async function review(patch) {
    // The budget may still change before the solve, and other budgets are chosen then.
    const { options } = settings.edits();
    return remember(await startReview(await bodyUnder({ ...patch, options }), form.report?.norms ?? 0));
  }

  const outlet = el('div');

  /** @type {JobForm} */
  const form = new JobForm(settings, { bodyUnder, solve: async (patch) => remember(await submit(await bodyUnder(patch))) }, {
    reading: el('div', { className: 'stack' }, sideFiles.element, reading.element),
    between: card('Duplicates and conflicts',
      el('p', {}, 'Citizens often file one idea several times, or two that cannot both be done. ',
        'NormCloud finds the likely pairs, and you decide each with one key.'),
      holding('review', actionButton(LABELS.review, outlet, () => form.submit(review))),
      outlet),
  });
  const made = { mark: Math.random(), file, form };
  return made;
}
