// Shows the view that the address names: #/, #/jobs, #/jobs/ID, #/jobs/ID/PROPOSAL, #/settings/ID or #/settings/ID/CONTROL.
import { el, show } from './common/dom.js';
import { offerToForgetKey } from './common/key.js';
import { problemNotice } from './common/notices.js';
import { printWhole } from './common/printing.js';
import { showJob } from './jobs/job.js';
import { showJobList } from './jobs/list.js';
import { showStoredSettings } from './settings/stored-job.js';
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
    const [, section, job, part] = location.hash.split('/').map(decodeURIComponent);
    if (section === 'settings' && job) {
      await showStoredSettings(main, job, part, signal);
    } else if (section !== 'jobs') {
      showStart(main, signal);
    } else if (job) {
      await showJob(main, job, part, signal);
    } else {
      await showJobList(main, signal);
    }
  } catch (error) {
    if (!signal.aborted) {
      show(main, 'This cannot be shown', problemNotice(error), el('p', {}, el('a', { href: '#/jobs' }, 'See the earlier decisions')));
    }
  }
}

offerToForgetKey(/** @type {HTMLButtonElement} */ (document.getElementById('forget-key')));
printWhole(main);
addEventListener('hashchange', showView);
await showView();
