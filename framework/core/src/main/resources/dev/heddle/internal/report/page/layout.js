// Turns a run into bars and places them. Only the order of events matters, so time stretches to fit the labels.
const LETTER = 7.9;
const LONGEST_LABEL = 44;

const callLabel = (call, result) => (result === null || result === 'void' ? call : call + ': ' + result);
const pointWidth = rank => 12 + 7 * String(rank + 1).length;

/** Bars by the index of their call, each with its start and end in time; an end of -1 means none. */
function barsOf(run) {
  const bars = run.order.length > 0 || run.impossible >= 0 || run.steps.length === 0
    ? run.calls.map(([thread, call, result, start, end]) => ({thread, label: callLabel(call, result), start, end}))
    : barsOfSteps(run.steps);
  run.order.forEach((call, rank) => (bars[call].rank = rank));
  if (run.impossible >= 0) bars[run.impossible].impossible = true;
  return bars;
}

function barsOfSteps(steps) {
  const bars = [];
  const open = new Map();
  const begin = (thread, label, start, kind) => {
    open.set(thread, {thread, label, start, end: -1, kind});
    bars.push(open.get(thread));
  };
  steps.forEach((step, at) => {
    const bar = open.get(step.thread);
    if (step.type === 'call' || (step.type === 'remark' && step.text.startsWith('enters the critical'))) {
      if (bar) bar.end = at - 0.5;
      if (step.type === 'call') begin(step.thread, step.text, at, 'call');
      else begin(step.thread, 'critical section', at, 'critical');
    } else if (step.type === 'return' && bar) {
      Object.assign(bar, {end: at, label: callLabel(bar.label, step.result)});
      open.delete(step.thread);
    } else if (!bar && step.type !== 'remark') {
      begin(step.thread, 'runs', at, 'thread');
    }
  });
  // A block has no calls, so a thread's bar ends with its last step, unless it is stuck there.
  for (const bar of bars.filter(each => each.kind === 'thread')) {
    const last = steps.findLastIndex(step => step.thread === bar.thread);
    if (steps[last].type === 'event') bar.end = last;
  }
  return bars;
}

/** Gives each bar a left, a right and perhaps a point, and each step an x. A short run is stretched to the room. */
function layOut(run, room) {
  const bars = barsOf(run);
  const started = bars.filter(bar => bar.start >= 0);
  const START = 0, STEP = 1, END = 2;
  const events = run.steps.map((step, at) => [at, STEP]);
  for (const bar of started) {
    bar.text = (bar.impossible ? '✗ ' : '') + shorten(bar.label, LONGEST_LABEL);
    bar.least = bar.text.length * LETTER + 18;
    events.push([bar.start, START, bar]);
    if (bar.end >= 0) events.push([bar.end, END, bar]);
  }
  events.sort((a, b) => a[0] - b[0] || a[1] - b[1]);

  const stepX = [];
  let x = 8;
  let placed = 0;
  const placePointsUpTo = rank => {
    for (; placed <= rank; placed++) {
      bars[run.order[placed]].point = x + pointWidth(placed) / 2 + 2;
      x += pointWidth(placed) + 4;
    }
  };
  for (const [time, kind, bar] of events) {
    if (kind === STEP) {
      stepX[time] = x += run.steps[time].type === 'event' ? 9 : 6;
    } else if (kind === START) {
      bar.left = x += 8;
    } else {
      // A point goes as late as it can. The order respects real time, so each earlier one's call has started by now.
      placePointsUpTo(bar.impossible ? run.order.length - 1 : (bar.rank ?? -1));
      bar.right = x = Math.max(x + 6, bar.left + bar.least);
      if (run.steps[time]?.type === 'return') stepX[time] = x;
    }
  }
  placePointsUpTo(run.order.length - 1);
  const unended = started.filter(bar => bar.end < 0);
  const hasNotes = run.steps.some(step => step.type === 'blocked' || step.type === 'race');
  const end = unended.reduce((most, bar) => Math.max(most, bar.left + bar.least), x + (hasNotes ? 170 : 24));
  unended.forEach(bar => (bar.right = end));

  const scale = Math.min(4, Math.max(1, (room - 16) / end));
  for (const bar of started) {
    for (const edge of ['left', 'right', 'point']) bar[edge] &&= bar[edge] * scale;
  }
  return {bars, started, stepX: stepX.map(each => each * scale), width: end * scale + 14};
}
