// Shows the data that page_data.c describes. Names reach the document only as text nodes.
'use strict';

const SVG = 'http://www.w3.org/2000/svg';
const ROW_HEIGHT = 22;
const MOST_HIGHLIGHTS = 200;
const MOST_NEIGHBOURS = 11;
const METRICS = [
  ['application_methods', 'Application methods'],
  ['reachable_methods', 'Reachable methods'],
  ['call_edges', 'Call edges'],
  ['poly_calls', 'Polymorphic calls'],
  ['may_fail_casts', 'Casts that may fail'],
  ['avg_pts', 'Objects per variable'],
];
const SIGN_CLASSES = {'+': 'added', '-': 'removed', ' ': 'note'};

const byId = (id) => document.getElementById(id);
const {versions, diffs} = JSON.parse(byId('data').textContent);
const view = {diff: null, groups: [], rows: [], edges: [], changed: new Set(), method: null};

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) node.addEventListener(name.slice(2), value);
    else node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}

const html = (tag, attributes, ...children) =>
  fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS(SVG, tag), attributes, children);
const number = (value) => value.toLocaleString('en', {maximumFractionDigits: 2});
const versionNamed = (name) => versions.find((version) => version.name === name);
const shorten = (text, size) => text.length > size ? `${text.slice(0, size - 1)}…` : text;

function plot(key, label) {
  const values = versions.map((version) => version[key]);
  const low = Math.min(...values);
  const span = Math.max(...values) - low;
  const x = (i) => values.length > 1 ? 5 + 170 * i / (values.length - 1) : 90;
  const y = (i) => span ? 41 - 35 * (values[i] - low) / span : 24;
  const last = versions[versions.length - 1];
  const shown = view.diff ? versionNamed(view.diff.to) : last;
  const before = view.diff && versionNamed(view.diff.from);
  const change = before ? Math.round((shown[key] - before[key]) * 100) / 100 : 0;
  const points = versions.map((version, i) => svg('circle', {
    cx: x(i), cy: y(i), r: version === shown || versions.length < 25 ? 3 : 1.2,
    class: version === shown ? 'chosen' : '',
    onclick: () => showDiff(diffs.find((diff) => diff.to === version.name) || view.diff),
  }, svg('title', {}, `${version.name}: ${number(values[i])}`)));
  return html('div', {class: 'card'},
    html('h2', {}, label),
    html('strong', {}, number(shown[key])),
    html('span', {}, change ? (change > 0 ? '+' : '') + number(change) : ''),
    html('p', {}, span ? `${number(low)} to ${number(low + span)}` : 'no change'),
    svg('svg', {viewBox: '0 0 180 58', role: 'img', 'aria-label': label},
      svg('polyline', {points: values.map((_, i) => `${x(i)},${y(i)}`).join(' ')}),
      ...points,
      svg('text', {x: 0, y: 56}, shorten(versions[0].name, 14)),
      svg('text', {x: 180, y: 56, 'text-anchor': 'end'}, shorten(last.name, 14))));
}

function lineOf([sign, relation, text, place, method, edit]) {
  return {sign, relation, text: `${sign} ${text}`, place, method, edit};
}

function rowButton(row, onclick) {
  const edit = row.edit ? lineOf(view.diff.edits[row.edit - 1]) : null;
  const kind = row.sign ? SIGN_CLASSES[row.sign] : 'heading';
  const chosen = !row.sign && row.method !== null && row.method === view.method ? ' chosen' : '';
  const title = edit ? `${row.text}\nbecause of ${edit.text} ${edit.place}` : row.text;
  return html('button', {class: `row ${kind}${chosen}`, title, onclick},
    html('span', {class: 'text'}, row.text),
    html('span', {class: 'place'}, (row.place || '') + (edit ? `  [${row.edit}]` : '')));
}

function highlightCard(title, lines) {
  const rows = lines.slice(0, MOST_HIGHLIGHTS).map((line) => rowButton(line, () => {
    showMethod(line.method);
    revealMethod();
  }));
  if (lines.length > rows.length) {
    rows.push(html('p', {}, `and ${number(lines.length - rows.length)} more`));
  }
  return html('div', {class: 'card'},
    html('h2', {}, `${title}: ${number(lines.length)}`), html('div', {class: 'lines'}, ...rows));
}

function drawHighlights() {
  const cards = view.diff.highlights.map(([title, lines]) => [title, lines.map(lineOf)]);
  const edits = view.diff.edits.map(lineOf);
  edits.forEach((edit, i) => { edit.text = `[${i + 1}] ${edit.text}`; });
  cards.push(['Edits behind the changes', edits]);
  byId('highlights').replaceChildren(
    ...cards.filter(([, lines]) => lines.length).map((card) => highlightCard(...card)));
}

// Only the rows in sight are in the document, so a diff of any size scrolls alike.
function drawRows() {
  const list = byId('list');
  const first = Math.floor(list.scrollTop / ROW_HEIGHT);
  const rows = view.rows.slice(first, first + Math.ceil(list.clientHeight / ROW_HEIGHT) + 1);
  byId('rows').style.transform = `translateY(${first * ROW_HEIGHT}px)`;
  byId('rows').replaceChildren(...rows.map((row) => rowButton(row, () => showMethod(row.owner))));
}

function filterRows() {
  const words = byId('search').value.toLowerCase().split(/\s+/).filter(Boolean);
  const relation = byId('relation').value;
  let count = 0;
  view.rows = [];
  for (const group of view.groups) {
    const left = words.filter((word) => !group.key.includes(word));
    const lines = group.lines.filter((line) => (!relation || line.relation === Number(relation)) &&
      left.every((word) => line.key.includes(word)));
    if (lines.length) view.rows.push(group);
    for (const line of lines) {
      view.rows.push(line);
      count += line.sign === ' ' ? 0 : 1;
    }
  }
  byId('count').textContent = `${number(count)} listed`;
  byId('extent').style.height = `${view.rows.length * ROW_HEIGHT}px`;
  byId('list').scrollTop = 0;
  drawRows();
}

function revealMethod() {
  byId('search').value = byId('relation').value = '';
  filterRows();
  byId('list').scrollTop = ROW_HEIGHT * view.rows.findIndex((row) => row.owner === view.method);
  drawRows();
}

// A call that left one site but remains at another is no removed edge.
function neighbours(near, far) {
  const signs = new Map();
  for (const edge of view.edges) {
    if (edge[near] === view.method && (edge.sign !== '-' || !signs.has(edge[far]))) {
      signs.set(edge[far], edge.sign);
    }
  }
  return [...signs].sort((a, b) => Number(!a[1]) - Number(!b[1]));
}

function graphNode(method, x, y, kind) {
  const [full, brief] = view.diff.methods[method];
  const name = brief.replace(/\(.*/, '');
  const open = () => { showMethod(method); revealMethod(); };
  const link = view.changed.has(method) && method !== view.method ?
    {tabindex: 0, role: 'button', onclick: open, onkeydown: (e) => e.key === 'Enter' && open()} :
    {};
  return svg('g', {class: kind, ...link},
    svg('title', {}, full),
    svg('rect', {x: x - 95, y: y - 10, width: 190, height: 20, rx: 4}),
    svg('text', {x, y: y + 4}, name.length > 27 ? `…${name.slice(-26)}` : name));
}

function graphColumn(entries, x, height) {
  const shown = entries.slice(0, MOST_NEIGHBOURS);
  const more = entries.length - shown.length;
  const y = (i) => height / 2 + 26 * (i - (shown.length - (more ? 0 : 1)) / 2);
  const side = Math.sign(x - 330);
  const [inner, outer] = [330 + side * 95, x - side * 95];
  const middle = (inner + outer) / 2;
  const parts = shown.map(([method, sign], i) => svg('g', {class: SIGN_CLASSES[sign || ' ']},
    svg('path', {d: `M${inner},${height / 2} C${middle},${height / 2} ${middle},${y(i)} ` +
      `${outer},${y(i)}`}),
    svg('path', {d: `M${side > 0 ? outer : inner},${side > 0 ? y(i) : height / 2} ` +
      'm-5,-3 l5,3 l-5,3'}),
    graphNode(method, x, y(i), side > 0 ? 'callee' : 'caller')));
  if (more) parts.push(svg('text', {x, y: y(shown.length) + 4}, `and ${number(more)} more`));
  return parts;
}

function showMethod(method) {
  view.method = method;
  drawRows();
  byId('focus').textContent = method === null ? 'Choose a method.' : view.diff.methods[method][0];
  byId('graph').replaceChildren();
  if (method === null) return;
  const callers = neighbours('callee', 'caller');
  const callees = neighbours('caller', 'callee');
  const height = 26 * Math.min(MOST_NEIGHBOURS + 1, Math.max(callers.length, callees.length, 3));
  byId('graph').setAttribute('viewBox', `0 0 660 ${height}`);
  byId('graph').append(...graphColumn(callers, 97, height), ...graphColumn(callees, 563, height),
    graphNode(method, 330, height / 2, 'chosen'));
}

function readDiff(diff) {
  view.groups = diff.groups.map(([className, title, method, lines]) => {
    const text = `${className}${method === null ? ' ' : '.'}${title}`;
    return {text, key: text.toLowerCase(), method, owner: method, lines: lines.map(lineOf)};
  });
  view.changed = new Set(view.groups.map((group) => group.method));
  view.edges = [];
  for (let i = 0; i < diff.calls.length; i += 2) {
    view.edges.push({caller: diff.calls[i], callee: diff.calls[i + 1], sign: ''});
  }
  for (const group of view.groups) {
    for (const line of group.lines) {
      line.key = `${line.text} ${line.place}`.toLowerCase();
      line.owner = group.method;
      if (line.method !== null) {
        view.edges.push({caller: group.method, callee: line.method, sign: line.sign});
      }
    }
  }
}

function showDiff(diff) {
  view.diff = diff;
  byId('plots').replaceChildren(...METRICS.map((metric) => plot(...metric)));
  byId('review').hidden = !diff;
  if (!diff) return;
  byId('version').selectedIndex = diffs.indexOf(diff);
  byId('totals').textContent = diff.groups.length ? diff.totals : 'No differences';
  readDiff(diff);
  drawHighlights();
  filterRows();
  const first = view.groups.find((group) => group.lines.some((line) => line.method !== null)) ||
    view.groups.find((group) => group.method !== null);
  showMethod(first ? first.method : null);
}

function start() {
  const {context, mains, entries} = versions[versions.length - 1];
  const count = `${versions.length} version${versions.length === 1 ? '' : 's'}`;
  const from = shorten([...mains, ...entries].join(', '), 120);
  byId('setting').textContent = `${count} · context: ${context} · entry points: ${from}`;
  for (const diff of diffs) {
    const {subject} = versionNamed(diff.to);
    const label = `${diff.from} → ${diff.to}${subject ? `: ${shorten(subject, 70)}` : ''}`;
    byId('version').append(html('option', {}, label));
  }
  byId('version').addEventListener('change', (e) => showDiff(diffs[e.target.selectedIndex]));
  byId('search').addEventListener('input', filterRows);
  byId('relation').addEventListener('change', filterRows);
  byId('list').addEventListener('scroll', drawRows);
  new ResizeObserver(drawRows).observe(byId('list'));
  showDiff([...diffs].reverse().find((diff) => diff.groups.length) || diffs[diffs.length - 1]);
}

start();
