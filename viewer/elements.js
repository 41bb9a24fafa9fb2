// What both pages build their contents with, and how each keeps its view in
// the address.
/* exported add, addVerdict, byId, emptied, readAddress, writeAddress */
'use strict';

const VERDICTS = {
  'is parallel': ['yes', 'parallel'],
  'may be parallel': ['maybe', 'maybe'],
  'is not parallel': ['no', 'not parallel'],
};

const byId = (id) => document.getElementById(id);

function add(parent, tag, name, text) {
  const element = parent.appendChild(document.createElement(tag));
  element.className = name || '';
  element.textContent = text || '';
  return element;
}

function emptied(id) {
  byId(id).textContent = '';
  return byId(id);
}

function addVerdict(parent, loop) {
  const [name, text] = VERDICTS[loop.verdict];
  add(parent, 'span', `verdict ${name}`, text).title = `This loop ${loop.verdict}.`;
}

function readAddress() {
  return Object.fromEntries(new URLSearchParams(window.location.hash.slice(1)));
}

// Members of VIEW that are empty are left out.
function writeAddress(view) {
  const members = Object.entries(view).filter(([, value]) => value);
  window.history.replaceState(null, '', `#${new URLSearchParams(members)}`);
}
