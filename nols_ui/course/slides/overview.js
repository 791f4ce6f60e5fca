// The overview of the slides: all chapters, and beside them the slides of the one that is pointed at.

const KEYBOARD_HELP = `<b>PageDown</b>, <b>PageUp</b> step · <b>Enter</b> goes there · <b>S</b> skips a figure ·
  <b>B</b> blanks · <b>N</b> notes · <b>Q</b> QR code · <b>F</b> full screen · <b>O</b> closes this`;

function overviewButton(html, onClick) {
  const button = document.createElement("button");
  button.type = "button";
  button.innerHTML = html;
  button.onclick = onClick;
  return button;
}

export class Overview {
  // `onChoose` is called with the indices of a chapter and of a slide in it.
  constructor(root, chapters, onChoose) {
    const html = `<nav class="overview" aria-label="Overview" hidden><div></div><div></div><p>${KEYBOARD_HELP}</p></nav>`;
    root.insertAdjacentHTML("beforeend", html);
    this.root = root;
    this.chapters = chapters;
    this.onChoose = onChoose;
    this.panel = root.lastChild;
    this.chapterList = this.panel.children[0];
    this.slideList = this.panel.children[1];
    for (const [index, chapter] of chapters.entries()) {
      const button = overviewButton(chapter.heading, () => onChoose(index, 0));
      button.onpointermove = () => this.listSlides(index);
      button.onfocus = () => this.listSlides(index);
      this.chapterList.append(button);
    }
  }

  get isOpen() {
    return !this.panel.hidden;
  }

  listSlides(chapterIndex) {
    if (chapterIndex === this.chapterIndex) return;
    this.chapterIndex = chapterIndex;
    for (const [index, button] of [...this.chapterList.children].entries()) button.ariaCurrent = index === chapterIndex;
    const { slides } = this.chapters[chapterIndex];
    const buttons = slides.map(({ title }, index) => overviewButton(title, () => this.onChoose(chapterIndex, index)));
    this.slideList.replaceChildren(...buttons);
  }

  // Closes the overview, or opens it with the focus on this slide.
  toggle(chapterIndex, slideIndex) {
    if (this.isOpen) return this.close();
    this.panel.hidden = false;
    this.listSlides(chapterIndex);
    this.slideList.children[slideIndex].focus();
  }

  // Moves the focus to the next slide (direction 1) or the previous one (-1), across chapters.
  moveFocus(direction) {
    const buttons = this.slideList.children; // a live list, which listSlides changes
    const next = buttons[[...buttons].indexOf(document.activeElement) + direction];
    if (next) {
      next.focus();
    } else if (this.chapters[this.chapterIndex + direction]) {
      this.listSlides(this.chapterIndex + direction);
      buttons[direction > 0 ? 0 : buttons.length - 1].focus();
    }
  }

  close() {
    if (!this.isOpen) return;
    this.panel.hidden = true;
    this.root.focus();
  }
}
