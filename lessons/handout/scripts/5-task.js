
// Task shows the verdict that was given on each frame, the hint and the solution.
class Task {
  constructor(step, judging) {
    this.step = step;
    this.judging = judging;
    this.hint = judging.querySelector('.hint');
    this.cost = judging.querySelector('.cost');
    const onClick = (selector, act) => judging.querySelector(selector)?.addEventListener('click', act);
    onClick('.ask-hint', () => this.showHint());
    onClick('.ask-solution', () => this.askAboutSolution());
    onClick('.keep-trying', () => this.keepTrying());
    onClick('.show-solution', () => this.showSolution());
  }

  recall(work) {
    this.sawHint = Boolean(work.left.hint);
    this.sawSolution = Boolean(work.left.solution);
    this.isAsking = false;
  }

  showHint() {
    this.sawHint = true;
    this.step.saveWork((work) => {
      work.hintAt ??= now();
      work.left.hint = true;
    });
    this.step.draw();
    this.hint.focus();
  }

  // askAboutSolution asks first where a look would cost the student the task's point.
  askAboutSolution() {
    const work = this.step.work;
    if (work.solved || work.solutionAt) {
      this.showSolution();
      return;
    }
    this.isAsking = true;
    this.step.draw();
    this.cost.focus({ preventScroll: true }); // a scroll could bring a button under a finger that taps again
  }

  keepTrying() {
    this.isAsking = false;
    this.step.draw();
    this.judging.querySelector('.ask-solution').focus();
  }

  showSolution() {
    this.isAsking = false;
    this.sawSolution = true;
    this.step.saveWork((work) => {
      work.solutionAt ??= now();
      work.left.solution = true;
    });
    this.step.controls.show(this.judging.dataset.solved);
    this.step.changed();
    this.judging.querySelector('.feedback').focus();
  }

  // markSolved gives no credit once the solution has been seen.
  markSolved() {
    const isOpen = (work) => !work.solutionAt && !work.solved;
    if (!isOpen(this.step.work)) return;
    this.step.saveWork((work) => {
      if (isOpen(work)) Object.assign(work, { solved: true, solvedAt: now() });
    });
  }

  draw(isOpen, isDiagnosing) {
    const frame = this.step.controls?.frame;
    const drill = this.step.drill;
    const isFixed = drill ? drill.isDone : Boolean(frame && has(frame, 'fixed'));
    const feedback = this.judging.querySelector('.feedback');
    const words = drill?.done ?? frame?.content.querySelector('.judgement');
    const wasShown = this.step.wasShown;
    if (isOpen && isFixed && (wasShown || this.sawSolution)) {
      const cost = wasShown && paragraph('You looked at the solution first, so this task does not count as solved.');
      say(feedback, 'given', 'Solution shown', words, cost);
    } else if (isOpen && isFixed) {
      say(feedback, 'right', 'Done', words);
    } else if (isOpen && frame && has(frame, 'hidden')) {
      say(feedback, 'wrong', 'Not fixed yet', words);
    } else {
      say(feedback, 'plain', isOpen && this.step.work.solved && 'You have done this task before.');
    }
    this.isAsking &&= !isFixed;
    const offersHelp = (isOpen || isDiagnosing) && !isFixed;
    const awaitsHint = Boolean(this.hint) && !this.sawHint;
    const show = (selector, isShown) => this.judging.querySelector(selector)?.toggleAttribute('hidden', !isShown);
    show('.hint', offersHelp && this.sawHint);
    show('.ask-hint', offersHelp && awaitsHint);
    show('.ask-solution', isOpen && !awaitsHint && !isFixed && !this.isAsking);
    show('.cost', this.isAsking);
  }
}

// Drill has the student keep or reject fragments, until a whole round is right.
class Drill {
  constructor(step, element, shown) {
    this.step = step;
    this.element = element;
    this.shown = shown;
    this.done = element.querySelector('.done').content;
    this.rounds = [...element.querySelectorAll('.round')].map((round) => [...round.children]);
    element.querySelector('.keep').addEventListener('click', () => this.call(true));
    element.querySelector('.reject').addEventListener('click', () => this.call(false));
    element.querySelector('.next').addEventListener('click', () => this.next());
  }

  recall(work) {
    const left = work.left.drill ?? {};
    const isPlace = Number.isInteger(left.round) && left.round >= 0 && this.rounds[0][left.turn];
    this.round = isPlace ? left.round : 0;
    this.turn = isPlace ? left.turn : 0;
    this.isCalled = Boolean(isPlace && left.called);
    this.wasRight = Boolean(isPlace && left.right);
  }

  save() {
    this.step.saveWork((work) => {
      work.left.drill = { round: this.round, turn: this.turn, called: this.isCalled, right: this.wasRight };
    });
  }

  get isDone() {
    return this.isCalled && this.wasRight && this.turn + 1 === this.calls.length;
  }

  get calls() {
    return this.rounds[this.round % this.rounds.length];
  }

  call(keeps) {
    this.isCalled = true;
    this.wasRight = keeps === has(this.calls[this.turn], 'kept');
    this.save();
    if (this.isDone) this.step.task.markSolved();
    this.step.draw();
    this.element.querySelector(this.isDone ? '.meeting' : '.next').focus({ preventScroll: true });
  }

  next() {
    this.isCalled = false;
    this.turn = this.wasRight ? this.turn + 1 : 0;
    this.round += this.wasRight ? 0 : 1;
    this.save();
    this.step.draw();
    this.element.querySelector('.keep').focus({ preventScroll: true });
  }

  draw() {
    const call = this.calls[this.turn], pictures = document.createElement('div');
    pictures.className = 'pictures one';
    const cell = pictures.appendChild(document.createElement('div'));
    cell.className = 'cell';
    cell.append(call.content.children[this.isCalled ? 1 : 0].cloneNode(true));
    this.shown.replaceChildren(pictures);
    const score = (right) => `${right} of ${this.calls.length} in a row.`;
    let line = `${call.dataset.meeting} ${score(this.turn)}`;
    if (this.isCalled) line = this.wasRight ? `Right. ${score(this.turn + 1)}` : `No, the other way. ${call.dataset.verdict}`;
    this.element.querySelector('.meeting').textContent = line;
    for (const button of this.element.querySelectorAll('button')) button.hidden = this.isDone || button.matches('.next') !== this.isCalled;
  }
}
