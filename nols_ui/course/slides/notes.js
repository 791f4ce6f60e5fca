// The speaker's notes: the chapter's prose, with the present slide marked. They can move to a window on another screen.

const NOTES_PANEL = `<aside class="notes" aria-label="Notes" hidden><button type="button">Move to a window of its own</button>
  <div class="nols notes-text" tabindex="0" role="group" aria-label="The chapter's text"></div></aside>`;

export class Notes {
  // `onWindowOpen` is called with the notes' new window, so that the clicker can work there too.
  constructor(root, onWindowOpen) {
    root.insertAdjacentHTML("beforeend", NOTES_PANEL);
    this.panel = root.lastChild;
    this.text = this.panel.querySelector(".notes-text");
    this.panel.querySelector("button").onclick = () => this.moveToWindow(onWindowOpen);
  }

  // Shows a chapter's notes, scrolled to those of the slide with this index.
  show(html, slide) {
    if (html !== this.html) this.text.innerHTML = html ?? "";
    this.html = html;
    this.slide = slide;
    for (const [index, note] of this.text.querySelectorAll(".slide-note").entries()) {
      note.ariaCurrent = index === slide;
      if (index === slide) this.text.scrollTop = note.offsetTop + (note.offsetHeight - this.text.clientHeight) / 2;
    }
  }

  toggle() {
    if (this.window?.closed === false) return this.window.focus();
    this.panel.hidden = !this.panel.hidden;
    this.show(this.html, this.slide);
  }

  moveToWindow(onWindowOpen) {
    this.window = window.open("", "", "popup,width=640,height=720");
    if (!this.window) return;
    const { head, body, documentElement } = this.window.document;
    const styles = [...document.querySelectorAll("style")].map((style) => style.cloneNode(true));
    const title = document.createElement("title");
    title.textContent = "Notes";
    head.append(...styles, title);
    documentElement.className = "notes-window";
    documentElement.lang = "en";
    this.panel.hidden = true;
    const panelText = this.text;
    this.text = body.appendChild(panelText.cloneNode(true));
    this.window.onpagehide = () => {
      this.text = panelText;
      panelText.innerHTML = this.html;
    };
    this.show(this.html, this.slide);
    addEventListener("pagehide", () => this.stop(), { once: true }); // or it would stay behind, and go stale
    onWindowOpen(this.window);
  }

  stop() {
    this.window?.close();
  }
}
