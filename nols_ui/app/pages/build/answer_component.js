// Puts a solved challenge into the hand-in of the student whose id this browser has, if its target is theirs.

import { storeAnswer, storedStudent, variantFor } from "../../../grading/answers.js";

// Stores the answer if it can, and returns what to tell the student.
function saveAnswer({ key, variant, variants, query }) {
  const student = storedStudent();
  if (!key || !student) return "If this is your own target, paste this link into your assignment:";
  if (variantFor(student, key, variants) !== variant)
    return `This is not the target of ${student}, so it is not saved.`;
  const isKept = storeAnswer(student, key, `${location.origin}${location.pathname}?${query}`);
  if (!isKept) return "This browser could not save it. Paste this link into your assignment:";
  return `It is now the answer of ${student} on Assignments. This link keeps a copy:`;
}

export default function ({ parentElement, data }) {
  const message = document.createElement("p");
  message.className = "nols";
  message.textContent = saveAnswer(data);
  parentElement.querySelector(".host").replaceChildren(message);
}
