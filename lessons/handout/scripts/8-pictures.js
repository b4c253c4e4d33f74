
// A tap on a picture or a plot opens it as large as the screen allows, with its labels.
const enlarged = document.getElementById('enlarged');
document.querySelector('main').addEventListener('click', (event) => {
  const picture = event.target.closest('.picture');
  if (!picture) return;
  const copy = document.createElement('div');
  copy.className = 'picture';
  copy.append(...picture.cloneNode(true).childNodes);
  const large = enlarged.querySelector('.large');
  large.replaceChildren(copy);
  enlarged.querySelector('.label').textContent = picture.parentNode.querySelector('.label')?.textContent ?? '';
  enlarged.showModal();
  large.scrollLeft = (large.scrollWidth - large.clientWidth) / 2;
});
enlarged.addEventListener('click', () => enlarged.close());

// On a wide screen the evidence stays just under the pictures, so the style sheet needs their height.
const measurer = new ResizeObserver((entries) => {
  for (const { target } of entries) target.style.setProperty('--pictures', target.querySelector('.pictures').offsetHeight + 'px');
});
for (const shown of document.querySelectorAll('.shown')) measurer.observe(shown);
