import { getInput } from '../common/api.js';
import { button, openDialog } from '../common/dom.js';
import { jobLink, titleOf } from '../common/words.js';
import { showDetail } from './detail.js';

/** @import { Job, JobStatus, Result } from '../common/documents.js' */

/** The proposals of one result, any of which can be opened in a dialog. */
export class Proposals {
  #decisions;
  #signal;

  /** @type {Promise<Job> | undefined} */
  #input;

  /** @type {HTMLDialogElement | undefined} */
  #dialog;

  /**
   * @param {JobStatus} job
   * @param {Result} result
   * @param {AbortSignal} signal
   */
  constructor(job, { decisions, source }, signal) {
    this.job = job;
    this.currency = source?.currency;
    this.#decisions = new Map(decisions.map((decision) => [decision.id, decision]));
    this.#signal = signal;
    signal.addEventListener('abort', () => this.#dialog?.close());
  }

  /** @param {string} id */
  find(id) {
    return this.#decisions.get(id);
  }

  /** The job with its relations, which the result does not hold. It is fetched when first needed. */
  input() {
    this.#input ??= getInput(this.job.id, this.#signal).catch((error) => {
      this.#input = undefined;
      throw error;
    });
    return this.#input;
  }

  /** @param {string} id */
  link(id) {
    const decision = this.find(id);
    return decision ? button(titleOf(decision), () => this.open(id), { className: 'link', ariaHasPopup: 'dialog' }) : id;
  }

  /**
   * While a proposal is open, the address leads to it, so that its reason can be sent to its author.
   * @param {string} id
   */
  open(id) {
    const decision = this.find(id);
    if (!decision) {
      return;
    }

    if (!this.#dialog?.open) {
      this.#dialog = openDialog({ className: 'proposal' });
      this.#dialog.addEventListener('close', () => {
        if (!this.#signal.aborted && !this.#dialog?.open) {
          history.replaceState(null, '', jobLink(this.job.id));
        }
      });
    }

    history.replaceState(null, '', `${jobLink(this.job.id)}/${encodeURIComponent(id)}`);
    void showDetail(this.#dialog, decision, this);
  }
}
