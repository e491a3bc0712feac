// A lane a thread and a bar a call. Only what is in view is drawn, so a long history stays quick.
const LANE = 62, BAR = 34, NAMES = 104, MANY_LANES = 12;

class Timeline {
  constructor(run, pickStep) {
    this.run = run;
    this.pickStep = pickStep;
    this.top = run.loopStart >= 0 ? 44 : 18;
    this.cursor = -1;
    this.picture = svg('svg', {role: 'img', 'aria-label': 'Timeline of the calls'});
    this.track = html('div', {}, this.picture);
    this.scroller = html('div', {class: 'scroller', scroll: () => this.draw()}, this.track);
    this.detail = html('p', {class: 'detail', 'aria-live': 'polite'});
    this.controls = html('div', {class: 'controls'});
    this.node = panel('timeline', 'Timeline', this.controls, this.scroller, this.detail);
  }

  /** Needs the node to be in the document, to know its width. */
  fit() {
    const {run} = this;
    const selected = this.bars?.indexOf(this.selected);
    Object.assign(this, layOut(run, this.scroller.clientWidth - NAMES));
    this.threads = [...new Set([...this.started, ...run.steps].map(each => each.thread))].sort((a, b) => a - b);
    this.track.style.width = Math.max(this.scroller.clientWidth, NAMES + this.width) + 'px';
    this.tour = run.order.length > 0 ? run.order.filter(call => call !== run.impossible) : [...this.started.keys()];
    if (run.impossible >= 0 && run.order.length > 0) this.tour.push(run.impossible);
    put(this.controls, [run.steps.length === 0 && this.buttons(), this.legend()]);
    const first = selected >= 0 ? selected : run.impossible;
    if (run.steps.length === 0 && first >= 0) this.select(this.bars[first]);
    this.draw();
  }

  buttons() {
    return [
      button('⇤ First', () => this.onKey('Home')),
      button('← Back', () => this.onKey('ArrowLeft')),
      button('Next →', () => this.onKey('ArrowRight')),
      button(this.run.impossible >= 0 ? '✗ Impossible call' : 'Last ⇥', () =>
        this.run.impossible >= 0 ? this.select(this.bars[this.run.impossible]) : this.onKey('End')),
    ];
  }

  legend() {
    const {run} = this;
    const valid = run.impossible >= 0 ? 'the longest valid order' : 'where each call takes effect';
    return html('span', {class: 'legend'},
      run.order.length > 0 && html('span', {}, html('b', {class: 'pill'}, '1'), ' ' + valid),
      run.steps.some(step => step.field) && html('span', {}, '○ read  ● write'),
      run.steps.some(step => step.type === 'event' && !step.field) && html('span', {}, '▮ another step'),
      run.steps.some(step => step.type === 'blocked') && html('span', {}, '■ waits for ever'),
      run.steps.some(step => step.type === 'race') && html('span', {}, '▲ a racing access'),
      run.impossible >= 0 && html('span', {}, '✗ the impossible call'),
      run.order.includes(run.impossible) && html('span', {}, '◌ its point, had it given another result'),
      run.order.length > 0 && this.started.some(bar => bar.rank === undefined && !bar.impossible) && html('span', {}, 'grey: not in that order'),
      run.loopStart >= 0 && html('span', {}, '↺ repeats for ever'),
      run.steps.length > 0 && html('span', {}, '│ the current step'),
      run.steps.some(step => step.lags) && html('span', {}, '◆ a stale read, or an overtaken write'),
      this.started.some(bar => bar.end < 0) && html('span', {}, '⋯ not ended'));
  }

  /** Where there is no schedule, the keys move through the calls. */
  onKey(key) {
    const at = this.tour.indexOf(this.bars.indexOf(this.selected));
    const to = {ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: this.tour.length - 1}[key];
    if (to === undefined || this.tour.length === 0) return false;
    this.select(this.bars[this.tour[Math.max(0, Math.min(this.tour.length - 1, to))]]);
    return true;
  }

  select(bar) {
    this.selected = bar;
    const place = bar.rank === undefined ? 'has no point' : `point ${number(bar.rank + 1)} of ${number(this.run.order.length)}`;
    put(this.detail, [this.run.threads[bar.thread] + ', ', html('code', {}, bar.label), ', ',
      bar.impossible ? 'the impossible call' : place, bar.end < 0 && ', never ended']);
    this.reveal(bar.impossible ? bar.right : (bar.point ?? bar.left));
  }

  showStep(at) {
    this.cursor = at;
    this.reveal(this.stepX[at]);
  }

  reveal(x) {
    const room = this.scroller.clientWidth - NAMES;
    const left = this.scroller.scrollLeft;
    if (x < left + 30 || x > left + room - 30) this.scroller.scrollLeft = x - room * 0.7;
    this.draw();
  }

  draw() {
    const width = this.scroller.clientWidth;
    const from = this.scroller.scrollLeft;
    const inView = x => x >= from - 30 && x <= from + width - NAMES + 30;
    let bars = this.started.filter(bar => bar.right >= from && bar.left <= from + width - NAMES);
    let lanes = this.threads;
    if (lanes.length > MANY_LANES && this.run.steps.length === 0) {
      // Each crashed client of a long history leaves a call that never ends, and those would crowd out the rest.
      bars = bars.filter(bar => bar.end >= 0 || inView(bar.left) || inView(bar.point));
      lanes = lanes.filter(thread => bars.some(bar => bar.thread === thread));
    }
    this.x = x => Math.round(Math.max(-9999, Math.min(width + 9999, x - from + NAMES)));
    this.y = thread => this.top + lanes.indexOf(thread) * LANE;
    const height = this.top + lanes.length * LANE - 6;
    const pointed = bars.filter(bar => bar.point).sort((a, b) => a.rank - b.rank);
    fill(this.picture, {width, height}, [
      this.loop(height),
      lanes.map(thread => svg('line', {class: 'lane', x2: width, y1: this.y(thread) + BAR / 2, y2: this.y(thread) + BAR / 2})),
      svg('polyline', {class: 'order', points: pointed.filter(bar => inView(bar.point))
        .map(bar => `${this.x(bar.point)},${this.y(bar.thread)}`).join(' ')}),
      bars.map(bar => this.bar(bar, width)),
      this.cursor >= 0 && svg('line', {class: 'cursor', x1: this.x(this.stepX[this.cursor]),
        x2: this.x(this.stepX[this.cursor]), y1: this.top - 12, y2: height - 10}),
      this.run.steps.map((step, at) => inView(this.stepX[at]) && this.mark(step, at)),
      pointed.map(bar => this.point(bar)),
      svg('rect', {class: 'names', width: NAMES - 4, height}),
      lanes.map(thread => svg('text', {class: 'name', y: this.y(thread) + BAR / 2 + 5},
        shorten(this.run.threads[thread], 13), svg('title', {}, this.run.threads[thread]))),
    ]);
  }

  bar(bar, width) {
    const left = this.x(bar.left), right = this.x(bar.right), y = this.y(bar.thread);
    const unordered = this.run.order.length > 0 && bar.rank === undefined;
    const classes = ['bar', bar.kind, bar.impossible ? 'impossible' : unordered && 'unordered', bar.end < 0 && 'unended',
      bar === this.selected && 'selected'];
    const click = () => (this.run.steps.length > 0 ? this.pickStep(bar.start) : this.select(bar));
    const labelX = Math.min(Math.max(left, NAMES) + 9, right - bar.least + 9);
    const possible = this.run.possible.length > 0 ? 'possible: ' + shorten(this.run.possible.join(' or '), 60) : 'impossible';
    const note = bar.impossible ? possible : this.fateInLoop(bar);
    return svg('g', {class: classes.filter(Boolean).join(' '), click},
      svg('title', {}, bar.label),
      svg('rect', {x: left, y, width: right - left, height: BAR, rx: 5}),
      svg('text', {x: labelX, y: y + 22}, bar.text),
      bar.end < 0 && svg('text', {x: right + 1, y: y + 22}, '⋯'),
      note && svg('text', {class: 'note', x: Math.min(right, width - 4), y: y + BAR + 17}, note));
  }

  /** What becomes of a call that is open all through a loop. A blocked one has a mark of its own. */
  fateInLoop(bar) {
    const {steps, loopStart} = this.run;
    if (bar.end >= 0 || bar.start >= loopStart || bar.kind !== 'call') return null;
    const own = steps.slice(loopStart).filter(step => step.thread === bar.thread);
    if (own.some(step => step.type === 'blocked')) return null;
    return own.length > 0 ? 'never returns' : 'stands still';
  }

  point(bar) {
    const x = this.x(bar.point), y = this.y(bar.thread), width = pointWidth(bar.rank);
    return svg('g', {class: bar.impossible ? 'point hollow' : 'point'},
      svg('rect', {x: x - width / 2, y: y - 9, width, height: 18, rx: 9}), svg('text', {x, y: y + 4}, bar.rank + 1));
  }

  mark(step, at) {
    const x = this.x(this.stepX[at]), y = this.y(step.thread) + BAR;
    const click = () => this.pickStep(at);
    if (step.type === 'blocked' || step.type === 'race') {
      const holder = step.waitsFor === undefined ? '' : ' for ' + shorten(this.run.threads[step.waitsFor], 20);
      const words = step.type === 'race' ? `▲ ${step.writes ? 'writes' : 'reads'} ${shorten(step.field ?? '', 30)}` : '■ waits' + holder;
      return svg('text', {class: 'note onward', x: x - 4, y: y + 17, click}, words);
    }
    if (step.lags) {
      return svg('text', {class: 'note onward', x: x - 4, y: y + 4, click}, '◆', svg('title', {}, step.text));
    }
    const kind = !step.field ? 'other' : step.writes ? 'write' : 'read';
    const shape = step.field ? ['circle', {cx: x, cy: y, r: 3.5}] : ['rect', {x: x - 1.5, y: y - 5, width: 3, height: 10}];
    return step.type === 'event' && svg(shape[0], {class: 'mark ' + kind, click, ...shape[1]}, svg('title', {}, step.text));
  }

  loop(height) {
    const {loopStart} = this.run;
    if (loopStart < 0 || loopStart >= this.stepX.length) return null;
    const left = this.x(this.stepX[loopStart]) - 6, right = this.x(this.stepX.at(-1)) + 8;
    return svg('g', {class: 'loop'},
      svg('rect', {x: left, y: 34, width: right - left, height: height - 44}),
      svg('path', {d: `M${right},34 v-6 q0,-8 -8,-8 H${left + 8} q-8,0 -8,8 v6 m-5,-7 l5,7 l5,-7`}),
      svg('text', {x: Math.min((Math.max(left, NAMES) + right) / 2, this.scroller.clientWidth - 80), y: 13}, '↺ repeats for ever'));
  }
}
