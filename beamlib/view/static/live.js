// The browser's half of a live explorer: it shows each frame that Python sends.

// ipywidgets announces a slider's position as a bare number. This gives each its name, value and unit instead.
function announce(box, controls) {
  box.querySelectorAll(".beamlib-control").forEach((control, i) => {
    // Without this, JupyterLab takes a menu's arrow keys, to move between cells.
    control.querySelector("select")?.setAttribute("data-lm-suppress-shortcuts", "true");
    const handle = control.querySelector(".noUi-handle, .ui-slider-handle");
    if (!handle) return;
    const spoken = {
      role: "slider",
      "aria-label": controls[i].label,
      "aria-valuetext": control.querySelector(".widget-readout").textContent,
    };
    for (const name in spoken) if (handle.getAttribute(name) !== spoken[name]) handle.setAttribute(name, spoken[name]);
  });
}

function render({ model, el }) {
  const figure = document.createElement("beamlib-figure");
  const controls = model.get("controls");
  figure.setAttribute("explorer", "");
  figure.reserved = 34 * controls.length + 90; // px for the controls, and for the notebook's own bars
  el.append(figure);
  const show = () => figure.load(JSON.parse(model.get("frame")));
  model.on("change:frame", show);
  show();

  let box;
  let read;
  const changes = new MutationObserver(() => {
    const before = read;
    read = [...box.querySelectorAll(".widget-readout")].map((readout) => readout.textContent).join();
    if (before !== read) figure.expect();
    announce(box, controls);
  });
  // The controls are in the page by the time that the picture has a width to be drawn at.
  const watch = () => {
    box = el.closest(".beamlib-explorer");
    if (!box) return;
    figure.removeEventListener("drawn", watch);
    changes.observe(box, { subtree: true, childList: true, attributeFilter: ["aria-valuetext"] });
    announce(box, controls);
  };
  figure.addEventListener("drawn", watch);
  watch();
  return () => {
    changes.disconnect();
    model.off("change:frame", show);
  };
}

export default { render };
