// What the page works out from the dumps: differences and slices.
/* exported append, assignedName, compareStages, findSlice, lineOf, listProofs,
   mentions, sliceOfVariable */
'use strict';

function append(map, key, value) {
  if (!map.has(key)) map.set(key, []);
  map.get(key).push(value);
}

const lineOf = (statement) => (statement.file ? null : statement.line);

function assignedName({ text = '' }) {
  return (/^(\S+) =/.exec(text) || [])[1];
}

// Whether TEXT, in GIMPLE, has the variable NAME.  gfortran writes names small.
function mentions(text, name) {
  const words = text.split(/[^\p{L}\d_$]+/u);
  return words.includes(name) || words.includes(name.toLowerCase());
}

// The statements of BEFORE that AFTER lacks, and those that it gains.  Each
// gain comes with the id of the statement of BEFORE that it follows, or null.
function compareStages(before, after) {
  const place = (statement) => `${statement.line}:${statement.column}`;
  const key = (statement) => `${place(statement)}:${statement.text}`;
  const unmatched = new Map();
  for (const statement of [...before.statements].reverse())
    append(unmatched, key(statement), statement);
  const partners = after.statements.map(
    (statement) => (unmatched.get(key(statement)) || []).pop());
  const kept = new Set(partners);
  const removed = before.statements.filter((statement) => !kept.has(statement));
  const removedAt = new Map(removed.map((each) => [place(each), each]));

  const inserted = [];
  let follows = null;
  after.statements.forEach((statement, index) => {
    const anchor = partners[index]
          || (statement.line && removedAt.get(place(statement)));
    if (anchor) follows = anchor.id;
    if (!partners[index]) inserted.push({ statement, follows });
  });
  return { removed, inserted };
}

// The ids of the statements that the statements IDS depend on, or if FORWARD
// of those that depend on them.  Chains go by the complement of their id.
function findSlice(stage, ids, forward) {
  const next = new Map();
  const depend = (node, need) => (forward ? append(next, need, node)
    : append(next, node, need));
  const chainOf = new Map(stage.blocks.map((block) => [block.id, block.chain]));
  for (const statement of stage.statements) {
    depend(statement.id, ~chainOf.get(statement.block));
    for (const need of statement.needs || []) depend(statement.id, need);
  }
  for (const chain of stage.chains) {
    for (const branch of chain.branches || []) depend(~chain.id, branch);
    for (const outer of chain.inherits || []) depend(~chain.id, ~outer);
  }
  const reached = new Set(ids);
  for (const node of reached)
    for (const other of next.get(node) || []) reached.add(other);
  return new Set([...reached].filter((node) => node >= 0));
}

// The slice of the variable NAME in LINE: of the value that it gets there, or
// else of the one that it has.  A line without code declares it, so there the
// slice goes forward from all that use it.
function sliceOfVariable(stage, line, name, forward) {
  const assigns = (statement) => [name, name.toLowerCase()].includes(assignedName(statement));
  const users = stage.statements.filter(({ text = '' }) => mentions(text, name));
  const own = users.filter((statement) => lineOf(statement) === line);
  const ids = (statements) => statements.map(({ id }) => id);
  if (!own.length) return findSlice(stage, ids(users), true);
  if (forward || own.some(assigns))
    return findSlice(stage, ids(own.some(assigns) ? own.filter(assigns) : own), forward);
  const needs = new Set(own.flatMap((statement) => statement.needs || []));
  const writers = users.filter((statement) => assigns(statement) && needs.has(statement.id));
  // What is in memory, or has not been assigned, goes by all that its line needs.
  if (!writers.length) return findSlice(stage, ids(own), false);
  const chains = stage.blocks.filter(({ id }) => id === own[0].block).map(({ chain }) => ~chain);
  return new Set([...findSlice(stage, [...ids(writers), ...chains], false), ...ids(own)]);
}

// The findings of the pass of STAGE, each with the statement that it is about.
function listProofs(stage) {
  const proofs = new Map(stage.statements.map((statement) => [statement.id, {
    statement, facts: new Set(statement.note ? [statement.note] : []),
  }]));
  const drawing = stage.graphs.dfg;
  if (drawing && stage.pass === 'constprop') {
    const nodes = new Map(drawing.nodes.map((node) => [node.id, node]));
    for (const edge of drawing.edges) {
      const proof = proofs.get(nodes.get(edge.to).statement);
      if (proof && edge.note && !['varies', 'never'].includes(edge.note))
        proof.facts.add(`${edge.variable} ${edge.note}`);
    }
  }
  return [...proofs.values()].filter((proof) => proof.facts.size);
}
