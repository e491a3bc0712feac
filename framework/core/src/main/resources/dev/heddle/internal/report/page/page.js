// Puts the page together: the results, each result's runs, and what each kind of failure needs beside its timeline.
const VERDICT_MARKS = {verified: '✓', passed: '✓', violated: '✗', undecided: '?'};
const badge = verdict => html('span', {class: 'badge ' + verdict}, VERDICT_MARKS[verdict] + ' ' + verdict);
const main = html('main');
let onKey = () => false;
let onResize = () => {};

function tabs(label, items, name, show, first) {
  const buttons = items.map((item, index) => button(name(item), () => choose(index)));
  const choose = chosen => {
    buttons.forEach((each, index) => each.setAttribute('aria-pressed', index === chosen));
    show(items[chosen]);
  };
  return {node: items.length > 1 && html('nav', {'aria-label': label}, buttons), start: () => items.length > 0 && choose(first)};
}

function showSection(section) {
  onKey = () => false;
  onResize = () => {};
  const stage = html('div');
  const runs = tabs('Runs', section.exhibits, run => (run.kind ? '✗ ' : '') + run.title, run => showRun(run, stage), 0);
  put(main, [
    html('header', {}, html('h1', {}, section.name), badge(section.verdict), html('p', {}, section.summary[0] ?? '')),
    section.summary.slice(1).map(paragraph => html('p', {class: 'remark'}, paragraph)),
    runs.node,
    stage,
    section.properties.length > 0 && panel('properties', 'Properties', html('table', {}, section.properties.map(([name, text]) => {
      const verdict = Object.keys(VERDICT_MARKS).find(each => text.startsWith(each));
      return html('tr', {}, html('th', {}, name),
        html('td', {}, verdict && badge(verdict), verdict ? text.slice(verdict.length).replace(/^[:,]/, '') : text));
    }))),
    section.coverage.length > 0 && panel('coverage', 'Coverage', section.coverage.map(coveredFile)),
    html('details', {open: section.exhibits.length === 0 && section.properties.length === 0 && ''},
      html('summary', {}, 'The report as text'), html('pre', {}, section.text)),
  ]);
  runs.start();
}

/** The lines of a file that have code, each marked with what of it never ran. */
function coveredFile([name, lines]) {
  const remark = ([, , ran, branches, run, parallel]) =>
    !ran ? 'never ran'
      : run < branches ? `${run} of ${branches} branches ran`
        : parallel < branches ? `${parallel} of ${branches} branches ran beside another thread` : '';
  const missed = lines.filter(([, , ran]) => !ran).length;
  return html('details', {open: missed > 0 && lines.length <= 200 && ''},
    html('summary', {}, `${name}: ${lines.length - missed} of ${lines.length} lines ran`),
    html('div', {class: 'code'}, lines.map(line =>
      html('div', {class: !line[2] ? 'missed' : remark(line) !== '' && 'partial'},
        html('span', {class: 'gutter'}, String(line[0])), line[1].replaceAll('\t', '    '),
        html('span', {class: 'legend'}, remark(line) && '   ← ' + remark(line))))));
}

function showRun(run, stage) {
  const stepper = run.steps.length > 0 && new Stepper(run, at => timeline.showStep(at));
  const timeline = (stepper || run.calls.length > 0) && new Timeline(run, at => stepper.moveTo(at));
  put(stage, [
    html('section', {class: run.kind ? 'message failure' : 'message'},
      html('h2', {}, run.title), html('p', {}, run.message),
      run.stack.length > 0 && html('pre', {}, run.stack.slice(0, 12).map(frame => 'at ' + frameName(frame)).join('\n')),
      run.stack.map(frame => excerpt(frame, 1)).find(Boolean)),
    waits(run),
    race(run),
    timeline && timeline.node,
    stepper && stepper.node,
    run.replay && html('p', {class: 'replay'}, 'To run this again: ', html('code', {}, '--replay ' + run.replay), ' or ',
      html('code', {}, `.replay("${run.replay}")`)),
  ]);
  onKey = key => timeline && (stepper || timeline).onKey(key);
  onResize = () => timeline && timeline.fit();
  onResize();
  if (stepper) stepper.moveTo(stepper.firstOfInterest());
}

function card(run, step, lines) {
  return html('div', {class: 'card'},
    html('p', {}, html('b', {}, run.threads[step.thread]), ' ' + step.text),
    html('p', {class: 'frame legend'}, frameName(step.place)), nearestExcerpt(step.place, step.stack, lines));
}

function race(run) {
  const accesses = run.steps.filter(step => step.type === 'race');
  return accesses.length > 0 && panel('race', 'The two accesses, which can come in either order',
    html('div', {class: 'cards'}, accesses.map(step => card(run, step, 2))));
}

function waits(run) {
  const blocked = run.steps.filter(step => step.type === 'blocked');
  return blocked.length > 0 && panel('waits', 'Who waits for whom',
    html('div', {class: 'cards'}, waitGraph(run, blocked), blocked.map(step => card(run, step, 1))));
}

/** Threads on a ring, with an arrow from each to the one that holds what it wants. */
function waitGraph(run, blocked) {
  const edges = blocked.filter(step => step.waitsFor !== undefined);
  const ring = [...new Set(edges.flatMap(step => [step.thread, step.waitsFor]))];
  const height = ring.length > 2 ? 170 : 110;
  const at = thread => {
    const angle = Math.PI * (1 + (2 * ring.indexOf(thread)) / ring.length);
    return [150 + 98 * Math.cos(angle), height / 2 + 66 * Math.sin(angle)];
  };
  const arrow = step => {
    const [[x1, y1], [x2, y2]] = [at(step.thread), at(step.waitsFor)];
    const bend = ring.length > 2 ? 0.1 : 0.4;
    const [bendX, bendY] = [(y2 - y1) * bend, (x1 - x2) * bend];
    const [x, y] = [(x1 + x2 + bendX) / 2, (y1 + y2 + bendY) / 2];
    return svg('g', {class: 'arrow'},
      svg('path', {d: `M${x1},${y1} Q${x + bendX / 2},${y + bendY / 2} ${x2},${y2}`}),
      svg('polygon', {points: '7,0 -6,-6 -6,6',
        transform: `translate(${x},${y}) rotate(${(Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI})`}));
  };
  return edges.length > 0 && svg('svg', {width: 300, height, role: 'img', 'aria-label': 'Each arrow leads from a thread to the one it waits for'},
    edges.map(arrow),
    ring.map(thread => svg('g', {class: 'bar', transform: `translate(${at(thread)})`},
      svg('rect', {x: -48, y: -15, width: 96, height: 30, rx: 15}),
      svg('text', {y: 5, 'text-anchor': 'middle'}, shorten(run.threads[thread], 11)))));
}

document.title = DATA.title + ' – Heddle';
const results = tabs('Results', DATA.sections, section => [badge(section.verdict), ' ' + section.name], showSection,
  Math.max(0, DATA.sections.findIndex(section => section.verdict === 'violated')));
document.body.append(html('div', {class: 'results'}, results.node && html('h1', {}, DATA.title), results.node), main);
results.start();
addEventListener('resize', () => onResize());
addEventListener('keydown', event => {
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  if (!event.ctrlKey && !event.metaKey && !event.altKey && onKey(key)) event.preventDefault();
});
