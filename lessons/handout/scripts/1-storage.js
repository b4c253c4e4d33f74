
// Each step's work is an entry of its own, read afresh before each change, so that two tabs lose nothing.
const storage = {
  unkept: new Map(),

  read(name) {
    if (this.unkept.has(name)) return this.unkept.get(name);
    try {
      return { ...JSON.parse(localStorage.getItem(name)) };
    } catch {
      return {};
    }
  },

  update(name, change) {
    const entry = this.read(name);
    change(entry);
    try {
      localStorage.setItem(name, JSON.stringify(entry));
      this.unkept.delete(name);
    } catch {
      this.unkept.set(name, entry);
      document.getElementById('not-kept').hidden = false;
    }
    document.dispatchEvent(new Event('worked'));
  },

  forget(name) {
    this.unkept.delete(name);
    try {
      localStorage.removeItem(name);
    } catch {
      // nothing was kept
    }
  },
};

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
