// The table of all the loops of a project.
/* global add, addVerdict, byId, emptied, readAddress, writeAddress */
'use strict';

const ANSWERS = ['is parallel', 'may be parallel', 'is not parallel'];
const ROWS_AT_ONCE = 1000;
// What each column is sorted by.  The loops come in the order of their places.
const COLUMNS = {
  Place: (loop) => loop.number,
  Function: (loop) => loop.function,
  Verdict: (loop) => ANSWERS.indexOf(loop.verdict),
  Why: (loop) => loop.reason,
  Passes: (loop) => -1000 * loop.done.length - loop.missed.length,
};

const project = JSON.parse(byId('data').textContent);
const loops = project.loops.map((loop, number) => ({
  ...loop,
  number,
  place: `${loop.file}:${loop.line}`,
}));
let view = {};
let rowCount = ROWS_AT_ONCE;

function isWanted(loop) {
  const text = [loop.place, loop.function, loop.reason, ...loop.done, ...loop.missed]
    .join(' ').toLowerCase();
  return (view.filter || '').toLowerCase().split(' ').every((word) => text.includes(word))
    && (!view.verdict || loop.verdict === view.verdict)
    && (!['done', 'missed'].includes(view.passes) || loop[view.passes].length);
}

function compare(one, other) {
  const key = Object.hasOwn(COLUMNS, view.sort) ? COLUMNS[view.sort] : COLUMNS.Place;
  return (view.descending ? -1 : 1) * ((key(one) > key(other)) - (key(one) < key(other)));
}

const quoted = (word) => (/^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

function addExcerpt(table, loop) {
  const cell = add(add(table, 'tr', 'excerpt'), 'td');
  cell.colSpan = Object.keys(COLUMNS).length;
  add(cell, 'pre', '', loop.source.map(
    (text, index) => `${String(loop.line + index).padStart(5)}  ${text}`).join('\n'));
  add(add(cell, 'p', '', 'For its graph and slices: '), 'code', '',
    `dfg-view -p ${quoted(project.build)} ${quoted(loop.unit)}`);
}

function addLoop(table, loop, change) {
  const row = add(table, 'tr', 'loop');
  add(row, 'td', '', loop.place);
  // A function of C++ comes with its whole signature.
  add(row, 'td', '', loop.function.replace(/\(.*/, '').trim().split(' ').pop()).title = loop.function;
  addVerdict(add(row, 'td'), loop);
  add(row, 'td', '', loop.reason);
  const passes = add(row, 'td');
  for (const kind of ['done', 'missed'])
    for (const text of loop[kind]) add(passes, 'p', kind, text);
  row.addEventListener('click', () => change({ open: view.open === loop.place ? '' : loop.place }));
  if (view.open === loop.place) addExcerpt(table, loop);
}

function show(changes) {
  view = { ...view, ...changes };
  writeAddress(view);
  const heads = emptied('columns');
  for (const name of Object.keys(COLUMNS)) {
    const isSorted = name === (view.sort || 'Place');
    const head = add(heads, 'th');
    if (isSorted) head.setAttribute('aria-sort', view.descending ? 'descending' : 'ascending');
    add(head, 'button', '', name).addEventListener('click',
      () => show({ sort: name, descending: isSorted && !view.descending ? 'yes' : '' }));
  }
  const wanted = loops.filter(isWanted).sort(compare);
  const table = emptied('loops');
  for (const loop of wanted.slice(0, rowCount)) addLoop(table, loop, show);
  byId('more').hidden = wanted.length <= rowCount;
  byId('count').textContent = `${wanted.length} of ${loops.length} loops,`
    + ` from ${project.units - project.failures.length} of ${project.units} sources`;
}

function followAddress() {
  view = readAddress();
  for (const name of ['filter', 'verdict', 'passes']) byId(name).value = view[name] || '';
  show({});
}

add(byId('verdict'), 'option', '', 'Any verdict').value = '';
for (const answer of ANSWERS) {
  const count = loops.filter(({ verdict }) => verdict === answer).length;
  add(byId('verdict'), 'option', '', `${answer} (${count})`).value = answer;
}
for (const failure of project.failures) add(byId('failures'), 'li', '', `Left out: ${failure}`);
for (const name of ['filter', 'verdict', 'passes'])
  byId(name).addEventListener(name === 'filter' ? 'input' : 'change',
    ({ target }) => show({ [name]: target.value }));
byId('more').addEventListener('click', () => {
  rowCount += ROWS_AT_ONCE;
  show({});
});
window.addEventListener('hashchange', followAddress);
followAddress();
