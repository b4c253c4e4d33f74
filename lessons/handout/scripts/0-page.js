
const now = () => new Date().toISOString().replace(/\.\d+Z$/, 'Z');
const has = (element, flag) => element.hasAttribute('data-' + flag);

// say fills a live region, and leaves it alone if the words are the same, so that they are not read out twice.
function say(region, kind, heading, ...parts) {
  const box = document.createElement('div');
  if (heading) {
    box.className = 'verdict ' + kind;
    box.appendChild(document.createElement('b')).textContent = heading;
    box.append(...parts.filter(Boolean).map((part) => part.cloneNode(true)));
  }
  if (!box.isEqualNode(region.firstChild)) region.replaceChildren(box);
}

function paragraph(text) {
  const element = document.createElement('p');
  element.textContent = text;
  return element;
}
