
function handInOf(steps, student) {
  const lessons = [];
  for (const step of steps) {
    const name = step.article.dataset.lesson;
    if (lessons.at(-1)?.name !== name) lessons.push({ name, done: 0, steps: [] });
    lessons.at(-1).steps.push(step.entry(step.work, step.records.fingerprint));
    const uncounted = step.uncounted;
    if (uncounted) (lessons.at(-1).uncounted ??= []).push(step.entry(uncounted, uncounted.exercise));
    lessons.at(-1).done += Number(step.isDone);
  }
  const handIn = { student: student || undefined, place: Step.latest?.article.dataset.address ?? '', lessons, test: isTest || undefined };
  // ASCII survives any mail program.
  return JSON.stringify(handIn, null, 2).replace(/[\u0080-\uffff]/g, (unit) => '\\u' + unit.charCodeAt(0).toString(16).padStart(4, '0')) + '\n';
}

function drawTally(steps) {
  const mostListed = 10, exercises = steps.filter((step) => step.isExercise), open = exercises.filter((step) => !step.isDone);
  const shown = exercises.filter((step) => step.wasShown).length;
  let tally = `${exercises.length - open.length} of ${exercises.length} exercises are done.`;
  if (shown) tally += ` In ${shown} of them you looked at the solution, which earns no point.`;
  if (open.length) tally += ' Next to do:';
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

// fileNameOf keeps the letters of any script, with their marks and joiners.
function fileNameOf(student) {
  const longest = 60;
  const words = `${student} ${document.title}`.replace(/[^\p{L}\p{M}\p{N}\u200c\u200d]+/gu, '-');
  return [...words].slice(0, longest).join('').replace(/^-|-$/g, '') + (isTest ? '-test' : '') + '.json';
}

function offerHandIn(allSteps) {
  const steps = allSteps.filter((step, i) => allSteps.findIndex((other) => other.records.name === step.records.name) === i);
  const student = document.getElementById('student'), saved = document.getElementById('saved'), nameEntry = 'depth-tutor:student';
  const showName = () => { student.value = storage.entries.get(nameEntry)?.name ?? ''; };
  showName();
  student.addEventListener('input', () => storage.write(nameEntry, { name: student.value }));
  document.getElementById('save').addEventListener('click', () => {
    const name = student.value.trim();
    if (!name) {
      saved.textContent = 'Type your name first, so that your instructor knows whose work it is.';
      student.focus();
      return;
    }
    refreshSteps();
    const link = document.createElement('a');
    link.download = fileNameOf(name);
    link.href = URL.createObjectURL(new Blob([handInOf(steps, name)], { type: 'application/json' }));
    link.click();
    saved.textContent = `Your browser saves it as ${link.download}. Send that file to your instructor.`;
  });
  document.getElementById('forget').addEventListener('click', () => {
    if (!confirm('Delete your name and all your work on this page from this browser?')) return;
    storage.reload();
    storage.remove(nameEntry);
    for (const step of steps) step.records.remove();
    location.reload();
  });
  document.addEventListener('worked', () => drawTally(steps));
  addEventListener('storage', (event) => {
    if (event.key === nameEntry) showName();
  });
  drawTally(steps);
}
