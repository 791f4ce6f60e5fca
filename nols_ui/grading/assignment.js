// An assignment from papers.py, in the app or in the static course. It knows no answer, and sends nothing anywhere.

import { copyText } from "../common/clipboard.js";
import { unpack } from "../views/player/decompress.js";
import { answersOf, hash32, normaliseId, storeAnswer, storedStudent, storeStudent, variantFor } from "./answers.js";

const ASSIGNMENT = `<div class="nols assignment">
  <form><label><span></span><input type="text" autocomplete="off" maxlength="100" required></label>
  <button>Show my tasks</button></form>
  <p class="soft">Your id decides your numbers, so enter the one that you will hand in under. Your answers stay in
  this browser.</p><ol></ol>
  <section hidden><h2>Hand in</h2><p role="status"></p>
  <textarea readonly rows="3" aria-label="Your hand-in" data-testid="hand-in"></textarea>
  <button type="button">Copy the hand-in</button>
  <p class="soft">Nothing has been sent. Paste all of this text into your lecturer's form, and copy it again if you
  change an answer.</p></section></div>`;
const NUMBER = /^[-+−]?(\d+([.,]\d*)?|[.,]\d+|\d+\/\d+)$/;
const tokenIn = (link) => link.match(/[?&]i=([\w.-]+)/)?.[1];

function handIn(name, student, answers) {
  const bytes = new TextEncoder().encode(JSON.stringify({ id: normaliseId(student), answers }));
  const encoded = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const text = `NOLS1.${name}.${encoded.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
  return `${text}.${hash32(text).toString(16).padStart(8, "0")}`;
}

const goalIn = (link) => new URLSearchParams(link.slice(link.indexOf("?"))).get("goal");

// What is wrong with the form of this answer, if anything. `editor` is the address of a challenge.
function complaintOf(input, answer, editor) {
  if (!answer) return "";
  if (!editor)
    return "number" in input.dataset && !NUMBER.test(answer.replaceAll(" ", "")) ? "That is not a number." : "";
  if (!tokenIn(answer)) return "That link holds no instance.";
  return goalIn(answer) === goalIn(editor)
    ? ""
    : "That link was not made for your target. Open it above to see its score.";
}

class Paper {
  // `app` is the app's address, and empty within the app.
  constructor(host, assignment, app) {
    host.innerHTML = ASSIGNMENT;
    const find = (selector) => host.querySelector(selector);
    Object.assign(this, { assignment, app, list: find("ol"), ending: find("section"), text: find("textarea") });
    const box = find("form input");
    find("form span").textContent = `Enter ${assignment.asks}`;
    box.value = storedStudent();
    find("form").onsubmit = (event) => {
      event.preventDefault();
      this.open(box.value.trim());
    };
    this.list.oninput = ({ target }) => {
      this.unsaved = !storeAnswer(this.student, target.name, target.value);
      this.summarise();
    };
    this.text.onfocus = () => this.text.select();
    find("section button").onclick = ({ target }) => copyText(this.text.value, target);
    // A challenge may be solved in another tab.
    window.onstorage = () => this.student && this.fill();
    this.open(box.value);
  }

  async open(student) {
    if (!normaliseId(student)) return;
    const items = await Promise.all(
      this.assignment.tasks.map(async ({ key, title, variants }) => {
        const forms = await unpack(variants);
        const item = document.createElement("li");
        item.innerHTML = `<h2></h2>${forms[variantFor(student, key, forms.length)]}`;
        item.firstChild.textContent = title;
        return item;
      }),
    );
    this.student = student;
    this.unsaved = !storeStudent(student);
    this.list.replaceChildren(...items);
    this.ending.hidden = false;
    this.fill();
  }

  fill() {
    const answers = answersOf(this.student);
    for (const input of this.list.querySelectorAll("input")) {
      if (input.type === "radio") input.checked = input.value === answers[input.name];
      else input.value = answers[input.name] ?? "";
    }
    this.summarise();
  }

  // Only within the app can Build save the answer itself, under its key.
  wayTo(editor, key, instance) {
    const query = [editor, !this.app && `task=${key}`, instance].filter(Boolean).join("&");
    return { href: this.app + query, target: this.app ? "_blank" : "" };
  }

  summarise() {
    const [kept, answers] = [answersOf(this.student), {}];
    let sound = 0;
    for (const item of this.list.children) {
      const [input, link] = [item.querySelector("input"), item.querySelector("[data-editor]")];
      const answer = kept[input.name]?.trim() ?? "";
      const instance = link && tokenIn(answer) ? `v=1&i=${tokenIn(answer)}` : "";
      const complaint = complaintOf(input, answer, link?.dataset.editor);
      item.querySelector("[role=status]").textContent = complaint;
      if (answer && !complaint) sound += 1;
      if (link) Object.assign(link, this.wayTo(link.dataset.editor, input.name, instance));
      if (answer) answers[input.name] = instance ? `?${instance}` : answer;
    }
    const warning = this.unsaved ? " This browser keeps nothing, so copy it before you leave the page." : "";
    const count = `${sound} of ${this.list.children.length}`;
    this.ending.querySelector("[role=status]").textContent = `${count} answered, for ${this.student}.${warning}`;
    this.text.value = handIn(this.assignment.name, this.student, answers);
  }
}

export const mountAssignment = (host, assignment, app) => new Paper(host, assignment, app);
