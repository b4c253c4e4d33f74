
// storage is the browser's localStorage. What the browser refuses to keep stays in memory, and is offered to it again.
const storage = {
  prefix: 'depth-tutor:',
  unkept: new Map(),
  cache: null,

  // entries maps the name of each of the tutor's entries to its value. Call reload first where another tab may have written.
  get entries() {
    if (this.cache) return this.cache;
    this.cache = new Map();
    try {
      for (const name of Object.keys(localStorage).sort()) {
        if (name.startsWith(this.prefix)) this.cache.set(name, this.parse(localStorage.getItem(name)));
      }
    } catch {
      // The browser allows no storage. The first write says so.
    }
    for (const [name, entry] of this.unkept) this.cache.set(name, entry);
    return this.cache;
  },

  parse(text) {
    try {
      return { ...JSON.parse(text) };
    } catch {
      return {};
    }
  },

  reload() {
    this.cache = null;
  },

  write(name, entry) {
    this.entries.set(name, entry);
    this.unkept.set(name, entry);
    this.flush();
  },

  flush() {
    try {
      for (const [name, entry] of this.unkept) {
        localStorage.setItem(name, JSON.stringify(entry));
        this.unkept.delete(name);
      }
    } catch {
      // What is left in unkept shows the warning.
    }
    document.getElementById('not-kept').hidden = this.unkept.size === 0;
  },

  remove(name) {
    this.entries.delete(name);
    this.unkept.delete(name);
    try {
      localStorage.removeItem(name);
    } catch {
      // Nothing was kept.
    }
  },
};
