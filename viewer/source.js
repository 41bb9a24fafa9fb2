// The pane with the source, its verdicts, and the bar that sets its width.
/* global add, addVerdict, byId, emptied, lineOf, mentions */
/* exported showSource */
'use strict';

const LEAST_WIDTH = 160;
const KEY_STEP = 40;
// Comments and strings come first, so that no word in them is taken for a name.
const PIECES = /(\/\/.*|\/\*.*?(?:\*\/|$)|"(?:\\.|[^"])*"|[\p{L}_$][\p{L}\d_$]*)/u;

// Write TEXT into CODE, with each word that ISVARIABLE ready for a click.
function addWords(code, text, isVariable, onClick) {
  text.split(PIECES).forEach((piece, index, pieces) => {
    const isMember = /(\.|->|%)$/.test(pieces[index - 1] || '');
    if (index % 2 === 0 || isMember || !isVariable(piece)) {
      code.append(piece);
      return;
    }
    add(code, 'span', 'variable', piece).addEventListener('click', (event) => {
      event.stopPropagation();
      onClick(piece);
    });
  });
}

// Return the rows by line.  ONCLICK gets a line, and perhaps a variable.
function showSource(code, firstLine, onClick) {
  const pane = emptied('source');
  const { statements } = code.stages[0];
  const used = new Set(statements.map(lineOf));
  const lines = new Map(code.source.map(
    (text, index) => [firstLine + index, text.replace(/^\ufeff|\r$/g, '')]));
  if (!lines.size) {
    add(pane, 'div', 'row idle', ' The compiler could not read the source.');
    for (const line of [...used].filter(Boolean).sort((a, b) => a - b))
      lines.set(line, '');
  }
  // The name of a function, or a keyword, is in no statement as a variable.
  const operands = statements.map(({ text = '' }) => text.replace(/\S+ \(|^return|\([\w *]+\)/g, ' ')).join(' ');
  const known = new Map();
  const isVariable = (word) => {
    if (!known.has(word)) known.set(word, /^[^/"]/.test(word) && mentions(operands, word));
    return known.get(word);
  };
  return new Map([...lines].map(([line, text]) => {
    const row = add(pane, 'div', used.has(line) ? 'row' : 'row idle');
    const loops = code.loops.filter((loop) => loop.line === line);
    const margin = code.loops.length ? add(row, 'span', 'margin') : null;
    if (loops.length) addVerdict(margin, loops[0]);
    add(row, 'span', 'number', line);
    addWords(add(row, 'span', 'code'), text, isVariable, (word) => onClick(line, word));
    row.addEventListener('click', () => onClick(line));
    for (const loop of loops.filter(({ reason }) => reason)) add(pane, 'p', 'advice', loop.reason);
    return [line, row];
  }));
}

function setSourceWidth(width) {
  const room = window.innerWidth - byId('source-pane').offsetLeft - LEAST_WIDTH;
  document.body.style.setProperty('--source-width', `${Math.min(Math.max(width, LEAST_WIDTH), room)}px`);
}

byId('bar').addEventListener('pointerdown', (event) => {
  event.preventDefault();
  event.target.setPointerCapture(event.pointerId);
});
byId('bar').addEventListener('pointermove', (event) => {
  if (event.buttons) setSourceWidth(event.clientX - byId('source-pane').offsetLeft);
});
byId('bar').addEventListener('keydown', ({ key }) => {
  const steps = { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (steps) setSourceWidth(byId('source-pane').offsetWidth + steps * KEY_STEP);
});
