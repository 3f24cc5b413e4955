// The key lasts as long as the tab: the computer in a council chamber is shared.
import { actions, button, el, field, hint, openDialog } from './dom.js';

const ITEM = 'normcloud-key';

/** @type {Promise<boolean> | undefined} */
let asking;

/** @type {HTMLButtonElement | undefined} */
let forget;

export const storedKey = () => sessionStorage.getItem(ITEM);

/** @param {HTMLButtonElement} control Shown while there is a key to forget. */
export function offerToForgetKey(control) {
  forget = control;
  forget.hidden = storedKey() === null;
  forget.onclick = () => {
    sessionStorage.removeItem(ITEM);
    location.reload();
  };
}

/**
 * Requests that are refused together share one dialog.
 * @param {string | null} refused The key that the request carried.
 * @returns {Promise<boolean>} Whether there is now a key to try.
 */
export async function askForKey(refused) {
  if (storedKey() !== refused) {
    return true;
  }

  asking ??= ask(refused !== null).finally(() => {
    asking = undefined;
  });
  return asking;
}

/**
 * @param {boolean} again
 * @returns {Promise<boolean>}
 */
function ask(again) {
  const input = el('input', {
    type: 'password',
    required: true,
    autocomplete: 'off',
    pattern: '\\s*[!-~]+\\s*',
    title: 'A key has no spaces or accents.',
  });
  const dialog = openDialog({ ariaLabel: 'Key', className: 'narrow' }, el('form', { method: 'dialog' },
    el('h2', {}, 'This service needs a key'),
    again && el('p', { className: 'notice problem', role: 'alert' }, 'That key was not accepted. It may be mistyped or revoked.'),
    field('Your portal’s key', input),
    hint('Whoever runs the service can give you one. It is kept until you close this tab.'),
    actions(el('button', { className: 'primary', value: 'use' }, 'Use this key'), button('Not now', () => dialog.close()))));
  return new Promise((resolve) => {
    dialog.addEventListener('close', () => {
      const given = dialog.returnValue === 'use';
      if (given) {
        sessionStorage.setItem(ITEM, input.value.trim());
        forget?.removeAttribute('hidden');
      }

      resolve(given);
    });
  });
}
