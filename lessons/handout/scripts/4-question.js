
// Question is a prediction or a diagnosis. Without marking it only takes the answer down.
class Question {
  constructor(step, card, marking) {
    this.step = step;
    this.card = card;
    this.marking = marking;
    this.isCase = has(card, 'is-case');
    this.inputs = [...card.querySelectorAll('input')];
    this.whys = [...marking?.querySelectorAll('.why') ?? []];
    card.addEventListener('change', () => this.choose());
    marking?.querySelector('.confirm').addEventListener('click', () => this.confirm());
  }

  get chosen() {
    return this.inputs.findIndex((input) => input.checked);
  }

  // indexOf finds a saved text among the answers, and is -1 if it is none of them. Today's words come before former ones.
  // Where release 3 saved only the words of lookalikes, the verdict on the first answer tells them apart.
  indexOf(text, work = {}) {
    const indicesWhere = (means) => [...this.inputs.keys()].filter((i) => means(this.inputs[i]));
    const exact = indicesWhere((input) => input.value === text);
    const meant = exact.length ? exact : indicesWhere((input) => JSON.parse(input.dataset.spellings).includes(text));
    const fitsVerdict = (i) => this.marking && work.firstAnswer === text && has(this.whys[i], 'right') === work.firstRight;
    return meant.find(fitsVerdict) ?? meant[0] ?? -1;
  }

  // recall puts the question back as the student left it.
  recall(work) {
    const causes = Array.isArray(work.left.ruledOut) ? work.left.ruledOut : [];
    this.ruledOut = causes.map((text) => this.indexOf(text, work)).filter((i) => i >= 0 && !has(this.whys[i], 'right'));
    const latest = work.left.reset ? -1 : this.indexOf(work.answer, work);
    const chosen = latest >= 0 ? latest : this.ruledOut.at(-1);
    this.isRevealed = latest >= 0 && Boolean(this.marking);
    this.inputs.forEach((input, i) => { input.checked = i === chosen; });
  }

  // showChange makes the change of a question that was answered earlier, since the verdict speaks of that picture.
  showChange() {
    const controls = this.step.controls;
    if (this.isRevealed && has(this.card, 'tried') && controls.at === controls.start) controls.show(this.card.dataset.tried);
  }

  choose() {
    if (!this.marking) {
      this.step.saveWork((work) => {
        work.answer = this.inputs[this.chosen].value;
        work.answeredAt = now();
      });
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
    const chosen = this.chosen;
    const answer = this.inputs[chosen].value;
    const isRight = has(this.whys[chosen], 'right');
    this.isRevealed = isRight || !this.isCase;
    if (!this.isRevealed) this.ruledOut = [...this.ruledOut.filter((other) => other !== chosen), chosen];
    this.step.saveWork((work) => {
      if (!work.firstAnswer) Object.assign(work, { firstAnswer: answer, firstRight: isRight, answeredAt: now() });
      work.left.ruledOut = this.ruledOut.map((i) => this.inputs[i].value);
      if (this.isRevealed) {
        work.answer = answer;
        work.left.reset = false;
      }
    });
  }

  draw() {
    if (!this.marking) return;
    this.inputs.forEach((input, i) => {
      const isJudged = this.isRevealed || this.ruledOut.includes(i), mark = input.parentNode.querySelector('.mark');
      const verdict = has(this.whys[i], 'right') ? 'right' : 'wrong';
      input.disabled = this.isRevealed && !input.checked;
      mark.className = 'mark ' + (isJudged ? verdict : '');
      mark.textContent = isJudged ? verdict : '';
    });
    const feedback = this.marking.querySelector('.feedback'), why = this.whys[this.chosen];
    if (!this.isRevealed && !this.ruledOut.includes(this.chosen)) {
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
