import { holding } from '../common/controls.js';
import { button, el, fill, hint } from '../common/dom.js';
import { actionButton } from '../common/notices.js';

/**
 * Takes a file that is chosen, dropped anywhere on the page, or one of the samples.
 * @param {File | undefined} taken One that was chosen before.
 * @param {(file: File) => void} take
 * @param {AbortSignal} signal
 */
export function filePicker(taken, take, signal) {
  const input = el('input', { type: 'file', hidden: true, ariaLabel: 'File of proposals' });
  const caption = el('strong', {}, 'Drop a file of proposals here');
  const choose = holding('file', button('Choose a file', () => input.click(), { className: 'primary' }));
  const zone = el('div', { className: 'drop' }, caption,
    hint('A Decidim or Consul export, a Pabulib file, a spreadsheet (xlsx, xls, ods or CSV), or a NormCloud job in JSON'), choose, input);
  const samples = el('div', { className: 'actions' });
  const outlet = el('div');

  /** @param {File} file */
  function display(file) {
    caption.textContent = file.name;
    Object.assign(choose, { textContent: 'Choose another file', className: '' });
    zone.classList.add('filled');
  }

  /** @param {File | undefined} file */
  function accept(file) {
    if (file) {
      display(file);
      take(file);
    }
  }

  if (taken) {
    display(taken);
  }

  input.onchange = () => {
    accept(input.files?.[0]);
    // Otherwise choosing the same file again, once corrected, would go unnoticed.
    input.value = '';
  };
  for (const type of /** @type {const} */ (['dragover', 'dragleave', 'drop'])) {
    addEventListener(type, (event) => {
      if (event.dataTransfer?.types.includes('Files') && !(event.target instanceof HTMLInputElement && event.target.type === 'file')) {
        event.preventDefault();
        zone.classList.toggle('over', type === 'dragover');
        accept(type === 'drop' ? event.dataTransfer.files[0] : undefined);
      }
    }, { signal });
  }

  /** @param {string} name */
  const sampleButton = (name) => actionButton(name, outlet, async () => {
    const response = await fetch(`page/samples/${encodeURIComponent(name)}`, { signal });
    accept(new File([await response.blob()], name));
  }, { className: 'link' });

  /** @param {string[]} names */
  const offer = (names) => fill(samples, el('span', { className: 'hint' }, 'Or try a sample:'), ...names.map(sampleButton));

  // The page works without its samples.
  fetch('page/samples.json', { signal }).then((response) => response.json()).then(offer).catch(() => samples.remove());
  return [zone, samples, outlet];
}
