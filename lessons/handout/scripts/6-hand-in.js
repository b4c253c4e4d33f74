
function handInOf(steps, student) {
  const lessons = [];
  for (const step of steps) {
    const name = step.article.dataset.lesson;
    if (lessons.at(-1)?.name !== name) lessons.push({ name, done: 0, steps: [] });
    lessons.at(-1).steps.push(step.entry());
    lessons.at(-1).done += Number(step.isDone);
  }
  const handIn = { student: student || undefined, place: Step.latest?.article.dataset.address ?? '', lessons };
  // ASCII survives any mail program.
  return JSON.stringify(handIn, null, 2).replace(/[\u0080-\uffff]/g, (unit) => '\\u' + unit.charCodeAt(0).toString(16).padStart(4, '0')) + '\n';
}

function drawTally(steps) {
  const mostListed = 10, exercises = steps.filter((step) => step.isExercise), open = exercises.filter((step) => !step.isDone);
  const tally = `${exercises.length - open.length} of ${exercises.length} exercises are done.` + (open.length ? ' Next to do:' : '');
  document.getElementById('tally').textContent = tally;
  const list = document.getElementById('open-steps'), listed = open.slice(0, mostListed);
  if (list.dataset.listed === listed.map((step) => step.article.id).join()) return; // the focus may be in it
  list.dataset.listed = listed.map((step) => step.article.id).join();
  list.replaceChildren(...listed.map((step) => {
    const item = document.createElement('li');
    Object.assign(item.appendChild(document.createElement('a')), { href: '#' + step.article.id, textContent: step.article.dataset.title });
    return item;
  }));
}

function offerHandIn(allSteps) {
  const steps = allSteps.filter((step, i) => allSteps.findIndex((other) => other.article.dataset.work === step.article.dataset.work) === i);
  const student = document.getElementById('student'), saved = document.getElementById('saved'), nameEntry = 'depth-tutor:student';
  student.value = storage.read(nameEntry).name ?? '';
  student.addEventListener('input', () => storage.update(nameEntry, (entry) => { entry.name = student.value; }));
  document.getElementById('save').addEventListener('click', () => {
    const name = student.value.trim();
    if (!name) {
      saved.textContent = 'Type your name first, so that your instructor knows whose work it is.';
      student.focus();
      return;
    }
    const link = document.createElement('a');
    link.download = `${name} ${document.title}`.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '').slice(0, 60) + '.json';
    link.href = URL.createObjectURL(new Blob([handInOf(steps, name)], { type: 'application/json' }));
    link.click();
    saved.textContent = `Your browser saves it as ${link.download}. Send that file to your instructor.`;
  });
  document.getElementById('forget').addEventListener('click', () => {
    if (!confirm('Delete your name and all your work on this page from this browser?')) return;
    for (const name of [nameEntry, ...steps.map((step) => step.article.dataset.work)]) storage.forget(name);
    location.reload();
  });
  document.addEventListener('worked', () => drawTally(steps));
  addEventListener('storage', () => drawTally(steps));
  drawTally(steps);
}
