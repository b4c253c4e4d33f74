
// Controls choose among a step's frames. A position lists the index of each control's value.
class Controls {
  constructor(element, shown, onChange) {
    this.element = element;
    this.shown = shown;
    this.rows = [...element.querySelectorAll('.control')];
    this.frames = new Map([...element.querySelectorAll('template')].map((frame) => [frame.dataset.at, frame]));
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

  // move takes as few other controls back to their start as it must to find a frame. It never guesses a value for them.
  move(moved, value) {
    const start = this.start.split(','), wanted = this.at.split(',');
    wanted[moved] = value;
    let best = null;
    for (const key of this.frames.keys()) {
      const at = key.split(','), undone = this.rows.filter((_, i) => at[i] !== wanted[i]);
      const fits = at.every((index, i) => index === wanted[i] || i !== moved && index === start[i]);
      if (fits && (!best || undone.length < best.undone.length)) best = { key, undone };
    }
    const names = best.undone.map((row) => row.dataset.name).join(' and ');
    this.show(best.key, names && `No frame was drawn for that combination, so ${names} went back to the start.`);
  }

  show(key, remark) {
    this.at = this.frames.has(key) ? key : this.start;
    this.at.split(',').forEach((index, i) => {
      const slider = this.rows[i].querySelector('[type=range]');
      if (!slider) {
        this.rows[i].querySelectorAll('input')[index].checked = true;
        return;
      }
      const label = slider.dataset.labels.split(' ')[index];
      slider.value = index;
      slider.setAttribute('aria-valuetext', label);
      this.rows[i].querySelector('.value').textContent = label;
    });
    const content = this.frame.content.cloneNode(true);
    content.querySelector('.judgement')?.remove();
    this.shown.replaceChildren(content);
    this.element.querySelector('.note').textContent = [remark, this.frame.dataset.note].filter(Boolean).join(' ');
  }

  // values and restore go by words, which outlive a new export.
  values() {
    return this.rows.map((row) => row.dataset.name + '=' + row.querySelector('.value, :checked + span').textContent);
  }

  restore(values) {
    const at = this.rows.map((row, i) => {
      const labels = row.querySelector('[type=range]')?.dataset.labels.split(' ') ?? [...row.querySelectorAll('span')].map((span) => span.textContent);
      return labels.findIndex((label) => values[i] === row.dataset.name + '=' + label);
    });
    this.show(at.join(','));
  }
}
