// Makes a chapter's multiple-choice question, whose HTML is from reader.py, answerable.

// Marks the `chosen` button and shows the reply to it. null clears the choice.
export function showAnswer(question, chosen) {
  for (const button of question.querySelectorAll("button")) button.ariaPressed = button === chosen;
  question.lastChild.replaceChildren(chosen?.nextSibling.content.cloneNode(true) ?? "");
  if (chosen) question.dataset.s = "right" in chosen.parentElement.dataset ? "right" : "wrong";
  else delete question.dataset.s;
}

// On each click on an answer, shows its reply and calls `onAnswer` with whether it was right.
export function watchQuestion(question, onAnswer) {
  question.onclick = (event) => {
    const chosen = event.target.closest("button");
    if (!chosen) return;
    showAnswer(question, chosen);
    onAnswer(question.dataset.s === "right");
  };
}
