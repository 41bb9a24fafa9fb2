// Drawing a graph that layout.py has placed, and moving about in it.
/* global append */
/* exported GraphView, regionTitle */
'use strict';

const COLOURS = ['#1f5fbf', '#c2410c', '#15803d', '#9333ea', '#be123c',
  '#0e7490', '#a16207', '#4d4dcc'];
const LINE_HEIGHT = 13;
const READABLE_SCALE = 0.7;
const MARGIN = 24;

function addShape(parent, tag, attributes, text) {
  const shape = document.createElementNS(parent.namespaceURI, tag);
  for (const name in attributes) shape.setAttribute(name, attributes[name]);
  if (text) shape.textContent = text;
  return parent.appendChild(shape);
}

function addRectangle(parent, [x, y, width, height], rx, name) {
  addShape(parent, 'rect', { x, y, width, height, rx, class: name });
}

// The ids of the statements that NODE stands for.
function membersOf(node) {
  return node.members || ('statement' in node ? [node.statement] : []);
}

function regionTitle(region) {
  const { id, first_line: first, last_line: last } = region;
  if (!first) return `region ${id}`;
  return first === last ? `region ${id}, line ${first}`
    : `region ${id}, ${first}\u2013${last}`;
}

// A curve from the side of the rectangle FROM to that of TO: the right side
// if SIDE is 1, the left if -1.  LANE keeps parallel ones apart.
function arcBetween(from, to, side, lane) {
  const port = ([x, y, width, height], shift) => [
    side > 0 ? x + width : x, y + Math.min(height, 20) / 2 + shift];
  const [start, tip] = [port(from, 3), port(to, -3)];
  const reach = side * (16 + 2.5 * Math.sqrt(Math.abs(tip[1] - start[1]))
                        + 30 * lane);
  const end = [tip[0] + 6 * side, tip[1]];
  return {
    points: [start, [start[0] + reach, start[1]], [end[0] + reach, end[1]],
      end, tip],
    label: [(start[0] + end[0]) / 2 + 0.75 * reach,
      (start[1] + end[1]) / 2 + 10 * lane],
  };
}

function addLink(parent, { points, label }, text, name) {
  const link = addShape(parent, 'g', { class: `link ${name}` });
  const [[endX, endY], [tipX, tipY]] = points.slice(-2);
  const [sideX, sideY] = [(endY - tipY) / 2, (tipX - endX) / 2];
  addShape(link, 'path', { d: `M${points[0]}C${points.slice(1, -1).join(' ')}` });
  addShape(link, 'polygon', {
    points: [tipX, tipY, endX + sideX, endY + sideY, endX - sideX, endY - sideY],
  });
  // Without room of its own, a label goes near the tail.
  const [x, y] = label || points[1];
  if (text) addShape(link, 'text', { x, y: y + 3 }, text);
  return link;
}

function addNode(parent, node, place, lines) {
  const [x, y, width, height] = place;
  const group = addShape(parent, 'g', { class: `node ${node.kind}`, 'data-id': node.id });
  const isSwitch = node.kind === 'switch';
  if (isSwitch || node.kind === 'merge') {
    const [narrow, wide] = isSwitch ? [y, y + height] : [y + height, y];
    addShape(group, 'polygon', {
      class: 'shape',
      points: [x, wide, x + width, wide, x + width - 8, narrow, x + 8, narrow],
    });
  } else {
    addRectangle(group, place, node.kind === 'statement' || node.members ? 3 : 10, 'shape');
  }
  const top = y + (height - lines.length * LINE_HEIGHT) / 2 + 10;
  lines.forEach((line, row) => addShape(
    group, 'text', { x: x + (node.members ? 8 : width / 2), y: top + row * LINE_HEIGHT }, line));
  return group;
}

class GraphView {
  // ONCLICK gets the node, the edge or the region that is clicked, or null.
  constructor(svg, onClick) {
    this.svg = svg;
    this.canvas = svg.firstElementChild;
    this.subjects = new WeakMap();
    this.move(0, 0, 1);

    let drag = null;
    svg.addEventListener('pointerdown', (event) => {
      drag = { x: event.clientX, y: event.clientY, left: this.x, top: this.y };
    });
    window.addEventListener('pointermove', (event) => {
      if (!drag || !event.buttons) return;
      const [across, down] = [event.clientX - drag.x, event.clientY - drag.y];
      drag.moved = drag.moved || Math.hypot(across, down) > 4;
      if (drag.moved) this.move(drag.left + across, drag.top + down, this.scale);
    });
    window.addEventListener('pointerup', (event) => {
      if (drag && !drag.moved)
        onClick(this.subjects.get(event.target.parentNode) || null);
      drag = null;
    });
    svg.addEventListener('wheel', (event) => {
      event.preventDefault();
      const corner = svg.getBoundingClientRect();
      this.zoom(Math.exp(-event.deltaY / (event.deltaMode ? 15 : 500)),
        event.clientX - corner.left, event.clientY - corner.top);
    }, { passive: false });
  }

  move(x, y, scale) {
    Object.assign(this, { x, y, scale });
    this.canvas.setAttribute('transform', `translate(${x} ${y}) scale(${scale})`);
  }

  zoom(factor, x = this.svg.clientWidth / 2, y = this.svg.clientHeight / 2) {
    const scale = Math.min(Math.max(this.scale * factor, 0.002), 6);
    const ratio = scale / this.scale;
    this.move(x - (x - this.x) * ratio, y - (y - this.y) * ratio, scale);
  }

  // Show as much of the rectangle as fits at LEASTSCALE, from its top.
  frame([x, y, width, height], leastScale, centre = x + width / 2) {
    const [across, down] = [this.svg.clientWidth, this.svg.clientHeight];
    const fitting = Math.min((across - 2 * MARGIN) / width,
      (down - 3 * MARGIN) / height, 1.3);
    const scale = Math.max(fitting, leastScale);
    const middle = width * scale <= across ? x + width / 2 : centre;
    this.move(across / 2 - middle * scale, MARGIN - y * scale, scale);
  }

  fit(readable) {
    const { x, y, width, height } = this.canvas.getBBox();
    const least = this.drawing.isOverview ? 1 : READABLE_SCALE;
    const [left, , size] = this.drawing.places[0] || [x, y, width];
    this.frame([x, y, width, height], readable ? least : 0, left + size / 2);
  }

  showRegion(id) {
    if (this.drawing.frames[id]) this.frame(this.drawing.frames[id], 0);
  }

  // Bring the node of the statement ID into sight.
  reveal(id) {
    const found = [...this.nodes.values()].find(({ node }) => membersOf(node).includes(id));
    if (!found) return;
    const [x, y, width, height] = found.place;
    const [across, down] = [this.svg.clientWidth, this.svg.clientHeight];
    const [left, top] = [this.x + x * this.scale, this.y + y * this.scale];
    const scale = Math.max(this.scale, READABLE_SCALE);
    if (scale !== this.scale || left < 0 || left + width * scale > across
        || top < 0 || top + height * scale > down - MARGIN)
      this.move(across / 2 - (x + width / 2) * scale, down / 2 - y * scale, scale);
  }

  // Draw DRAWING, a graph of STAGE, with those edges that ISWANTED.
  draw(stage, drawing, isWanted, removed) {
    this.drawing = drawing;
    this.canvas.textContent = '';
    for (const region of stage.regions) {
      const place = drawing.frames[region.id];
      if (!place) continue;
      const frame = addShape(this.canvas, 'g', { class: 'frame' });
      addRectangle(frame, place, 8, '');
      if (drawing.isOverview) this.subjects.set(frame, { region });
      addShape(frame, 'text', { x: place[0] + 7, y: place[1] + 12 }, (drawing.isOverview ? '\u25be ' : '') + regionTitle(region));
    }
    for (const edge of drawing.flow)
      addLink(this.canvas, edge.points ? edge : arcBetween(...edge.ends, -1, 0),
        edge.text, `flow-edge ${edge.kind || ''}`);
    for (const place of drawing.bodies) addRectangle(this.canvas, place, 3, 'body');
    const edgeLayer = addShape(this.canvas, 'g', {});
    this.drawNodes(stage, removed);
    // Arcs cross nodes, and would get lost behind them.
    if (!drawing.routed) this.canvas.appendChild(edgeLayer);
    this.drawEdges(edgeLayer, drawing.edges.filter(isWanted));
  }

  drawNodes(stage, removed) {
    const statements = new Map(stage.statements.map((each) => [each.id, each]));
    this.nodes = new Map();
    this.drawing.nodes.forEach((node, index) => {
      const place = this.drawing.places[index];
      if (!place) return;
      const shape = addNode(this.canvas, node, place, this.drawing.labels[index]);
      const statement = statements.get(node.statement) || {};
      shape.classList.toggle('noted', 'note' in statement);
      shape.classList.toggle('removed', removed.has(statement));
      addShape(shape, 'title', {}, [node.text || statement.text || node.id,
        statement.note, ...node.remarks || []].filter(Boolean).join('\n'));
      this.subjects.set(shape, { node });
      this.nodes.set(node.id, { node, place, shape });
    });
  }

  drawEdges(layer, edges) {
    const variables = new Map([...new Set(this.drawing.edges.map(
      (edge) => edge.variable))].map((name, index) => [name, index]));
    const lanes = new Map();
    this.edges = edges.map((edge) => {
      const pair = `${edge.from} ${edge.to}`;
      lanes.set(pair, lanes.has(pair) ? lanes.get(pair) + 1 : 0);
      const route = edge.points ? edge : arcBetween(this.nodes.get(edge.from).place,
        this.nodes.get(edge.to).place, 1, lanes.get(pair));
      const shape = addLink(layer, route, edge.text,
        `dependence ${edge.kind} ${edge.back ? 'carried' : ''}`);
      if (!['control', 'exit'].includes(edge.kind))
        shape.style.color = COLOURS[variables.get(edge.variable) % COLOURS.length];
      addShape(shape, 'title', {}, [edge.kind, edge.variable, edge.outcome, edge.note]
        .filter(Boolean).join(' \u00b7 '));
      this.subjects.set(shape, { edge });
      return { edge, shape };
    });
  }

  // The edges shown that lead from one statement of SLICE to another.  Each
  // variable has a way of its own through a switch or a merge.
  edgesWithin(slice) {
    const isSliced = (id) => membersOf(this.nodes.get(id).node).some((each) => slice.has(each));
    if (this.drawing.isOverview)
      return new Set(this.edges.map(({ edge }) => edge).filter(({ from, to }) => isSliced(from) && isSliced(to)));
    const port = (edge, end) => {
      const { node } = this.nodes.get(edge[end]);
      if (slice.has(node.statement) || node.kind === 'start') return '';
      return 'block' in node ? `${node.id} ${edge.variable}` : node.id;
    };
    const walk = (from, to) => {
      const leaving = new Map();
      for (const { edge } of this.edges) append(leaving, port(edge, from), edge);
      const [ports, edges] = [new Set(['']), new Set()];
      for (const reached of ports) {
        for (const edge of leaving.get(reached) || []) {
          edges.add(edge);
          if (!('statement' in this.nodes.get(edge[to]).node)) ports.add(port(edge, to));
        }
      }
      return edges;
    };
    const upstream = walk('to', 'from');
    return new Set([...walk('from', 'to')].filter((edge) => upstream.has(edge)));
  }

  // Mark the statements CHOSEN.  Fade what is outside SLICE, if there is one,
  // or else if NARROWED what no edge touches.
  mark(chosen, slice, narrowed) {
    const litEdges = slice ? this.edgesWithin(slice) : new Set(this.edges.map(({ edge }) => edge));
    const lit = new Set([...litEdges].flatMap((edge) => [edge.from, edge.to]));
    const isChosen = (id) => membersOf(this.nodes.get(id).node).some((each) => chosen.has(each));
    for (const { node, shape } of this.nodes.values()) {
      shape.classList.toggle('chosen', isChosen(node.id));
      const sliced = Boolean(slice) && membersOf(node).some((each) => slice.has(each));
      shape.classList.toggle('sliced', sliced);
      shape.classList.toggle('faded', (Boolean(slice) || narrowed)
                             && !sliced && !lit.has(node.id) && !isChosen(node.id));
    }
    for (const { edge, shape } of this.edges) {
      shape.classList.toggle('chosen', isChosen(edge.from) || isChosen(edge.to));
      shape.classList.toggle('faded', !litEdges.has(edge));
    }
  }
}
