// Shows an assignment from assignment_html.py, in the app or in the static site, and writes the student's hand-in.
// It does not know the right answers, and sends nothing anywhere.

import { copyText } from "../common/clipboard.js";
import { decompressJson } from "../views/player/decompress.js";
import { hash32, normaliseId, storeAnswer, storedAnswers, storedStudent, storeStudent, variantFor } from "./answers.js";

const ASSIGNMENT_HTML = `<div class="nols assignment">
  <form><label><span></span><input type="text" autocomplete="off" maxlength="100" required></label>
  <button>Show my tasks</button></form>
  <p class="soft">Your id decides your numbers, so enter the one that you will hand in under. Your answers stay in
  this browser.</p><ol></ol>
  <section hidden><h2>Hand in</h2><p role="status"></p>
  <textarea readonly rows="3" aria-label="Your hand-in" data-testid="hand-in"></textarea>
  <button type="button">Copy the hand-in</button>
  <p class="soft">Nothing has been sent. Paste all of this text into your lecturer's form, and copy it again if you
  change an answer.</p></section></div>`;
const TYPED_NUMBER = /^[-+−]?(\d+([.,]\d*)?|[.,]\d+|\d+\/\d+)$/;
const instanceParameter = (link) => link.match(/[?&]i=([\w.-]+)/)?.[1];

// The text that hand_ins.py reads: a version, the assignment's name, JSON in URL-safe base64, and a checksum.
function encodeHandIn(name, student, answers) {
  const bytes = new TextEncoder().encode(JSON.stringify({ id: normaliseId(student), answers }));
  const encoded = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const text = `NOLS1.${name}.${encoded.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
  return `${text}.${hash32(text).toString(16).padStart(8, "0")}`;
}

const goalParameter = (link) => new URLSearchParams(link.slice(link.indexOf("?"))).get("goal");

// What is wrong with the format of this answer, or "". `editorLink` is the task's link if it is a challenge.
function formatProblem(input, answer, editorLink) {
  if (!answer) return "";
  if (editorLink) {
    if (!instanceParameter(answer)) return "That link holds no instance.";
    if (goalParameter(answer) === goalParameter(editorLink)) return "";
    return "That link was not made for your target. Open it above to see its score.";
  }
  const needsNumber = "number" in input.dataset;
  return needsNumber && !TYPED_NUMBER.test(answer.replaceAll(" ", "")) ? "That is not a number." : "";
}

class AssignmentForm {
  constructor(host, assignment, appUrl) {
    host.innerHTML = ASSIGNMENT_HTML;
    const find = (selector) => host.querySelector(selector);
    this.assignment = assignment;
    this.appUrl = appUrl;
    this.list = find("ol");
    this.handInSection = find("section");
    this.handInBox = find("textarea");
    const box = find("form input");
    find("form span").textContent = `Enter ${assignment.asks}`;
    box.value = storedStudent();
    find("form").onsubmit = (event) => {
      event.preventDefault();
      this.open(box.value.trim());
    };
    this.list.oninput = ({ target }) => {
      this.storageFailed = !storeAnswer(this.student, target.name, target.value);
      this.updateHandIn();
    };
    this.handInBox.onfocus = () => this.handInBox.select();
    find("section button").onclick = ({ target }) => copyText(this.handInBox.value, target);
    // A challenge may be solved in another tab.
    window.onstorage = () => {
      if (this.student) this.showStoredAnswers();
    };
    this.open(box.value);
  }

  // Shows the variants that this id picks.
  async open(student) {
    if (!normaliseId(student)) return;
    const items = await Promise.all(
      this.assignment.tasks.map(async ({ key, title, variants }) => {
        const forms = await decompressJson(variants);
        const item = document.createElement("li");
        item.innerHTML = `<h2></h2>${forms[variantFor(student, key, forms.length)]}`;
        item.firstChild.textContent = title;
        return item;
      }),
    );
    this.student = student;
    this.storageFailed = !storeStudent(student);
    this.list.replaceChildren(...items);
    this.handInSection.hidden = false;
    this.showStoredAnswers();
  }

  showStoredAnswers() {
    const answers = storedAnswers(this.student);
    for (const input of this.list.querySelectorAll("input")) {
      if (input.type === "radio") input.checked = input.value === answers[input.name];
      else input.value = answers[input.name] ?? "";
    }
    this.updateHandIn();
  }

  // Points a challenge's link at the Build page, with the student's instance if there is one yet.
  updateEditorLink(link, taskKey, instanceQuery) {
    const parts = [link.dataset.editor];
    if (!this.appUrl) parts.push(`task=${taskKey}`); // only within the app can Build save the answer itself
    if (instanceQuery) parts.push(instanceQuery);
    link.href = this.appUrl + parts.join("&");
    link.target = this.appUrl ? "_blank" : "";
  }

  // Checks the format of each answer, counts the answers, and writes the hand-in.
  updateHandIn() {
    const typedAnswers = storedAnswers(this.student);
    const answers = {};
    let answeredCount = 0;
    for (const item of this.list.children) {
      const input = item.querySelector("input");
      const link = item.querySelector("[data-editor]");
      const answer = typedAnswers[input.name]?.trim() ?? "";
      const instanceQuery = link && instanceParameter(answer) ? `v=1&i=${instanceParameter(answer)}` : "";
      const problem = formatProblem(input, answer, link?.dataset.editor);
      item.querySelector("[role=status]").textContent = problem;
      if (answer && !problem) answeredCount += 1;
      if (link) this.updateEditorLink(link, input.name, instanceQuery);
      if (answer) answers[input.name] = instanceQuery ? `?${instanceQuery}` : answer;
    }
    const warning = this.storageFailed ? " This browser keeps nothing, so copy it before you leave the page." : "";
    const count = `${answeredCount} of ${this.list.children.length}`;
    this.handInSection.querySelector("[role=status]").textContent = `${count} answered, for ${this.student}.${warning}`;
    this.handInBox.value = encodeHandIn(this.assignment.name, this.student, answers);
  }
}

// `appUrl` is the app's address on the static site, and "" within the app.
export const mountAssignment = (host, assignment, appUrl) => new AssignmentForm(host, assignment, appUrl);
