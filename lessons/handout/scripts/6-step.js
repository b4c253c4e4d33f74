
// Step is one article, and what the student has done in it. It keeps to the window's rules.
class Step {
  constructor(article) {
    const find = (selector) => article.querySelector(selector);
    this.article = article;
    this.records = new Records(JSON.parse(article.dataset.stored));
    this.controls = find('.controls') && new Controls(article, () => this.changed());
    this.question = find('.question') && new Question(this, find('.question'), find('.marking'));
    this.task = find('.judging') && new Task(this, find('.judging'));
    this.drill = find('.drill') && new Drill(this, find('.drill'), find('.shown'));
    find('.reset')?.addEventListener('click', () => this.reset());
    this.records.adoptRelease3((text) => this.question?.indexOf(text) >= 0);
  }

  get work() {
    return this.records.read();
  }

  // recall puts the step back as the student left it, in this tab or another.
  recall() {
    const work = this.work;
    this.workedAt = workedAt(work);
    for (const part of [this.question, this.task, this.drill]) part?.recall(work);
    this.controls?.restore(Array.isArray(work.values) && !this.isDiagnosing ? work.values : []);
    this.question?.showChange();
    this.judge();
    this.draw();
  }

  // refresh takes in what the student has done at this step in another tab.
  refresh() {
    if (workedAt(this.work) !== this.workedAt) this.recall();
  }

  // save records that the student has seen the step, and makes a change to its record.
  save(change = () => {}) {
    this.records.change((work) => {
      work.seen = true;
      change(work);
    });
    Step.latest = this;
    document.dispatchEvent(new Event('worked'));
  }

  // saveWork is save for something that the student has done, which other tabs are to show too.
  saveWork(change) {
    this.save((work) => {
      const at = Math.max(Date.now(), workedAt(work) + 1);
      const isUpToDate = workedAt(work) === this.workedAt;
      change(work);
      work.left.at = at;
      if (isUpToDate) this.workedAt = at; // otherwise the next refresh brings the other tab's work
    });
  }

  get uncounted() {
    return this.records.uncounted(steps.map((step) => step.records));
  }

  get wasShown() {
    const work = this.work;
    return Boolean(work.solutionAt) && !work.solved;
  }

  get isDiagnosing() {
    return Boolean(this.question?.marking && this.question.isCase && !this.question.isRevealed);
  }

  // changed follows any change of the picture.
  changed() {
    if (this.controls) {
      this.saveWork((work) => { work.values = this.controls.values(); });
      this.question?.notice(this.controls.frame);
    }
    this.judge();
    this.draw();
  }

  judge() {
    if (this.controls && has(this.controls.frame, 'fixed')) this.task.markSolved();
  }

  // reset opens the question and the task again. The marks stay.
  reset() {
    this.saveWork((work) => {
      work.left = { reset: true };
      delete work.values;
    });
    this.recall();
  }

  draw() {
    const isTaskOpen = !this.question?.marking || this.question.isRevealed; // it would give the answer away
    this.article.classList.toggle('asking', !isTaskOpen);
    this.article.classList.toggle('diagnosing', this.isDiagnosing);
    this.article.querySelector('.changed')?.toggleAttribute('hidden', !this.uncounted);
    this.question?.draw();
    this.drill?.draw();
    this.task?.draw(isTaskOpen, this.isDiagnosing);
  }

  get isExercise() {
    return Boolean(this.question || this.task);
  }

  get isDone() {
    const work = this.work, isAnswered = !this.question || Boolean(work.answer), isWorked = !this.task || Boolean(work.solved || work.solutionAt);
    return Boolean(work.seen) && (has(this.article, 'excused') || isWorked && (isAnswered || Boolean(this.task && this.question.isCase)));
  }

  // entry is some work at the step, as tutor progress --json writes it.
  entry(work, exercise) {
    const { solved = false, answer = '', firstAnswer, firstRight, answeredAt, hintAt, solutionAt, solvedAt } = work;
    const excused = has(this.article, 'excused') || undefined, taskExcused = !excused && has(this.article, 'task-excused') || undefined;
    return {
      title: this.article.dataset.title, done: this.isDone, solved, excused, taskExcused,
      answer, firstAnswer, firstRight, answeredAt, hintAt, solutionAt, solvedAt, exercise,
    };
  }
}
