// Moves through a schedule, and shows the source, the threads and the shared fields as they are after each step.
const ROWS_AROUND = 150, MOST_FIELDS = 200;
const BY_NAME = new Intl.Collator('en', {numeric: true});
const holderOf = field => field.match(/^[^#]*#\d+/)?.[0];

class Stepper {
  constructor(run, onMove) {
    this.run = run;
    this.steps = run.steps;
    this.onMove = onMove;
    this.round = 1;
    this.threads = [...new Set(this.steps.map(step => step.thread))].sort((a, b) => a - b);
    // By step, the first step of the folded call that holds it. A call with a stale read starts open.
    this.foldOf = [];
    this.steps.forEach((step, at) => {
      if (step.fold && !this.steps.slice(at, step.fold[0]).some(inner => inner.lags)) this.setFolded(at, true);
    });
    this.position = html('span', {class: 'position', 'aria-live': 'polite'});
    this.list = html('div', {class: 'steps'});
    this.source = html('div');
    this.places = html('table');
    this.fields = html('table');
    const control = (label, key, title) => button(label, () => this.onKey(key), {title});
    this.node = html('div', {class: 'stepper'},
      panel('schedule', 'Schedule',
        html('div', {class: 'controls'},
          control('⇤', 'Home', 'First step (Home)'), control('← Back', 'ArrowLeft', 'Left arrow'),
          control('Next →', 'ArrowRight', 'Right arrow'), control('⇥', 'End', 'Last step (End)'),
          control('Next switch', 'n', 'N, or P for the previous one'), this.position),
        this.list,
        html('p', {class: 'legend'}, 'Keys: ← → step, N and P the next and previous switch, Home, End.'),
        html('p', {class: 'legend'}, '▶ the current step',
          this.steps.some(step => step.fold) && '; + and − open and close a call into a library')),
      html('div', {},
        this.steps.some(step => step.place >= 0) && panel('source', 'Source', this.source),
        panel('threads', 'Threads', this.places),
        this.steps.some(step => step.field) && panel('fields', 'Shared fields', html('div', {}, this.fields))));
  }

  setFolded(first, folded) {
    for (let at = first; at < this.steps[first].fold[0]; at++) this.foldOf[at] = folded ? first : undefined;
  }

  /** A folded call counts as one step, which is its last. */
  lastOf(at) {
    return this.foldOf[at] === undefined ? at : this.steps[this.foldOf[at]].fold[0] - 1;
  }

  /** Where the story is: the loop, the step before the first switch in mid-call, or else the end. */
  firstOfInterest() {
    const {steps, run} = this;
    if (run.loopStart >= 0) return Math.min(run.loopStart, steps.length - 1);
    const pause = steps.findIndex((step, at) => step.type === 'event' && steps[at + 1] && steps[at + 1].thread !== step.thread);
    return run.order.length > 0 || run.impossible >= 0 ? Math.max(0, pause) : steps.length - 1;
  }

  onKey(key) {
    const {steps, at} = this;
    const last = steps.length - 1;
    if (key === 'ArrowRight' && at === last && this.run.loopStart >= 0) {
      this.moveTo(this.run.loopStart, this.round + 1);
    } else if (key === 'ArrowLeft' && (this.foldOf[at] ?? at) === this.run.loopStart && this.round > 1) {
      this.moveTo(last, this.round - 1);
    } else {
      const switches = index => index > 0 && steps[index].thread !== steps[index - 1].thread;
      const next = steps.findIndex((step, index) => index > at && switches(index));
      const to = {
        ArrowLeft: (this.foldOf[at] ?? at) - 1, ArrowRight: at + 1, Home: 0, End: last,
        n: next < 0 ? last : next, p: steps.findLastIndex((step, index) => index < (this.foldOf[at] ?? at) && switches(index)),
      }[key];
      if (to === undefined) return false;
      this.moveTo(to, to < this.run.loopStart ? 1 : this.round);
    }
    return true;
  }

  moveTo(to, round = 1) {
    this.at = this.lastOf(Math.max(0, Math.min(this.steps.length - 1, to)));
    this.round = round;
    const looping = this.run.loopStart >= 0 && this.at >= this.run.loopStart;
    put(this.position, `Step ${number(this.at + 1)} of ${number(this.steps.length)}` + (looping ? `, round ${round} of the loop` : ''));
    this.drawList();
    this.drawSource();
    this.drawThreads();
    this.drawFields();
    this.onMove(this.at);
  }

  drawList() {
    const {run, threads} = this;
    const stem = html('tbody'), loop = html('tbody', {class: 'loop'});
    const across = text => html('tr', {class: 'caption'}, html('td', {colspan: threads.length + 1}, text));
    const firsts = [...this.steps.keys()].filter(at => (this.foldOf[at] ?? at) === at);
    const middle = firsts.indexOf(this.foldOf[this.at] ?? this.at);
    const shown = firsts.slice(Math.max(0, middle - ROWS_AROUND), middle + ROWS_AROUND);
    let current;
    for (const at of shown) {
      const step = this.steps[at];
      const folded = this.foldOf[at] === at, isCurrent = this.lastOf(at) === this.at;
      const toggle = step.fold && button(folded ? '+' : '−', () => this.setFolded(at, !folded),
        {class: 'fold', 'aria-expanded': String(!folded), title: `The steps of ${step.fold[1]}`});
      const wrong = run.impossible >= 0 && run.calls[run.impossible][4] === at;
      const row = html('tr', {class: step.type + (wrong || step.lags ? ' wrong' : ''), 'aria-current': isCurrent && 'step', click: () => this.moveTo(at)},
        html('td', {class: 'gutter'}, (isCurrent ? '▶ ' : '') + (at + 1)),
        threads.map(thread => html('td', {}, thread === step.thread
          && [toggle, (folded ? step.fold[1] : step.text) + (wrong ? '  ✗ impossible' : '')])));
      if (at === run.loopStart) loop.append(across('↱ The loop starts here'));
      (run.loopStart >= 0 && at >= run.loopStart ? loop : stem).append(row);
      current = isCurrent ? row : current;
    }
    if (run.loopStart >= 0 && shown.at(-1) === firsts.at(-1)) loop.append(across(`↺ Back to step ${run.loopStart + 1}, for ever`));
    const scrolled = this.list.scrollTop;
    put(this.list, html('table', {},
      html('thead', {}, html('tr', {}, html('th', {class: 'gutter'}), threads.map(thread => html('th', {}, run.threads[thread])))),
      stem, loop));
    const offset = current.offsetTop - scrolled;
    const visible = offset > 50 && offset < this.list.clientHeight - 70;
    this.list.scrollTop = visible ? scrolled : current.offsetTop - this.list.clientHeight / 3;
  }

  /** A call has no line of its own, so it shows its first step's; a return shows its last step's. */
  placedStep() {
    const {thread, type} = this.steps[this.at];
    for (let at = this.at; this.steps[at]; at += type === 'call' ? 1 : -1) {
      const step = this.steps[at];
      if (step.thread !== thread) continue;
      if (step.place >= 0) return step;
      if (at !== this.at && (step.type === 'call' || step.type === 'return')) break;
    }
    return null;
  }

  drawSource() {
    const step = this.placedStep();
    const caller = this.steps[this.foldOf[this.at]]?.fold[2];
    const place = caller >= 0 ? caller : step?.place;
    const callers = step ? step.stack.slice(step.stack.indexOf(place) + 1) : [];
    put(this.source, !step ? html('p', {class: 'legend'}, 'This step touches nothing that another thread can see.') : [
      html('p', {class: 'frame'}, frameName(place)),
      nearestExcerpt(place, step.stack, 4) ?? html('p', {class: 'legend'}, 'No source was found. Name its folder with -Dheddle.sources.'),
      callers.slice(0, 4).map(frame => html('p', {class: 'frame legend'}, 'from ' + frameName(frame))),
    ]);
  }

  drawThreads() {
    put(this.places, this.threads.map(thread => {
      const own = this.steps.slice(0, this.at + 1).filter(step => step.thread === thread);
      const last = own.at(-1);
      const call = own.findLast(step => step.type === 'call');
      const inCall = call && own.findLast(step => step.type === 'call' || step.type === 'return') === call;
      let state = !last ? 'not started' : inCall ? 'in ' + call.text : call ? 'after ' + call.text : 'running';
      if (last && ['blocked', 'race', 'remark'].includes(last.type)) state = last.text;
      const moving = thread === this.steps[this.at].thread;
      return html('tr', {class: moving && 'moving'},
        html('th', {}, (moving ? '▶ ' : '') + this.run.threads[thread]), html('td', {}, state),
        html('td', {class: 'legend'}, last ? frameName(last.place).replace(/^.*\((.*)\)$/, '$1') : ''));
    }));
  }

  drawFields() {
    const fields = new Map();
    const met = new Set();
    let changed;
    this.steps.forEach((step, at) => {
      if (!step.field) return;
      const field = fields.get(step.field) ?? {name: step.field, value: step.before};
      fields.set(step.field, field);
      field.written ||= step.writes;
      if (at <= this.at) field.value = step.after;
      if (at <= this.at) met.add(step.before).add(step.after).add(holderOf(step.field));
      if (at <= this.at && step.before !== step.after) changed = {field, step, at};
    });
    const touched = fields.get(this.steps[this.at].field);
    // An object that goes by a number may not have been made yet, so its fields wait until a thread has met it.
    const shown = [...fields.values()].filter(field => !holderOf(field.name) || met.has(holderOf(field.name)))
      .sort((a, b) => b.written - a.written)
      .filter((field, index) => index < MOST_FIELDS || field === touched || field === changed?.field)
      .sort((a, b) => BY_NAME.compare(a.name, b.name));
    put(this.fields, shown.map(field => {
      const isChanged = field === changed?.field;
      return html('tr', {class: isChanged ? 'changed' : field === touched && 'moving'},
        html('th', {}, (field === touched ? '▶ ' : '') + field.name), html('td', {}, field.value),
        html('td', {class: 'legend'}, isChanged
          && `◀ last change: was ${changed.step.before} (${this.run.threads[changed.step.thread]}, step ${changed.at + 1})`));
    }));
    const row = this.fields.querySelector('.changed') ?? this.fields.querySelector('.moving');
    if (row && this.fields.parentNode) this.fields.parentNode.scrollTop = row.offsetTop - 80;
  }
}
