
// Step is one article, and what the student has done in it. It keeps to the window's rules.
class Step {
  constructor(article) {
    const find = (selector) => article.querySelector(selector);
    this.article = article;
    this.controls = find('.controls') && new Controls(find('.controls'), find('.shown'), () => this.changed());
    this.question = find('.question') && new Question(this, find('.question'), find('.marking'));
    this.task = find('.judging') && new Task(this, find('.judging'));
    this.drill = find('.drill') && new Drill(this, find('.drill'), find('.shown'));
    find('.reset')?.addEventListener('click', () => this.reset());
    if (Array.isArray(this.work.values) && !this.isDiagnosing) this.controls?.restore(this.work.values);
    this.draw();
  }

  get work() {
    return storage.read(this.article.dataset.work);
  }

  record(change) {
    storage.update(this.article.dataset.work, (work) => {
      work.seen = true;
      change(work);
    });
    Step.latest = this;
  }

  get isDiagnosing() {
    return Boolean(this.question?.marking && this.question.isCase && !this.question.isRevealed);
  }

  // changed follows any change of the picture.
  changed() {
    if (this.controls) {
      this.record((work) => { work.values = this.controls.values(); });
      this.question?.notice(this.controls.frame);
      if (has(this.controls.frame, 'fixed')) this.task.markSolved();
    }
    this.draw();
  }

  // reset opens the question and the task again. What was recorded stays.
  reset() {
    this.controls?.show(this.controls.start);
    this.question?.reset();
    this.drill?.reset();
    if (this.task) this.task.sawHint = false;
    this.changed();
  }

  draw() {
    const isTaskOpen = !this.question?.marking || this.question.isRevealed; // it would give the answer away
    this.article.classList.toggle('asking', !isTaskOpen);
    this.article.classList.toggle('diagnosing', this.isDiagnosing);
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

  // entry is the step as tutor progress --json writes it.
  entry() {
    const { solved = false, answer = '', firstAnswer, firstRight, answeredAt, hintAt, solutionAt, solvedAt } = this.work;
    const excused = has(this.article, 'excused') || undefined, taskExcused = !excused && has(this.article, 'task-excused') || undefined;
    return { title: this.article.dataset.title, done: this.isDone, solved, excused, taskExcused, answer, firstAnswer, firstRight, answeredAt, hintAt, solutionAt, solvedAt };
  }
}
