
const steps = [...document.querySelectorAll('article')].map((article) => new Step(article));
for (const step of steps) step.recall();

// refreshSteps shows what has been done in another tab, or at another stop of the plan with the same step.
function refreshSteps() {
  storage.reload();
  storage.flush();
  for (const step of steps) step.refresh();
  document.dispatchEvent(new Event('worked'));
}
for (const event of ['storage', 'pageshow', 'focus']) addEventListener(event, refreshSteps);
for (const event of ['click', 'change']) addEventListener(event, () => steps.forEach((step) => step.refresh()));

const retryAfter = 2000;
setInterval(() => storage.flush(), retryAfter);

// A step is seen once its title has been on the screen.
const watcher = new IntersectionObserver((entries) => {
  for (const entry of entries.filter((one) => one.isIntersecting)) {
    const step = steps.find((one) => one.article.contains(entry.target));
    if (!step.work.seen) step.save();
  }
});
for (const step of steps) watcher.observe(step.article.querySelector('h3'));

if (document.getElementById('hand-in')) offerHandIn(steps);
