// The speaker's notes: the chapter's prose, with the present slide marked. They can move to a window on another screen.

const NOTES_PANEL = `<aside class="notes" aria-label="Notes" hidden><button type="button">Move to a window of its own</button>
  <div class="nols spoken" tabindex="0" role="group" aria-label="The chapter's text"></div></aside>`;

export class Notes {
  // `opened` gets a new window, so that the clicker can work there too.
  constructor(root, opened) {
    root.insertAdjacentHTML("beforeend", NOTES_PANEL);
    this.panel = root.lastChild;
    this.text = this.panel.querySelector(".spoken");
    this.panel.querySelector("button").onclick = () => this.moveOut(opened);
  }

  show(html, slide) {
    if (html !== this.html) this.text.innerHTML = html ?? "";
    Object.assign(this, { html, slide });
    for (const [each, cue] of this.text.querySelectorAll(".cue").entries()) {
      cue.ariaCurrent = each === slide;
      if (each === slide) this.text.scrollTop = cue.offsetTop + (cue.offsetHeight - this.text.clientHeight) / 2;
    }
  }

  toggle() {
    if (this.window?.closed === false) return this.window.focus();
    this.panel.hidden = !this.panel.hidden;
    this.show(this.html, this.slide);
  }

  moveOut(opened) {
    this.window = window.open("", "", "popup,width=640,height=720");
    if (!this.window) return;
    const { head, body, documentElement } = this.window.document;
    const styles = [...document.querySelectorAll("style")].map((style) => style.cloneNode(true));
    head.append(...styles, Object.assign(document.createElement("title"), { textContent: "Notes" }));
    documentElement.className = "notes-window";
    documentElement.lang = "en";
    this.panel.hidden = true;
    const own = this.text;
    this.text = body.appendChild(own.cloneNode(true));
    this.window.onpagehide = () => {
      this.text = own;
      own.innerHTML = this.html;
    };
    this.show(this.html, this.slide);
    addEventListener("pagehide", () => this.stop(), { once: true }); // or it would stay behind, and go stale
    opened(this.window);
  }

  stop() {
    this.window?.close();
  }
}
