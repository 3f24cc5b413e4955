// Shows the view that the address names: #/, #/jobs, #/jobs/ID or #/jobs/ID/PROPOSAL.
import { fill } from './common/dom.js';
import { offerToForgetKey } from './common/key.js';
import { problemNotice } from './common/notices.js';
import { showJob } from './jobs/job.js';
import { showJobList } from './jobs/list.js';
import { showStart } from './start/start.js';

const main = /** @type {HTMLElement} */ (document.querySelector('main'));
let leaving = new AbortController();

async function showView() {
  leaving.abort();
  leaving = new AbortController();
  const { signal } = leaving;
  for (const link of document.querySelectorAll('nav a')) {
    link.ariaCurrent = link.getAttribute('href') === (location.hash || '#/') ? 'page' : null;
  }

  scrollTo(0, 0);
  try {
    const [, section, job, proposal] = location.hash.split('/').map(decodeURIComponent);
    if (section !== 'jobs') {
      showStart(main, signal);
    } else if (job) {
      await showJob(main, job, proposal, signal);
    } else {
      await showJobList(main, signal);
    }
  } catch (error) {
    if (!signal.aborted) {
      fill(main, problemNotice(error));
    }
  }
}

offerToForgetKey(/** @type {HTMLButtonElement} */ (document.getElementById('forget-key')));
addEventListener('hashchange', showView);
await showView();
