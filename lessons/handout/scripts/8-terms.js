
// A term shows its meaning under the pointer, or on a tap, with a link to the step that teaches it if the page has that step.
const meaning = document.getElementById('meaning');
function showMeaning(term) {
  const teacher = [...document.querySelectorAll('article')].find((article) => article.dataset.address === term.dataset.step && !article.contains(term));
  meaning.replaceChildren(paragraph(term.dataset.meaning));
  if (teacher) meaning.append(linkTo(teacher, `Go to “${teacher.dataset.title}”`));
  meaning.hidden = false;
  const box = term.getBoundingClientRect();
  meaning.style.left = scrollX + Math.max(Math.min(box.left, document.documentElement.clientWidth - meaning.offsetWidth - 8), 8) + 'px';
  meaning.style.top = scrollY + box.bottom + 'px';
}
for (const event of ['mouseover', 'focusin', 'click']) {
  addEventListener(event, ({ target }) => {
    const term = target.closest?.('.term');
    if (term) showMeaning(term);
    else if (!(target instanceof Node && meaning.contains(target)) || event === 'click') meaning.hidden = true;
  });
}
addEventListener('keydown', (event) => { if (event.key === 'Escape') meaning.hidden = true; });
