import { erase, listJobs } from '../common/api.js';
import { el, fill, hint, show } from '../common/dom.js';
import { moment } from '../common/format.js';
import { actionButton } from '../common/notices.js';
import { table } from '../common/table.js';
import { queueWords } from '../common/waiting.js';
import { badge, jobLink, nameOf, REVIEW, REVISED, STATES } from '../common/words.js';

/** @import { JobStatus } from '../common/documents.js' */

/**
 * @param {HTMLElement} main
 * @param {AbortSignal} signal
 */
export async function showJobList(main, signal) {
  /** @type {JobStatus[]} */
  let jobs = [];
  /** @type {string | null} */
  let nextLink = null;
  const list = el('div', { tabIndex: -1 });
  const outlet = el('div');
  const more = actionButton('Show older', outlet, loadPage, { hidden: true });

  async function loadPage() {
    const page = await listJobs(nextLink, signal);
    jobs.push(...page.items);
    nextLink = page.nextLink;
    draw();
  }

  /** @param {JobStatus} job */
  async function remove(job) {
    if (confirm(`Delete “${nameOf(job)}” with its input and its result? This cannot be undone.`)) {
      await erase(job.id);
      jobs = jobs.filter((other) => other !== job);
      draw();
      list.focus({ preventScroll: true });
    }
  }

  /** @param {JobStatus} job */
  const deleteButton = (job) => actionButton('Delete', outlet, () => remove(job), { className: 'link', ariaLabel: `Delete ${nameOf(job)}` });

  function draw() {
    more.hidden = !nextLink;
    fill(list, jobs.length === 0 && !nextLink ? hint('There are none yet. ', el('a', { href: '#/' }, 'Start one.')) : table([
      { title: 'Decision', cell: (job) => el('span', {}, el('a', { href: jobLink(job.id) }, nameOf(job)), ' ', kindBadge(job)) },
      { title: 'State', cell: (job) => el('span', {}, badge(STATES[job.state]), ' ', queueWords(job)) },
      { title: 'Submitted', className: 'labelled', cell: (job) => moment(job.createdAt) },
      { title: 'Kept until', className: 'labelled', cell: (job) => job.expiresAt && moment(job.expiresAt) },
      { title: 'Remove', cell: deleteButton },
    ], jobs, { stacked: true }));
  }

  show(main, 'Earlier decisions', el('div', { className: 'card' }, list, outlet, more));
  await loadPage();
}

/** @param {JobStatus} job */
const kindBadge = (job) => (job.kind === 'suggestions' ? badge(REVIEW) : job.originalJobId && badge(REVISED));
