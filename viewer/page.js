// The panes of the page, and what keeps them in step.
/* global add, append, byId, compareStages, drawOverview, emptied, findSlice,
   GraphView, lineOf, listProofs, readAddress, regionTitle, showSource,
   sliceOfVariable, writeAddress */
'use strict';

const OVERVIEW = 'source';
const GRAPH_NAMES = {
  [OVERVIEW]: 'Source statements',
  dfg: 'Dependence flow',
  regions: 'Regions',
  cdg: 'Control dependence',
  pdg: 'Program dependence',
  ssa: 'SSA form',
  hammocks: 'Hammocks',
};
// The keys of each graph's legend, as classes of page.css and their meanings.
const LINES = { value: 'a value', later: 'from an earlier iteration' };
const LEGENDS = {
  [OVERVIEW]: { line: 'a line', folded: 'a folded region', outline: 'an open one', ...LINES },
  dfg: { line: 'statement', noted: 'with a finding', switch: 'switch', merge: 'merge', outline: 'region', ...LINES, decides: 'control', path: 'flow of control' },
  regions: { line: 'statement', outline: 'region', path: 'flow of control' },
  cdg: { line: 'statement', switch: 'region', decides: 'control' },
  pdg: { line: 'statement', switch: 'region', ...LINES, decides: 'control' },
  ssa: { line: 'statement', merge: 'phi function', ...LINES },
  hammocks: { line: 'statement', switch: 'region', decides: 'holds', path: 'exit edge' },
};
const ALL = 'all';
const NONE = 'none';
const LONGEST_REPORT = 200;
const DEEPEST_INDENT = 8;

const functions = JSON.parse(byId('data').textContent);
const graph = new GraphView(byId('graph'), clickInGraph);
const state = {
  entry: null, // Of FUNCTIONS.
  code: null, // What it holds.
  stage: null,
  kind: OVERVIEW,
  open: new Set(), // The first lines of the regions that are not folded.
  shown: ALL, // Or NONE, or "=" and a variable.
  marking: 'self',
line: null,
  variable: null, // Of that line, whose slice is lit.
  chosen: new Set(), // Ids of statements.
  sourceRows: new Map(), // By line.
  gimpleRows: new Map(), // By id.
};

function setCurrent(parent, isCurrent) {
  parent.querySelectorAll('button').forEach((button, index) => {
    button.classList.toggle('current', isCurrent(button, index));
    button.setAttribute('aria-pressed', isCurrent(button, index));
  });
}

function addRow(parent, name, line, text, onClick, indent = 0) {
  const row = add(parent, 'div', `row ${name}`);
  add(row, 'span', 'number', line);
  add(row, 'span', 'code', text).style.marginLeft = `${Math.min(indent, DEEPEST_INDENT)}ch`;
  row.addEventListener('click', onClick);
  return row;
}

// Say what is going on, and let that be painted, before doing WORK.
let pending = Promise.resolve();
function withProgress(text, work) {
  pending = pending.then(async () => {
    byId('progress').textContent = `${text}\u2026`;
    byId('progress').hidden = false;
    if (!state.entry || state.entry.size > 200)
      await new Promise((resume) => setTimeout(resume, 30));
    await work();
    byId('progress').hidden = true;
  }).catch((error) => { byId('progress').textContent = `Failed: ${error}`; });
}

// Marking

function findMarked() {
  const forward = state.marking === 'forward';
  if (state.variable) return sliceOfVariable(state.stage, state.line, state.variable, forward);
  return state.marking === 'self' || !state.chosen.size ? null
    : findSlice(state.stage, state.chosen, forward);
}

function mark() {
  const slice = findMarked();
  const slicedLines = new Set();
  for (const statement of state.stage.statements) {
    const sliced = Boolean(slice) && slice.has(statement.id);
    if (sliced) slicedLines.add(lineOf(statement));
    const row = state.gimpleRows.get(statement.id);
    row.classList.toggle('chosen', state.chosen.has(statement.id));
    row.classList.toggle('sliced', sliced);
  }
  for (const [line, row] of state.sourceRows) {
    row.classList.toggle('chosen', line === state.line);
    row.classList.toggle('sliced', slicedLines.has(line));
    for (const word of row.querySelectorAll('.variable'))
      word.classList.toggle('asked', line === state.line && word.textContent === state.variable);
  }
  graph.mark(state.chosen, slice, ![ALL, NONE].includes(state.shown));
  setCurrent(byId('marking'), (button) => button.value === state.marking);
  writeAddress({
    function: state.entry.name,
    at: placeOf(state.entry),
    stage: state.stage.sequence,
    graph: state.kind,
    open: [...state.open].join(),
    shown: state.shown,
    marking: state.marking,
    line: state.line,
    variable: state.variable,
  });
}

function choose(statements, line, reveal = true, variable = null) {
  state.chosen = new Set(statements.map((statement) => statement.id));
  Object.assign(state, { line, variable });
  mark();
  const [first] = state.chosen;
  for (const row of [state.sourceRows.get(line), state.gimpleRows.get(first)]) {
    if (!row) continue;
    const across = row.parentNode.scrollLeft;
    row.scrollIntoView({ block: 'nearest' });
    row.parentNode.scrollLeft = across;
  }
  if (reveal && statements.length) graph.reveal(first);
}

function chooseLine(line, variable) {
  choose(state.stage.statements.filter((each) => line && lineOf(each) === line), line,
    true, variable);
}

function chooseStatement(statement) {
  choose([statement], lineOf(statement));
}

function clickInGraph(subject) {
  const { node, edge, region } = subject || {};
  if (region || (node && node.opens)) {
    if (region) state.open.delete(region.first_line);
    else state.open.add(node.opens);
    showGraph();
    return;
  }
  if (node && node.members) {
    chooseLine(node.line);
    return;
  }
  if (edge) {
    if (edge.variable)
      showDependences(state.shown === `=${edge.variable}` ? ALL : `=${edge.variable}`);
    return;
  }
  // A switch stands for its branch, which ends the block.
  const statement = node && state.stage.statements.filter(
    (each) => (node.kind === 'switch' ? each.block === node.block
      : each.id === node.statement)).pop();
  choose(statement ? [statement] : [], statement && lineOf(statement), false);
}

// Panes

function showGimple() {
  const { stage } = state;
  const pane = emptied('gimple');
  const removed = new Set(stage.removed);
  const [insertions, bodies, exits] = [new Map(), new Map(), new Map()];
  for (const { statement, follows } of stage.inserted) append(insertions, follows, statement);
  for (const statement of stage.statements) append(bodies, statement.block, statement);
  for (const edge of stage.flow) append(exits, edge.from, edge);
  const regions = new Map([[undefined, { depth: 0, shown: true }]]);
  for (const region of stage.regions)
    regions.set(region.id, { ...region, depth: regions.get(region.parent).depth + 1 });

  const addInsertions = (follows, depth) => {
    for (const statement of insertions.get(follows) || [])
      addRow(pane, 'inserted', '+', statement.text, () => chooseLine(lineOf(statement)), depth);
  };
  const openRegions = (innermost) => {
    const opened = [];
    for (let region = innermost; !region.shown; region = regions.get(region.parent)) {
      region.shown = true;
      opened.unshift(region);
    }
    for (const region of opened)
      addRow(pane, 'heading region', '', regionTitle(region),
        () => graph.showRegion(region.id), region.depth - 1);
  };

  state.gimpleRows = new Map();
  addInsertions(null, 1);
  for (const block of stage.blocks.filter(({ id }) => id > 1)) {
    const { depth } = regions.get(block.region);
    const body = bodies.get(block.id) || [];
    openRegions(regions.get(block.region));
    const targets = (exits.get(block.id) || []).map(({ to }) => (to === 1 ? 'end' : to));
    addRow(pane, 'heading', '', `block ${block.id} \u2192 ${targets.slice(0, 8).join(', ')}`
           + (targets.length > 8 ? ', \u2026' : ''), () => choose(body, null), depth);
    for (const statement of body) {
      const row = addRow(pane, removed.has(statement) ? 'statement removed' : 'statement',
        statement.line, statement.text, () => chooseStatement(statement), depth + 1);
      if (statement.note) add(row, 'span', 'note', statement.note);
      state.gimpleRows.set(statement.id, row);
      addInsertions(statement.id, depth + 1);
    }
  }
}

function showReport() {
  const { stage } = state;
  const pane = emptied('report');
  const addList = (title, name, items, describe) => {
    if (items.length) add(pane, 'h4', name, `${title} (${items.length})`);
    for (const item of items.slice(0, LONGEST_REPORT))
      addRow(pane, '', ...describe(item));
    if (items.length > LONGEST_REPORT)
      add(pane, 'p', '', `and ${items.length - LONGEST_REPORT} more`);
  };
  const describeLine = (item) => [item.line, item.text, () => chooseLine(lineOf(item))];
  addList('Changed', '', stage.made, describeLine);
  addList('Proved', 'proved', listProofs(stage), ({ statement, facts }) => [
    statement.line, `${statement.text}  [${[...facts].join('; ')}]`,
    () => chooseStatement(statement)]);
  addList('Removed', 'removed', stage.removed, (statement) => [
    statement.line, statement.text, () => chooseStatement(statement)]);
  addList('Inserted', 'inserted', stage.inserted.map((each) => each.statement), describeLine);

  const bare = { input: 'The function as GCC handed it over.', output: 'The function as GCC gets it back.' };
  const isBare = stage.pass in bare;
  byId('report-title').textContent = isBare ? stage.stage : `What ${stage.stage} did`;
  if (isBare)
    add(pane, 'p', '', `${bare[stage.pass]} Statements: ${stage.statements.length}.`
        + ` Regions: ${stage.regions.length}.`);
  else if (!stage.hasNext)
    add(pane, 'p', '', 'Its changes are in the dump of the next stage, which is missing.');
  else if (!pane.firstChild)
    add(pane, 'p', '', 'It found nothing to do.');
}

function addOption(parent, value, text) {
  add(parent, 'option', '', text).value = value;
}

const variablesOf = (edge) => edge.variables || [edge.variable];

function showChoices(drawing) {
  const kinds = emptied('kind');
  for (const kind of [OVERVIEW, ...Object.keys(state.stage.graphs)])
    addOption(kinds, kind, GRAPH_NAMES[kind]);
  kinds.value = state.kind;

  const choices = emptied('variable');
  addOption(choices, ALL, 'All dependences');
  addOption(choices, NONE, 'Region outline');
  const names = new Set(drawing.edges.flatMap(variablesOf).filter(Boolean));
  if (state.shown.startsWith('=')) names.add(state.shown.slice(1));
  const declared = new Set(state.code.variables);
  for (const [title, wanted] of [['Variables', true], ['Others', false]]) {
    const members = [...names].filter((name) => declared.has(name) === wanted);
    if (!members.length) continue;
    const group = add(choices, 'optgroup');
    group.label = title;
    for (const name of members.sort()) addOption(group, `=${name}`, name);
  }
  choices.value = state.shown;
}

function showLegend() {
  const keys = emptied('keys');
  for (const [name, meaning] of Object.entries(LEGENDS[state.kind])) {
    const key = add(keys, 'span');
    add(key, 'i', name);
    key.append(meaning);
    keys.append(' ');
  }
  const hint = state.kind === OVERVIEW ? 'Click a region to open or fold it.'
    : 'Click an arrow for its variable alone.';
  byId('hint').textContent = state.shown === NONE
    ? 'Choose a variable above to see its dependences.' : `Drag to pan, scroll to zoom. ${hint}`;
}

function showGraph() {
  const { stage } = state;
  if (!(state.kind in stage.graphs)) state.kind = OVERVIEW;
  const drawing = stage.graphs[state.kind]
    || drawOverview(stage, state.code, state.entry.line, state.open);
  showChoices(drawing);
  graph.draw(stage, drawing,
    (edge) => state.shown === ALL || variablesOf(edge).some((name) => state.shown === `=${name}`),
    new Set(stage.removed));
  showLegend();
  mark();
}

// A graph that is too large to have its arrows routed opens without them.
function firstShown(stage, kind) {
  const drawing = stage.graphs[kind];
  return drawing && !drawing.routed && drawing.flow.length && state.entry.size > 40 ? NONE : ALL;
}

function showDependences(shown) {
  withProgress('Drawing', () => {
    state.shown = shown;
    showGraph();
    const [first] = graph.edges.map(({ edge }) => graph.nodes.get(edge.to).node)
      .filter((node) => 'statement' in node);
    if (first && shown !== ALL && !graph.drawing.routed) graph.reveal(first.statement);
  });
}

function showStage(stage) {
  state.stage = stage;
  state.chosen = new Set();
  setCurrent(byId('stages'), (_, index) => state.code.stages[index] === stage);
  showGimple();
  showReport();
  showGraph();
  graph.fit(true);
  chooseLine(state.line, state.variable);
}

function listStages() {
  const strip = emptied('stages');
  state.code.stages.forEach((stage, index, stages) => {
    const next = stages[index + 1];
    stage.hasNext = Boolean(next) && next.sequence === stage.sequence + 1;
    stage.made = stage.hasNext ? next.changes : [];
    Object.assign(stage, compareStages(stage, stage.hasNext ? next : stage));
    const button = add(strip, 'button', stage.made.length ? '' : 'idle', stage.stage);
    if (stage.inserted.length) add(button, 'small', 'inserted', `+${stage.inserted.length}`);
    if (stage.removed.length) add(button, 'small', 'removed', `\u2212${stage.removed.length}`);
    button.addEventListener('click', () => withProgress('Drawing', () => showStage(stage)));
  });
}

async function unpack(text) {
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  const code = await new Response(new Blob([bytes]).stream()
    .pipeThrough(new DecompressionStream('deflate'))).json();
  code.stages.forEach((stage, index) => {
    stage.graphs = {};
    for (const [kind, [drawings, numbers]] of Object.entries(code.graphs))
      if (numbers[index] !== null) stage.graphs[kind] = drawings[numbers[index]];
  });
  return code;
}

const placeOf = (entry) => `${entry.file.split('/').pop()}:${entry.line}`;

// VIEW is as in the address, and may lack anything.
function showFunction(entry, view = {}) {
  withProgress(`Drawing ${entry.name}`, async () => {
    const code = await unpack(entry.packed);
    const stage = code.stages.find(({ sequence }) => String(sequence) === view.stage)
      || code.stages[0];
    const kind = Object.keys(stage.graphs).includes(view.graph) ? view.graph : OVERVIEW;
    state.entry = entry;
    Object.assign(state, {
      code,
      kind,
      open: new Set((view.open || '').split(',').filter(Boolean).map(Number)),
      shown: view.shown || firstShown(stage, kind),
      marking: view.marking || state.marking,
      line: Number(view.line) || null,
      variable: view.variable,
    });
    setCurrent(byId('functions'), (_, index) => functions[index] === entry);
    byId('name').textContent = entry.name;
    add(byId('name'), 'small', '', `${entry.file}:${entry.line}`);
    listStages();
    state.sourceRows = showSource(code, entry.line, chooseLine);
    showStage(stage);
  });
}

// A link still finds its function after that has moved.
function followAddress() {
  const view = readAddress();
  const named = functions.filter(({ name }) => name === view.function);
  showFunction(named.find((entry) => placeOf(entry) === view.at) || named[0] || functions[0], view);
}

function listFunctions() {
  const list = byId('functions');
  functions.forEach((entry, index) => {
    if (!index || functions[index - 1].file !== entry.file)
      add(list, 'p', '', entry.file.split('/').pop()).title = entry.file;
    const button = add(list, 'button');
    add(button, 'span', '', entry.name);
    add(button, 'small', '', String(entry.size));
    button.title = `${entry.name}, line ${entry.line}; statements: ${entry.size}`;
    button.addEventListener('click', () => showFunction(entry));
  });
}

byId('filter').addEventListener('input', ({ target }) => {
  byId('functions').querySelectorAll('button').forEach((button, index) => {
    button.hidden = !functions[index].name.toLowerCase().includes(target.value.toLowerCase());
  });
});
byId('kind').addEventListener('change', ({ target: { value } }) => withProgress('Drawing', () => {
  state.kind = value;
  state.shown = firstShown(state.stage, value);
  showGraph();
  graph.fit(true);
}));
byId('variable').addEventListener('change', ({ target }) => showDependences(target.value));
byId('marking').addEventListener('click', ({ target }) => {
  state.marking = target.value || state.marking;
  mark();
});
byId('zoom-in').addEventListener('click', () => graph.zoom(1.3));
byId('zoom-out').addEventListener('click', () => graph.zoom(1 / 1.3));
byId('fit').addEventListener('click', () => graph.fit(false));

listFunctions();
window.addEventListener('hashchange', followAddress);
followAddress();
