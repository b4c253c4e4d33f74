
// Controls choose among a step's frames. A position lists the index of each control's value.
class Controls {
  constructor(article, onChange) {
    const element = article.querySelector('.controls');
    this.article = article;
    this.rows = [...element.querySelectorAll('.control')];
    this.frames = new Map([...element.querySelectorAll('template[data-at]')].map((frame) => [frame.dataset.at, frame]));
    this.codes = [...element.querySelectorAll('template[data-patch]')];
    this.listing = article.querySelector('.code code');
    this.linesAtStart = this.listing.textContent.split('\n');
    this.undone = element.querySelector('.undone');
    this.start = this.frames.keys().next().value;
    this.rows.forEach((row, index) => row.addEventListener('input', (event) => {
      this.move(index, event.target.value);
      onChange();
    }));
    this.show(this.start);
  }

  get frame() {
    return this.frames.get(this.at);
  }

  // move finds a frame for one control's new value. If it must, it takes other controls back to their start: as few as
  // it can, and those that the step asks about last. It says so until another control is moved.
  move(moved, value) {
    const start = this.start.split(',');
    const wanted = this.at.split(',');
    wanted[moved] = value;
    let best = { key: this.at, undone: [], cost: Infinity };
    for (const key of this.frames.keys()) {
      const at = key.split(',');
      if (!at.every((index, i) => index === wanted[i] || i !== moved && index === start[i])) continue;
      const undone = this.rows.filter((_, i) => at[i] !== wanted[i]);
      const cost = undone.length + this.rows.length * undone.filter((row) => has(row, 'asked')).length;
      if (cost < best.cost) best = { key, undone, cost };
    }
    let remark = moved === this.lastMoved ? this.undone.textContent : '';
    if (best.undone.length) {
      remark = `This page has no picture for that combination, so ${best.undone.map((row) => `“${row.querySelector('legend, label').textContent}”`).join(' and ')} went back to the start.`;
    }
    if (best.cost === Infinity) remark = 'That value is not possible with the other controls as they are.';
    this.show(best.key);
    this.lastMoved = moved;
    this.undone.textContent = remark;
  }

  show(key) {
    this.at = this.frames.has(key) ? key : this.start;
    this.at.split(',').forEach((index, i) => this.setRow(this.rows[i], index));
    this.replace('.shown .pictures', this.frame);
    this.replace('.shown .reading', this.frame);
    this.showCode(this.codes[this.frame.dataset.code]);
    this.undone.textContent = '';
    this.article.querySelector('.note').textContent = this.frame.dataset.note ?? '';
  }

  setRow(row, index) {
    const slider = row.querySelector('[type=range]');
    if (!slider) {
      row.querySelectorAll('input')[index].checked = true;
      return;
    }
    const label = slider.dataset.labels.split(' ')[index];
    slider.value = index;
    slider.setAttribute('aria-valuetext', label);
    row.querySelector('.value').textContent = label;
  }

  // replace puts a template's element in the place of the one of the same class on screen, if there is one.
  replace(selector, template) {
    const onScreen = this.article.querySelector(selector);
    onScreen?.replaceWith(template.content.querySelector('.' + onScreen.classList[0]).cloneNode(true));
  }

  showCode(code) {
    this.replace('.screen .excerpt', code);
    const lines = [...this.linesAtStart];
    for (const hunk of JSON.parse(code.dataset.patch).reverse()) lines.splice(hunk.from, hunk.to - hunk.from, ...hunk.lines);
    this.listing.textContent = lines.join('\n');
  }

  // values and restore go by words, which outlive a new export.
  values() {
    return this.at.split(',').map((index, i) => `${this.rows[i].dataset.name}=${JSON.parse(this.rows[i].dataset.words)[index]}`);
  }

  restore(values) {
    const start = this.start.split(',');
    const at = this.rows.map((row, i) => {
      const index = JSON.parse(row.dataset.words).findIndex((words) => values.includes(`${row.dataset.name}=${words}`));
      return index < 0 ? start[i] : index;
    });
    this.show(at.join(','));
  }
}
