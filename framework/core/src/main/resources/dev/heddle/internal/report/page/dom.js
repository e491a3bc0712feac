// Users' text only ever becomes text nodes: nothing in these scripts parses markup.
const DATA = JSON.parse(document.getElementById('data').textContent);

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') node.addEventListener(name, value);
    else if (value !== false && value !== undefined) node.setAttribute(name, value);
  }
  return put(node, children);
}

/** Replaces a node's children. Arrays are flattened, and what is false or null is left out. */
function put(node, children) {
  node.replaceChildren();
  for (const child of [children].flat(Infinity)) {
    if (child !== false && child !== null && child !== undefined) node.append(child);
  }
  return node;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
const button = (label, click, attributes = {}) => html('button', {type: 'button', click, ...attributes}, label);
const panel = (name, heading, ...children) => html('section', {class: 'panel ' + name}, html('h3', {}, heading), children);
const number = value => value.toLocaleString('en');
const shorten = (text, most) => (text.length <= most ? text : text.slice(0, Math.max(0, most - 1)) + '…');
const frameName = frame => (frame < 0 ? '' : DATA.frames[frame][0]);

/** As excerpt; but if the frame has no source, the lines of the nearest caller that has. */
function nearestExcerpt(frame, stack, around) {
  const found = [frame, ...stack.slice(stack.indexOf(frame) + 1)].find(each => excerpt(each, 0));
  if (found === undefined) return null;
  return [found !== frame && html('p', {class: 'frame legend'}, 'The nearest source is that of ' + frameName(found)), excerpt(found, around)];
}

/** The source lines around a frame, or null if they were not found. */
function excerpt(frame, around) {
  if (frame < 0) return null;
  const [, path, line] = DATA.frames[frame];
  const lines = DATA.sources[path];
  if (!lines || lines[line] === undefined) return null;
  const shown = [];
  for (let at = line - around; at <= line + around; at++) {
    if (lines[at] !== undefined) shown.push([at, lines[at].replaceAll('\t', '    ')]);
  }
  const indent = Math.min(...shown.map(([, text]) => text.search(/\S/)).filter(column => column >= 0));
  return html('div', {class: 'code'}, shown.map(([at, text]) =>
    html('div', {class: at === line && 'here'},
      html('span', {class: 'gutter'}, (at === line ? '▶ ' : '') + at), text.slice(indent))));
}
