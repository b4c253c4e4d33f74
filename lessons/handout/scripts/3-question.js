
// Question is a prediction or a diagnosis. Without marking it only takes the answer down.
class Question {
  constructor(step, card, marking) {
    this.step = step;
    this.card = card;
    this.marking = marking;
    this.isCase = has(card, 'is-case');
    this.inputs = [...card.querySelectorAll('input')];
    this.whys = [...marking?.querySelectorAll('.why') ?? []];
    this.ruledOut = new Set();
    const saved = this.inputs.find((input) => input.value === step.work.answer);
    this.isRevealed = Boolean(saved && marking);
    if (saved) saved.checked = true;
    card.addEventListener('change', () => this.choose());
    marking?.querySelector('.confirm').addEventListener('click', () => this.confirm());
  }

  get chosen() {
    return this.inputs.findIndex((input) => input.checked);
  }

  choose() {
    if (!this.marking) {
      this.step.record((work) => Object.assign(work, { answer: this.inputs[this.chosen].value, answeredAt: now() }));
    }
    this.step.draw();
  }

  confirm() {
    const feedback = this.marking.querySelector('.feedback');
    if (this.chosen < 0) {
      say(feedback, 'plain', 'Choose an answer first.');
      return;
    }
    if (has(this.card, 'tried')) this.step.controls.show(this.card.dataset.tried);
    if (!this.isRevealed) this.commit();
    this.step.changed();
    feedback.scrollIntoView({ block: 'nearest' });
  }

  // notice reveals the answer once the student has made the change by hand.
  notice(frame) {
    if (has(this.card, 'tried') && has(frame, 'shows-change') && this.chosen >= 0 && !this.isRevealed) this.commit();
  }

  commit() {
    const answer = this.inputs[this.chosen].value, isRight = has(this.whys[this.chosen], 'right');
    this.isRevealed = isRight || !this.isCase;
    if (!this.isRevealed) this.ruledOut.add(this.chosen);
    this.step.record((work) => {
      if (!work.firstAnswer) Object.assign(work, { firstAnswer: answer, firstRight: isRight, answeredAt: now() });
      if (this.isRevealed) work.answer = answer;
    });
  }

  reset() {
    this.isRevealed = false;
    this.ruledOut.clear();
    for (const input of this.inputs) input.checked = false;
  }

  draw() {
    if (!this.marking) return;
    this.inputs.forEach((input, i) => {
      const isJudged = this.isRevealed || this.ruledOut.has(i), mark = input.parentNode.querySelector('.mark');
      const verdict = has(this.whys[i], 'right') ? 'right' : 'wrong';
      input.disabled = this.isRevealed && !input.checked;
      mark.className = 'mark ' + (isJudged ? verdict : '');
      mark.textContent = isJudged ? verdict : '';
    });
    const feedback = this.marking.querySelector('.feedback'), why = this.whys[this.chosen];
    if (!this.isRevealed && !this.ruledOut.has(this.chosen)) {
      say(feedback);
    } else if (has(why, 'right')) {
      const isRetry = this.step.work.firstRight === false;
      say(feedback, 'right', this.isCase ? 'That is the cause' : 'Right' + (isRetry ? ', but it is your first answer that counts' : ''), why.content);
    } else if (this.isCase) {
      say(feedback, 'wrong', 'That is not the cause', why.content);
    } else {
      say(feedback, 'wrong', 'Not quite', why.content, ...this.whys.filter((other) => has(other, 'right')).map((other) => other.content));
    }
    // The button keeps its place, since the focus may be on it.
    this.marking.querySelector('.confirm').setAttribute('aria-disabled', this.isRevealed && !has(this.card, 'tried'));
  }
}
