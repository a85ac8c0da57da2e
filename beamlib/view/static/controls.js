// An explorer's controls in the book: the browser's own, so that they work from a keyboard and a screen reader.

// Calls `changed` with the number of the frame that the controls choose, now and whenever one moves.
function addControls(parent, controls, changed) {
  const positions = controls.map((control) => control.start);
  const report = () => changed(positions.reduce((frame, at, i) => frame * controls[i].texts.length + at, 0));
  controls.forEach(({ kind, label, texts, start }, i) => {
    const id = `control${i}`;
    element(parent, "label", { for: id }).textContent = label;
    const type = kind === "slider" ? { type: "range", min: 0, max: texts.length - 1 } : { type: "checkbox" };
    const input = kind === "menu" ? element(parent, "select", { id }) : element(parent, "input", { id, ...type });
    const readout = kind === "slider" && element(parent, "span", { class: "readout", "aria-hidden": true });
    if (kind === "menu") texts.forEach((text, value) => (element(input, "option", { value }).textContent = text));
    if (readout) readout.style.minWidth = `${Math.min(Math.max(...texts.map((text) => text.length)), 12)}ch`;
    input[kind === "switch" ? "checked" : "value"] = start;
    const read = () => {
      positions[i] = Number(kind === "switch" ? input.checked : input.value);
      if (readout) input.setAttribute("aria-valuetext", (readout.textContent = texts[positions[i]]));
    };
    read();
    input.addEventListener("input", () => {
      read();
      report();
    });
  });
  // The book's theme turns the page on an arrow key, and cannot see that a control in here has the focus.
  parent.addEventListener("keydown", (event) => event.key.startsWith("Arrow") && event.stopPropagation());
  report();
}
