
const steps = [...document.querySelectorAll('article')].map((article) => new Step(article));

// A step is seen once its title has been on the screen.
const watcher = new IntersectionObserver((entries) => {
  for (const entry of entries.filter((one) => one.isIntersecting)) {
    const step = steps.find((one) => one.article.contains(entry.target));
    if (!step.work.seen) step.record(() => {});
  }
});
for (const step of steps) watcher.observe(step.article.querySelector('h3'));

if (document.getElementById('hand-in')) offerHandIn(steps);
