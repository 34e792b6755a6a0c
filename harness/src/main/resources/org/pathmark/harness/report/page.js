'use strict';

const collator = new Intl.Collator('en', {numeric: true});

// Numbers come before text, so that a timeout sorts after every time.
function compareCells(a, b) {
  const [x, y] = [a.dataset.v, b.dataset.v];
  if (x !== undefined && y !== undefined) return x - y;
  if (x !== y) return x === undefined ? 1 : -1;
  return collator.compare(a.textContent, b.textContent);
}

function sortBy(heading) {
  const descending = heading.getAttribute('aria-sort') === 'ascending';
  for (const other of heading.parentNode.cells) other.removeAttribute('aria-sort');
  heading.setAttribute('aria-sort', descending ? 'descending' : 'ascending');
  const body = heading.closest('table').tBodies[0];
  const cell = row => row.cells[heading.cellIndex];
  body.append(...[...body.rows].sort((a, b) => compareCells(cell(a), cell(b)) * (descending ? -1 : 1)));
}

function filter(input) {
  const words = input.value.toLowerCase().split(/\s+/);
  for (const row of input.nextElementSibling.querySelectorAll('tbody tr')) {
    const text = [...row.cells].map(cell => cell.textContent).join(' ').toLowerCase();
    row.hidden = !words.every(word => text.includes(word));
  }
}

function openCard(hash) {
  const target = hash && document.getElementById(hash.slice(1));
  const card = target && target.closest('dialog');
  if (!card) return false;
  for (const text of card.querySelectorAll('details')) text.open = text === target;
  card.showModal();
  if (target !== card) target.scrollIntoView({block: 'nearest'});
  return true;
}

document.addEventListener('click', event => {
  const heading = event.target.closest('th');
  const link = event.target.closest('td a');
  if (heading) sortBy(heading);
  if (link && openCard(link.hash)) event.preventDefault();
  if (event.target instanceof HTMLDialogElement) event.target.close();
});

for (const input of document.querySelectorAll('input[type=search]')) {
  input.hidden = false;
  input.addEventListener('input', () => filter(input));
}

openCard(location.hash);
