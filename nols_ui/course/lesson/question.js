// A chapter's question, from reader.py.

// `chosen` is one of its buttons, or null for none.
export function showAnswer(question, chosen) {
  for (const button of question.querySelectorAll("button")) button.ariaPressed = button === chosen;
  question.lastChild.replaceChildren(chosen?.nextSibling.content.cloneNode(true) ?? "");
  if (chosen) question.dataset.s = "right" in chosen.parentElement.dataset ? "right" : "wrong";
  else delete question.dataset.s;
}

// `answered` hears whether each answer was right.
export function watchQuestion(question, answered) {
  question.onclick = (event) => {
    const chosen = event.target.closest("button");
    if (!chosen) return;
    showAnswer(question, chosen);
    answered(question.dataset.s === "right");
  };
}
