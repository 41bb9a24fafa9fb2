// The graph at the level of the source: a box for each line, or for a whole
// region that is folded, and an arrow where one needs a value from another.
// The boxes stand in the order of the source, so no layout has to be found.
/* global append, assignedName, lineOf */
/* exported drawOverview */
'use strict';

const BOX = { width: 340, height: 22, gap: 12, indent: 14, letters: 44 };
const TITLE_HEIGHT = 16;

// The spans of lines that regions cover, outer ones first.  Those that cut
// across another are left out, and so is one that holds all of LINES.
function findSpans(stage, lines) {
  const spans = [];
  const sorted = stage.regions
    .map(({ id, first_line: first, last_line: last }) => ({ id, first, last }))
    .filter(({ first, last }) => first < last
            && (first > lines[0] || last < lines[lines.length - 1]))
    .sort((one, other) => one.first - other.first || other.last - one.last);
  for (const span of sorted)
    if (spans.every(({ first, last }) => last < span.first
        || (span.last <= last && (span.first > first || span.last < last))))
      spans.push(span);
  return spans;
}

function shortened(text) {
  return text.length > BOX.letters ? `${text.slice(0, BOX.letters - 1)}\u2026` : text;
}

// Fill in the nodes of DRAWING, and the frames of the regions that are OPEN.
function placeLines(drawing, stage, members, textOf, open) {
  const lines = [...members.keys()].sort((one, other) => one - other);
  const spans = findSpans(stage, lines);
  const entered = [];
  let top = 0;
  const leave = (line) => {
    while (entered.length && entered[entered.length - 1].last < line) {
      const frame = drawing.frames[entered.pop().id];
      frame[3] = top - BOX.gap / 2 - frame[1];
      top += BOX.gap / 2;
    }
  };
  for (let next = 0; next < lines.length;) {
    const line = lines[next];
    leave(line);
    const span = spans.find((each) => each.first <= line && line <= each.last
                            && !entered.includes(each));
    const left = entered.length * BOX.indent;
    if (span && open.has(span.first)) {
      drawing.frames[span.id] = [left, top, BOX.width - left + 8, 0];
      entered.push(span);
      top += TITLE_HEIGHT;
      continue;
    }
    const inside = lines.filter((each) => each >= line && each <= (span ? span.last : line));
    const label = span ? `${line}\u2013${span.last} \u25b8` : line;
    drawing.nodes.push({
      id: `line ${line}`,
      kind: span ? 'folded' : 'line',
      text: textOf(line),
      line,
      opens: span && span.first,
      members: inside.flatMap((each) => members.get(each)),
    });
    drawing.labels.push([shortened(`${label}  ${textOf(line)}`)]);
    drawing.places.push([left, top, BOX.width - left, BOX.height]);
    top += BOX.height + BOX.gap;
    next += inside.length;
  }
  leave(Infinity);
}

// A curve beside the boxes, which swings out the further the longer it is, so
// that short ones lie within long ones.
function route([, fromTop], [, toTop], lane) {
  const [start, end] = [fromTop + BOX.height / 2 + 3, toTop + BOX.height / 2 - 3];
  const reach = BOX.width + 24 + 9 * Math.sqrt(Math.abs(end - start)) + 5 * lane;
  return {
    points: [[BOX.width, start], [reach, start], [reach, end], [BOX.width + 6, end], [BOX.width, end]],
    label: [BOX.width + 0.75 * (reach - BOX.width), (start + end) / 2],
  };
}

// One arrow for each pair of boxes, with the variables that it carries.
function connect(drawing, stage, variables) {
  const statements = new Map(stage.statements.map((each) => [each.id, each]));
  const homes = new Map(drawing.nodes.flatMap((node) => node.members.map((id) => [id, node])));
  const edges = new Map();
  for (const [id, to] of homes) {
    for (const need of statements.get(id).needs || []) {
      const from = homes.get(need);
      if (!from || from === to) continue;
      const key = `${from.id} ${to.id}`;
      if (!edges.has(key))
        edges.set(key, { from: from.id, to: to.id, kind: 'data', back: from.line > to.line, names: new Set() });
      const name = assignedName(statements.get(need));
      if (variables.includes(name)) edges.get(key).names.add(name);
    }
  }
  const places = new Map(drawing.nodes.map(({ id }, index) => [id, drawing.places[index]]));
  drawing.edges = [...edges.values()].map(({ names, ...edge }) => ({
    ...edge,
    ...route(places.get(edge.from), places.get(edge.to), Number(edge.back)),
    variable: [...names][0],
    variables: [...names],
    text: [...names].join(', '),
  }));
}

// OPEN has the first lines of the regions that are not folded.
function drawOverview(stage, code, firstLine, open) {
  const textOf = (line) => (code.source[line - firstLine] || '').trim();
  const members = new Map();
  for (const statement of stage.statements) {
    // What the compiler does at a brace is none of the source's.
    if (lineOf(statement) && !/^[{}]$/.test(textOf(lineOf(statement))))
      append(members, lineOf(statement), statement.id);
  }
  const drawing = { isOverview: true, nodes: [], labels: [], places: [], frames: {}, bodies: [], flow: [] };
  placeLines(drawing, stage, members, textOf, open);
  connect(drawing, stage, code.variables);
  return drawing;
}
