
// Task shows the verdict that was given on each frame, the hint and the solution.
class Task {
  constructor(step, judging) {
    this.step = step;
    this.judging = judging;
    this.hint = judging.querySelector('.hint');
    this.sawHint = false;
    judging.querySelector('.ask-hint')?.addEventListener('click', () => {
      this.sawHint = true;
      step.record((work) => { work.hintAt ??= now(); });
      step.draw();
      this.hint.focus();
    });
    judging.querySelector('.ask-solution')?.addEventListener('click', () => {
      step.record((work) => { work.solutionAt ??= now(); });
      step.controls.show(judging.dataset.solved);
      step.changed();
    });
  }

  // markSolved gives no credit once the solution has been seen.
  markSolved() {
    this.step.record((work) => {
      if (!work.solutionAt && !work.solved) Object.assign(work, { solved: true, solvedAt: now() });
    });
  }

  draw(isOpen, isDiagnosing) {
    const frame = this.step.controls?.frame, drill = this.step.drill;
    const isFixed = drill ? drill.isDone : Boolean(frame && has(frame, 'fixed'));
    const feedback = this.judging.querySelector('.feedback'), words = drill?.done ?? frame?.content.querySelector('.judgement');
    if (isOpen && isFixed) {
      say(feedback, 'right', 'Done', words);
    } else if (isOpen && frame && has(frame, 'hidden')) {
      say(feedback, 'wrong', 'Not fixed yet', words);
    } else {
      say(feedback, 'plain', isOpen && this.step.work.solved && 'You have done this task before.');
    }
    const offersHelp = (isOpen || isDiagnosing) && !isFixed, awaitsHint = Boolean(this.hint) && !this.sawHint;
    const show = (selector, isShown) => this.judging.querySelector(selector)?.toggleAttribute('hidden', !isShown);
    show('.hint', offersHelp && this.sawHint);
    show('.ask-hint', offersHelp && awaitsHint);
    show('.ask-solution', isOpen && !awaitsHint && (!isFixed || document.activeElement.matches('.ask-solution')));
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
    this.reset();
  }

  reset() {
    Object.assign(this, { round: 0, turn: 0, isCalled: false, wasRight: false, isDone: false });
  }

  get calls() {
    return this.rounds[this.round % this.rounds.length];
  }

  call(keeps) {
    this.isCalled = true;
    this.wasRight = keeps === has(this.calls[this.turn], 'kept');
    this.isDone = this.wasRight && this.turn + 1 === this.calls.length;
    if (this.isDone) this.step.task.markSolved();
    this.step.draw();
    this.element.querySelector(this.isDone ? '.meeting' : '.next').focus({ preventScroll: true });
  }

  next() {
    this.isCalled = false;
    this.turn = this.wasRight ? this.turn + 1 : 0;
    this.round += this.wasRight ? 0 : 1;
    this.step.draw();
    this.element.querySelector('.keep').focus({ preventScroll: true });
  }

  draw() {
    const call = this.calls[this.turn], pictures = document.createElement('div');
    pictures.className = 'pictures';
    pictures.append(call.content.children[this.isCalled ? 1 : 0].cloneNode(true));
    this.shown.replaceChildren(pictures);
    const score = (right) => `${right} of ${this.calls.length} in a row.`;
    let line = `${call.dataset.meeting} ${score(this.turn)}`;
    if (this.isCalled) line = this.wasRight ? `Right. ${score(this.turn + 1)}` : `No, the other way. ${call.dataset.verdict}`;
    this.element.querySelector('.meeting').textContent = line;
    for (const button of this.element.querySelectorAll('button')) button.hidden = this.isDone || button.matches('.next') !== this.isCalled;
  }
}
