// Brings each answer box to life. What a reader types is only ever shown as text.

function startBox(form) {
  const key = JSON.parse(form.dataset.key);
  const feedback = form.querySelector(".answer-feedback");
  let hintsSeen = 0;

  function nextHint() {
    const count = key.hints.length;
    const number = Math.min(++hintsSeen, count);
    const hint = count ? [say("hint", { number, count, hint: key.hints[number - 1] })] : [];
    return hintsSeen > count ? [...hint, say("no_more_hints")] : hint;
  }

  function show(status, lines) {
    feedback.dataset.status = status;
    feedback.replaceChildren(...lines.map((line) => Object.assign(document.createElement("p"), { textContent: line })));
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const { status, message, mistakes } = judge(key, form.elements.answer.value, form.elements.unit?.value);
    show(status, status === "wrong" && !mistakes.length ? [message, ...nextHint()] : [message]);
  });
  // Advice stays in view while the answer is mended, but "Right" must not stand beside a different answer.
  form.addEventListener("input", () => (feedback.dataset.status === "right" || key.kind === "choice") && show("", []));
  form.elements.hint?.addEventListener("click", () => show("hint", nextHint()));
  form.querySelectorAll("button").forEach((button) => (button.disabled = false));
}

document.querySelectorAll("form.answer-box").forEach(startBox);
