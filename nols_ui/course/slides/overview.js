// All chapters, and beside them the slides of the one that is pointed at.

const KEY_LINE = `<b>PageDown</b>, <b>PageUp</b> step · <b>Enter</b> goes there · <b>S</b> skips a figure ·
  <b>B</b> blanks · <b>N</b> notes · <b>Q</b> QR code · <b>F</b> full screen · <b>O</b> closes this`;

function entryOf(html, chosen) {
  return Object.assign(document.createElement("button"), { type: "button", innerHTML: html, onclick: chosen });
}

export class Overview {
  constructor(root, chapters, jump) {
    const html = `<nav class="overview" aria-label="Overview" hidden><div></div><div></div><p>${KEY_LINE}</p></nav>`;
    root.insertAdjacentHTML("beforeend", html);
    Object.assign(this, { root, chapters, jump, panel: root.lastChild });
    [this.headings, this.titles] = this.panel.children;
    for (const [number, chapter] of chapters.entries()) {
      const entry = entryOf(chapter.heading, () => jump(number, 0));
      entry.onpointermove = entry.onfocus = () => this.list(number);
      this.headings.append(entry);
    }
  }

  get isOpen() {
    return !this.panel.hidden;
  }

  list(number) {
    if (number === this.listed) return;
    this.listed = number;
    for (const [each, entry] of [...this.headings.children].entries()) entry.ariaCurrent = each === number;
    const { slides } = this.chapters[number];
    this.titles.replaceChildren(...slides.map(({ title }, slide) => entryOf(title, () => this.jump(number, slide))));
  }

  toggle(number, slide) {
    if (this.isOpen) return this.close();
    this.panel.hidden = false;
    this.list(number);
    this.titles.children[slide].focus();
  }

  // Moves the focus through all slides in order.
  move(by) {
    const entries = this.titles.children;
    const next = [...entries].indexOf(document.activeElement) + by;
    if (next in entries) entries[next].focus();
    else if (this.listed + by in this.chapters) {
      this.list(this.listed + by);
      entries[by > 0 ? 0 : entries.length - 1].focus();
    }
  }

  close() {
    if (!this.isOpen) return;
    this.panel.hidden = true;
    this.root.focus();
  }
}
