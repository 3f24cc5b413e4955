const search = document.getElementById('search');
const field = search.querySelector('input');
const output = search.querySelector('output');
const fold = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ł', 'l');
let proposals;

function filter() {
  proposals ??= [...document.querySelectorAll('article')].map((element) => ({
    element,
    text: fold(`${element.children[0].textContent} ${element.children[1].textContent}`),
  }));
  const words = fold(field.value).split(/\s+/).filter(Boolean);

  // A proposal's own number finds it alone, and not every cost with those digits.
  const numbered = /\d/.test(field.value) && document.getElementById(`p-${encodeURIComponent(field.value.trim())}`);
  let found = 0;
  for (const { element, text } of proposals) {
    element.hidden = numbered ? element !== numbered : !words.every((word) => text.includes(word));
    found += element.hidden ? 0 : 1;
  }

  output.value = words.length > 0 ? `${output.dataset.label} ${found.toLocaleString(document.documentElement.lang)}` : '';
}

field.addEventListener('input', filter);
addEventListener('hashchange', () => {
  const target = document.querySelector('article[hidden]:target');
  if (target) {
    field.value = '';
    filter();
    target.scrollIntoView();
  }
});
search.hidden = false;
document.getElementById('without-search').hidden = true;
